using static FastMeta.Problems.Classic.ClassicProblem;

namespace FastMeta.Problems.Classic;

/// <summary>Blocks of four variables, each singular at its minimum.</summary>
[Objective]
internal readonly partial struct Powell
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int i = 0; i < x.Length; i += 4)
        {
            double a = x[i], b = x[i + 1], c = x[i + 2], d = x[i + 3];
            sum += Square(a + 10 * b) + 5 * Square(c - d) + Fourth(b - 2 * c) + 10 * Fourth(a - d);
        }

        return sum;
    }

    [Problem("classic/powell")]
    internal static Definition Define() => Scalable<Powell>("Powell", Karaboga, -4, 5, dimensions: Dimensions.MultiplesOf(4, 24));
}
