using static FastMeta.Problems.BaseFunctions;
using static FastMeta.Problems.Matrices;

namespace FastMeta.Problems.Bbob;

/// <summary>The constants of one BBOB function in one dimension and instance. R, Q and Λ are named as in the definitions.</summary>
internal sealed class BbobInstance
{
    public const double SchwefelOptimum = 4.2096874637;

    public BbobInstance(int number, int n, int instance)
    {
        Number = number;
        int seed = number switch { 4 => 3, 18 => 17, _ => number } + 10000 * instance, otherSeed = seed + 1_000_000;
        double ratio = CocoRandom.Normal(1, seed)[0] / CocoRandom.Normal(1, seed + 1)[0], stretch = Math.Max(1, Math.Sqrt(n) / 8);
        Lazy<double[][]> r = new(() => CocoRandom.Rotation(n, otherSeed)), q = new(() => CocoRandom.Rotation(n, seed));

        Optimum = Math.Clamp(Math.Floor(10000 * ratio + 0.5) / 100, -1000, 1000);
        Peaks = number is 21 or 22 ? new Peaks(number == 21 ? 101 : 21, q.Value, seed) : null;
        Minimizer = number switch
        {
            4 => [.. OnGrid(n, seed).Select((x, i) => i % 2 == 0 ? Math.Abs(x) : x)],
            5 => [.. OnGrid(n, seed).Select(x => Math.CopySign(5, x))],
            8 => [.. OnGrid(n, seed).Select(x => 0.75 * x)],
            9 or 19 => Product(Transpose(q.Value), Filled(n, 0.5 / stretch)),
            12 => OnGrid(n, otherSeed),
            20 => [.. CocoRandom.Uniform(n, seed).Select(u => Math.CopySign(SchwefelOptimum / 2, u - 0.5))],
            21 or 22 => Peaks!.Highest,
            24 => [.. CocoRandom.Normal(n, seed).Select(draw => Math.CopySign(1.25, draw))],
            _ => OnGrid(n, seed),
        };
        Origin = number is 5 or 9 or 19 or 20 or 21 or 22 ? new double[n] : Minimizer;
        First = number switch
        {
            <= 4 => LinearMap.Diagonal(Filled(n, 1)),
            5 => LinearMap.Diagonal(Signs(1)),
            6 or 13 => LinearMap.Of(Conditioned(10)),
            7 => LinearMap.Of(ConditionedQ(10)),
            8 => LinearMap.Diagonal(Filled(n, stretch)),
            9 or 19 => LinearMap.Of(Scale(q.Value, (_, _) => stretch)),
            20 or 24 => LinearMap.Diagonal(Signs(2)),
            21 or 22 => LinearMap.Of(q.Value),
            23 => LinearMap.Of(Conditioned(100)),
            _ => LinearMap.Of(r.Value),
        };
        Second = number switch
        {
            3 or 4 => LinearMap.Diagonal(Lambda(10)),
            7 or 12 => LinearMap.Of(r.Value),
            15 => LinearMap.Of(Conditioned(10)),
            16 => LinearMap.Of(Conditioned(0.01)),
            17 => LinearMap.Of(ConditionedQ(10)),
            18 => LinearMap.Of(ConditionedQ(1000)),
            24 => LinearMap.Of(Conditioned(100)),
            _ => First,
        };
        Weights = number switch { 2 or 10 => Ramp(n, 1e6), 5 => Ramp(n, 10), 7 => Ramp(n, 100), 20 => Lambda(10), _ => [] };
        Penalty = number switch { 4 => 100, 7 or 21 or 22 or 23 => 1, 16 => 10.0 / n, 17 or 18 => 10, 24 => 1e4, _ => 0 };

        double[] Signs(double size) => [.. Minimizer.Select(x => Math.CopySign(size, x))];

        double[] Lambda(double condition) => Ramp(n, Math.Sqrt(condition));

        double[][] Conditioned(double condition) => Product(r.Value, ConditionedQ(condition));

        double[][] ConditionedQ(double condition)
        {
            double[] lambda = Lambda(condition);
            return Scale(q.Value, (i, _) => lambda[i]);
        }
    }

    public int Number { get; }

    public double Optimum { get; }

    public double[] Minimizer { get; }

    /// <summary>What is subtracted from x before <see cref="First"/>.</summary>
    public double[] Origin { get; }

    /// <summary>The map before the function's nonlinear transformations.</summary>
    public LinearMap First { get; }

    /// <summary>The map after them, in the functions that have one.</summary>
    public LinearMap Second { get; }

    /// <summary>A factor for each coordinate, in the functions that have one.</summary>
    public double[] Weights { get; }

    /// <summary>The factor on the squared distance from the box.</summary>
    public double Penalty { get; }

    public Peaks? Peaks { get; }

    /// <summary>A point within ±4, on a grid that leaves out 0.</summary>
    private static double[] OnGrid(int n, int seed) =>
        [.. CocoRandom.Uniform(n, seed).Select(u => 8 * Math.Floor(1e4 * u) / 1e4 - 4).Select(x => x == 0 ? -1e-5 : x)];
}
