using System.Globalization;

namespace FastMeta.Tests.Engine;

/// <summary>A user's own structs, fitted to measured data from NIST's Statistical Reference Datasets.</summary>
public sealed class NistTests
{
    [SharedDataFact]
    public void Rat43ReachesTheCertifiedSumOfSquares() =>
        AssertCertified("Rat43.dat", (x, y) => new Growth(x, y), SearchSpace.Box([0, 0, 0, 0.1], [2000, 20, 5, 10]));

    [SharedDataFact]
    public void ThurberReachesTheCertifiedSumOfSquares() =>
        AssertCertified("Thurber.dat", (x, y) => new Mobility(x, y), SearchSpace.Box(new double[7], [3000, 3000, 1500, 300, 3, 1.5, 0.3]));

    private static void AssertCertified<TObjective>(string file, Func<double[], double[], TObjective> model, SearchSpace space)
        where TObjective : struct, IObjective
    {
        const int HeaderLines = 60, Runs = 10;
        static double[] Numbers(string text) => [.. text.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => double.Parse(word, CultureInfo.InvariantCulture))];

        string[] lines = File.ReadAllLines(SharedData.PathOf("nist", file));
        double certified = Numbers(lines.Single(line => line.StartsWith("Residual Sum of Squares:", StringComparison.Ordinal)).Split(':')[1])[0];
        double[][] rows = [.. lines.Skip(HeaderLines).Select(Numbers).Where(row => row.Length > 0)];
        TObjective objective = model([.. rows.Select(row => row[1])], [.. rows.Select(row => row[0])]);

        int reached = Enumerable.Range(0, Runs).Count(seed => Math.Abs((Optimizer.Minimize(objective, space, seed: seed).Value / certified) - 1) < 1e-6);
        Assert.InRange(reached, 8, Runs);
        Assert.True(Kernel.IsVectorized<TObjective>());
    }
}

[Objective]
internal readonly partial struct Growth(double[] x, double[] y)
{
    public double Evaluate(ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            double miss = y[i] - (b[0] / Math.Pow(1 + Math.Exp(b[1] - (b[2] * x[i])), 1 / b[3]));
            sum += miss * miss;
        }

        return sum;
    }
}

[Objective]
internal readonly partial struct Mobility(double[] x, double[] y)
{
    public double Evaluate(ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            double miss = y[i] - (Cubic(x[i], b[0], b[1], b[2], b[3]) / Cubic(x[i], 1, b[4], b[5], b[6]));
            sum += miss * miss;
        }

        return sum;
    }

    private static double Cubic(double t, double c0, double c1, double c2, double c3) => c0 + (t * (c1 + (t * (c2 + (t * c3)))));
}
