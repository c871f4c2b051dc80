namespace FastMeta.Comparators.Tests;

/// <summary>The three trial problems, with 30 variables and 50,000 evaluations.</summary>
internal static class Trials
{
    private const int Dimension = 30;

    public static double Sphere(AnyAlgorithm algorithm, int seed) => Run(algorithm, new Bowl(new double[Dimension]), 100, seed);

    /// <summary>The sphere with its minimum drawn from [-80, 80].</summary>
    public static double Shifted(AnyAlgorithm algorithm, int seed)
    {
        var random = new RandomSource(-seed);
        return Run(algorithm, new Bowl([.. Enumerable.Range(0, Dimension).Select(_ => (160 * random.Uniform()) - 80)]), 100, seed);
    }

    public static double Rastrigin(AnyAlgorithm algorithm, int seed) => Run(algorithm, default(EggBox), 5.12, seed);

    private static double Run<TObjective>(AnyAlgorithm algorithm, TObjective objective, double bound, int seed)
        where TObjective : struct, IObjective =>
        Optimizer.Minimize(objective, SearchSpace.Box(Dimension, -bound, bound), new Budget { Evaluations = 50_000 }, seed, algorithm).Value;
}

[Objective]
internal readonly partial struct Bowl(double[] centre)
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int j = 0; j < x.Length; j++)
        {
            sum += (x[j] - centre[j]) * (x[j] - centre[j]);
        }

        return sum;
    }
}

[Objective]
internal readonly partial struct EggBox
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int j = 0; j < x.Length; j++)
        {
            sum += (x[j] * x[j]) - (10 * Math.Cos(Math.Tau * x[j])) + 10;
        }

        return sum;
    }
}
