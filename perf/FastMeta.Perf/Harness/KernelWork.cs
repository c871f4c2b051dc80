namespace FastMeta.Perf;

/// <summary>Uniform points of a box, evaluated by an objective's kernel or by its scalar source. Each way returns the count.</summary>
internal sealed class KernelWork<TObjective>
    where TObjective : struct, IObjective
{
    private readonly TObjective objective;
    private readonly int dimension;
    private readonly double[] points;
    private readonly double[] values;
    private readonly double[] constraints;
    private readonly double[] draws = new double[TObjective.Draws.Length];

    public KernelWork(TObjective objective, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper, int count)
    {
        this.objective = objective;
        dimension = lower.Length;
        points = new double[count * dimension];
        values = new double[count];
        constraints = new double[objective.ConstraintCount];
        var random = new RandomSource(1);
        for (int i = 0; i < points.Length; i++)
        {
            points[i] = double.Lerp(lower[i % dimension], upper[i % dimension], random.Uniform());
        }
    }

    public int Lifted()
    {
        Kernel.Evaluate(objective, points, dimension, values);
        return values.Length;
    }

    public int Scalar()
    {
        TObjective source = objective;
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = source.EvaluateOne(points.AsSpan(i * dimension, dimension), constraints, draws);
        }

        return values.Length;
    }
}
