using static FastMeta.Problems.Engineering.Design;
using static FastMeta.Variable;

namespace FastMeta.Problems.Engineering;

/// <summary>The weight of a beam of five hollow square sections, under a limit on its deflection.</summary>
[Objective]
internal readonly partial struct CantileverBeam
{
    private static readonly string[] Limited = ["tip deflection"];

    public int Constraints => Limited.Length;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        g[0] = 61 / Cube(x[0]) + 37 / Cube(x[1]) + 19 / Cube(x[2]) + 7 / Cube(x[3]) + 1 / Cube(x[4]) - 1;
        return 0.0624 * (x[0] + x[1] + x[2] + x[3] + x[4]);
    }

    [Problem("engineering/cantilever-beam")]
    internal static Definition Define() => Of(
        new CantileverBeam(),
        "Cantilever beam",
        Aha,
        Limited,
        best: 1.339956360599,
        (Real("x1", 0.01, 100), "side of section 1", 6.01601589096),
        (Real("x2", 0.01, 100), "side of section 2", 5.30917388817),
        (Real("x3", 0.01, 100), "side of section 3", 4.49432955987),
        (Real("x4", 0.01, 100), "side of section 4", 3.50147495972),
        (Real("x5", 0.01, 100), "side of section 5", 2.1526653263));
}
