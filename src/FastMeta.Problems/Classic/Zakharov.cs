using static FastMeta.Problems.Classic.ClassicProblem;

namespace FastMeta.Problems.Classic;

/// <summary>A bowl with steep walls along one direction.</summary>
[Objective]
internal readonly partial struct Zakharov
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double squares = 0, weighted = 0;
        for (int i = 0; i < x.Length; i++)
        {
            squares += x[i] * x[i];
            weighted += 0.5 * (i + 1) * x[i];
        }

        return squares + Square(weighted) + Fourth(weighted);
    }

    [Problem("classic/zakharov")]
    internal static Definition Define() => Scalable<Zakharov>("Zakharov", Karaboga, -5, 10, dimensions: Dimensions.Any(10));
}
