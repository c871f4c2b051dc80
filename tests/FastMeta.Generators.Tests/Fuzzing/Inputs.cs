namespace FastMeta.Generators.Tests.Fuzzing;

internal static class Inputs
{
    public static readonly double[] Special =
    [
        double.NaN, double.PositiveInfinity, double.NegativeInfinity, -0.0, double.Epsilon, double.MaxValue, -1e300, 1e19, -1e19, 3e9, -3e9,
        int.MaxValue, int.MinValue, long.MinValue, 0.49999999999999994, 4503599627370497, 1e-200, 70_000.5, 33, 64,
    ];

    /// <summary>Whole numbers and halves, which meet the programs' conditions; other small numbers; and a few special ones.</summary>
    public static double[] Draw(Random random, int count) =>
    [
        .. Enumerable.Range(0, count).Select(_ => random.Next(10) switch
        {
            0 => Special[random.Next(Special.Length)],
            < 4 => random.Next(-4, 9) / 2.0,
            _ => random.NextDouble() * 7 - 2.5,
        }),
    ];

    /// <summary>Whether the numbers have the same bits, or are both NaN.</summary>
    public static bool AreSame(ReadOnlySpan<double> expected, ReadOnlySpan<double> actual) =>
        expected.ToArray().Zip(actual.ToArray()).All(pair => pair.First.Equals(pair.Second) && (pair.First != 0 || 1 / pair.First == 1 / pair.Second));

    public static string Show(IEnumerable<double> numbers) => $"[{string.Join(", ", numbers)}]";
}
