using static FastMeta.Problems.Classic.ClassicProblem;

namespace FastMeta.Problems.Classic;

/// <summary>Six local minima, two of them global.</summary>
[Objective]
internal readonly partial struct SixHumpCamel
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double a = x[0], b = x[1];
        return 4 * a * a - 2.1 * Fourth(a) + Cube(a * a) / 3 + a * b - 4 * b * b + 4 * Fourth(b);
    }

    [Problem("classic/six-hump-camel")]
    internal static Definition Define() =>
        Fixed(new SixHumpCamel(), "Six-hump camel", Yao, -5, 5, minimum: -1.03162845348988, at: [0.0898420131, -0.712656403]);
}
