using static System.FormattableString;

namespace FastMeta.Problems.Fronts;

/// <summary>What the problems with several objectives share.</summary>
internal static class TradeOff
{
    /// <summary>Whether a problem or a suite has several objectives. Its id tells, so that no definition need be loaded.</summary>
    public static bool Owns(string id) => id.Split('/')[0] is "zdt" or "dtlz" or "turned";

    /// <summary>Gives a problem the best and the worst value of each objective over its true front.</summary>
    public static Landscape Of<TObjective>(TObjective objective, SearchSpace space, double[] ideal, double[] nadir)
        where TObjective : struct, IObjective =>
        new(AnyObjective.From(objective), space, Optimum: null, Minimizer: null) { Ideal = ideal, Nadir = nadir };

    /// <summary>The same, with every variable between 0 and 1.</summary>
    public static Func<Request, Landscape> InUnitBox<TObjective>(TObjective objective, double[] ideal, double[] nadir)
        where TObjective : struct, IObjective =>
        request => Of(objective, SearchSpace.Box(request.Dimension, 0, 1), [.. ideal], [.. nadir]);

    public static Suite SuiteOf(string id, string name, string source, params int[] numbers) =>
        new(
            id,
            name,
            source,
            numbers.Select(number => new SuiteMember(Invariant($"{id.ToUpperInvariant()}{number}"), Invariant($"{id}/{id}{number}"))));

    /// <summary>
    /// An ill-conditioned, rotated bowl in the variables from <paramref name="first"/> on, whose centre moves with the first variable
    /// and lies neither on a bound nor in the middle of the box.
    /// </summary>
    public static double TurnedBowl(ReadOnlySpan<double> x, int first, double[] rotation, double[] weights)
    {
        int n = weights.Length;
        Span<double> offsets = stackalloc double[n];
        for (int j = 0; j < n; j++)
        {
            offsets[j] = x[first + j] - 0.5 - 0.3 * Math.Sin(j + 2 * x[0]);
        }

        double sum = 0;
        for (int k = 0; k < n; k++)
        {
            double y = 0;
            for (int j = 0; j < n; j++)
            {
                y += rotation[k * n + j] * offsets[j];
            }

            sum += weights[k] * y * y;
        }

        return sum;
    }

    /// <summary>The discrete sine transform, row after row.</summary>
    public static double[] Rotation(int n) =>
        [.. Enumerable.Range(0, n * n)
            .Select(i => Math.Sqrt(2.0 / (n + 1)) * KernelMath.Sin(Math.PI * (i / n + 1) * (i % n + 1) / (n + 1)))];

    public static double[] Weights(int n) => [.. Enumerable.Range(0, n).Select(k => KernelMath.Pow(100, k / (n - 1.0)))];
}
