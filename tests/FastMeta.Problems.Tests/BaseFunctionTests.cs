using FsCheck.Xunit;
using static FastMeta.Problems.Tests.TestData;

namespace FastMeta.Problems.Tests;

/// <summary>The formulas that were rearranged for speed, against their printed forms.</summary>
[Properties(Replay = "1,3", MaxTest = 200, QuietOnSuccess = true)]
public class BaseFunctionTests
{
    [Property]
    public void WeierstrassEqualsItsSumOfCosines(int seed)
    {
        double[] z = Point(seed, 2);
        AssertClose(z.Sum(v => W(v) - W(0)), BaseFunctions.Weierstrass(z, terms: 21), 1e-10, seed);

        static double W(double v) => Enumerable.Range(0, 21).Sum(k => Math.Pow(0.5, k) * Math.Cos(2 * Math.PI * Math.Pow(3, k) * (v + 0.5)));
    }

    [Property]
    public void KatsuuraEqualsItsProductOfPowers(int seed)
    {
        double[] z = Point(seed, 10);
        double product = z.Select((v, i) => Math.Pow(1 + (i + 1) * K(v), 10 / Math.Pow(z.Length, 1.2))).Aggregate((a, b) => a * b);
        AssertClose(10.0 / (z.Length * z.Length) * (product - 1), BaseFunctions.Katsuura(z), 1e-12, seed);

        static double K(double v) => Enumerable.Range(1, 32).Select(j => Math.Pow(2, j)).Sum(p => Math.Abs(p * v - Math.Floor(p * v + 0.5)) / p);
    }

    [Property]
    public void SchwefelEqualsItsCases(int seed)
    {
        double[] z = Point(seed, 3000);
        AssertClose(418.9828872724338 * z.Length + z.Sum(entry => Q(entry + 420.9687462275036)), BaseFunctions.Schwefel(z), 1e-12, seed);

        double Q(double v)
        {
            double m = 500 - Math.Abs(v) % 500;
            return Math.Abs(v) <= 500
                ? -v * Math.Sin(Math.Sqrt(Math.Abs(v)))
                : -Math.Sign(v) * m * Math.Sin(Math.Sqrt(m)) + Math.Pow(Math.Abs(v) - 500, 2) / (10000 * z.Length);
        }
    }

    [Property]
    public void SumOfPowersEqualsItsCallsOfPow(int seed)
    {
        double[] z = Point(seed, 100);
        AssertClose(z.Select((v, i) => Math.Pow(Math.Abs(v), i + 1)).Sum(), BaseFunctions.SumOfPowers(z), 1e-13, seed);
    }

    [Property]
    public void APanelledMatrixGivesThePlainProduct(int seed, byte size)
    {
        double[] v = Point(seed, 1);
        double[][] rows = [.. Enumerable.Range(0, 1 + size % 35).Select(i => v.Select((_, j) => Math.Sin(seed + 100.0 * i + j)).ToArray())];
        var map = LinearMap.Of(rows);
        double[] product = new double[map.Room];
        map.Apply(v, product);
        Assert.Equal(rows.Select(row => row.Zip(v).Sum(pair => pair.First * pair.Second)), product.Take(rows.Length));
    }

    [Property]
    public void ACurveOfAnyLengthIsStraightBetweenRowsAndFlatBeyond(int seed, byte size)
    {
        var random = new Random(seed);
        double[] inputs = [.. Enumerable.Range(0, 1 + size).Select(i => i + 0.9 * random.NextDouble())], outputs = [.. inputs.Select(_ => random.NextDouble())];
        var curve = new Curve(inputs, outputs);
        Assert.Equal([outputs[0], .. outputs, outputs[^1], double.NaN], ((double[])[double.NegativeInfinity, .. inputs, double.PositiveInfinity, double.NaN]).Select(curve.At));
        Assert.All(Enumerable.Range(1, size), i => AssertClose((3 * outputs[i - 1] + outputs[i]) / 4, curve.At((3 * inputs[i - 1] + inputs[i]) / 4), 1e-11, i));
    }

    private static double[] Point(int seed, double reach)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, random.Next(1, 40)).Select(_ => reach * (2 * random.NextDouble() - 1))];
    }
}
