using static FastMeta.Problems.Engineering.Design;
using static FastMeta.Variable;

namespace FastMeta.Problems.Engineering;

/// <summary>The weight of a coil spring.</summary>
[Objective]
internal readonly partial struct TensionSpring
{
    private static readonly string[] Limited = ["deflection", "shear stress", "surge frequency", "outer diameter"];

    public int Constraints => Limited.Length;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        double wire = x[0], coil = x[1], turns = x[2];
        g[0] = 1 - Cube(coil) * turns / (71785 * Fourth(wire));
        g[1] = (4 * coil * coil - wire * coil) / (12566 * (coil * Cube(wire) - Fourth(wire))) + 1 / (5108 * wire * wire) - 1;
        g[2] = 1 - 140.45 * wire / (coil * coil * turns);
        g[3] = (wire + coil) / 1.5 - 1;
        return (turns + 2) * coil * wire * wire;
    }

    [Problem("engineering/tension-spring")]
    internal static Definition Define() => Of(
        new TensionSpring(),
        "Tension and compression spring",
        Aha,
        Limited,
        best: 0.01266523278832,
        (Real("d", 0.05, 2), "wire diameter", 0.0516890608888),
        (Real("D", 0.25, 1.3), "coil diameter", 0.356717735131),
        (Real("N", 2, 15), "active coils", 11.2889660256));
}
