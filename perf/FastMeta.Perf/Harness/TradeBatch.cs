using FastMeta.Trades;

namespace FastMeta.Perf;

/// <summary>One of the trades' objectives, a batch of uniform points, and what its scalar source gives for them.</summary>
/// <param name="Objective">The objective, boxed.</param>
/// <param name="Points">One point after another.</param>
/// <param name="Expected">The source's values, followed by the constraints of one point after another.</param>
internal sealed record TradeBatch(IObjective Objective, double[] Points, double[] Expected)
{
    public const int Size = 64;

    /// <summary>Calls for each reading of the clock, which would otherwise count for a quick kernel.</summary>
    private const int Repeats = 4;

    public static IEnumerable<TradeBatch> All => TradeObjectives.VisitAll(new Maker());

    public string Name => Objective.GetType().Name;

    public int Dimension => Points.Length / Size;

    /// <summary>Times something that evaluates one batch.</summary>
    public static Contender Timed(Action evaluate) => Contender.Of(_ =>
    {
        for (int i = 0; i < Repeats; i++)
        {
            evaluate();
        }

        return Repeats * Size;
    });

    /// <summary>Times one of <see cref="TradeKernels"/>.</summary>
    public Contender Timed(Action<double[], double[], double[]> kernel)
    {
        double[] values = new double[Size], constraints = new double[Size * Objective.ConstraintCount];
        return Timed(() => kernel(Points, values, constraints));
    }

    /// <summary>What one of <see cref="TradeKernels"/> gives, laid out like <see cref="Expected"/>.</summary>
    public double[] Results(Action<double[], double[], double[]> kernel)
    {
        double[] values = new double[Size], constraints = new double[Size * Objective.ConstraintCount];
        kernel(Points, values, constraints);
        return [.. values, .. constraints];
    }

    private sealed class Maker : ITradeVisitor<TradeBatch>
    {
        public TradeBatch Visit<TObjective>(TObjective objective, SearchSpace space)
            where TObjective : struct, IObjective
        {
            var random = new RandomSource(1);
            int dimension = space.Variables.Count, each = objective.ConstraintCount;
            double[] points = new double[Size * dimension], expected = new double[Size * (1 + each)];
            for (int i = 0; i < points.Length; i++)
            {
                points[i] = double.Lerp(space[i % dimension].Lower, space[i % dimension].Upper, random.Uniform());
            }

            for (int i = 0; i < Size; i++)
            {
                expected[i] = objective.EvaluateOne(
                    points.AsSpan(i * dimension, dimension), expected.AsSpan(Size + i * each, each), draws: []);
            }

            return new TradeBatch(objective, points, expected);
        }
    }
}
