using System.Text.Json;

namespace FastMeta.Problems.Tests;

/// <summary>One line of reference values.</summary>
internal sealed record GoldenLine(string Problem, int Dim, int? Instance, double[] X, double F, double[]? G);

internal static class TestData
{
    public static string PathOf(params string[] parts) => Path.Combine([SharedData.RepositoryRoot, "tests", "FastMeta.Problems.Tests", "Data", .. parts]);

    public static IEnumerable<GoldenLine> Golden(string name) =>
        File.ReadLines(PathOf("golden", $"{name}.jsonl")).Select(line => JsonSerializer.Deserialize<GoldenLine>(line, JsonSerializerOptions.Web));

    /// <summary>A catalogue problem, on generated data if it needs any.</summary>
    public static Problem Make(string id, int? dimension = null, double shift = 0) =>
        ProblemCatalogue.Get(id).Create(new() { Dimension = dimension, Shift = shift, Instance = 1 });

    public static double ValueAt(this Problem problem, ReadOnlySpan<double> x)
    {
        double[] value = new double[1];
        problem.Evaluate(x, value);
        return value[0];
    }

    public static double[] RandomPoints(this Problem problem, int count, int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Repeat(problem.Space.Variables, count).SelectMany(all => all).Select(v => v.Lower + random.NextDouble() * (v.Upper - v.Lower))];
    }

    public static void AssertClose(double expected, double actual, double tolerance, object what) =>
        Assert.True(Math.Abs(actual - expected) <= tolerance * Math.Max(1, Math.Abs(expected)), $"{what}: expected {expected:R}, got {actual:R}");
}
