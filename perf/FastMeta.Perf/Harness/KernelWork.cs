namespace FastMeta.Perf;

/// <summary>Uniform points of a box, evaluated by an objective's kernel or by its scalar source. Each way returns the count.</summary>
internal sealed class KernelWork<TObjective>
    where TObjective : struct, IObjective
{
    private readonly TObjective _objective;
    private readonly int _dimension;
    private readonly double[] _points;
    private readonly double[] _values;
    private readonly double[] _constraints;
    private readonly double[] _draws = new double[TObjective.Draws.Length];

    public KernelWork(TObjective objective, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper, int count)
    {
        _objective = objective;
        _dimension = lower.Length;
        _points = new double[count * _dimension];
        _values = new double[count];
        _constraints = new double[objective.ConstraintCount];
        var random = new RandomSource(1);
        for (int i = 0; i < _points.Length; i++)
        {
            _points[i] = double.Lerp(lower[i % _dimension], upper[i % _dimension], random.Uniform());
        }
    }

    public int Lifted()
    {
        Kernel.Evaluate(_objective, _points, _dimension, _values);
        return _values.Length;
    }

    public int Scalar()
    {
        TObjective source = _objective;
        for (int i = 0; i < _values.Length; i++)
        {
            _values[i] = source.EvaluateOne(_points.AsSpan(i * _dimension, _dimension), _constraints, _draws);
        }

        return _values.Length;
    }
}
