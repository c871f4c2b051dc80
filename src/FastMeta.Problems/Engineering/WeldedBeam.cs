using static FastMeta.Problems.Engineering.Design;
using static FastMeta.Variable;

namespace FastMeta.Problems.Engineering;

/// <summary>The cost of a bar welded to a wall and loaded at its end.</summary>
[Objective]
internal readonly partial struct WeldedBeam
{
    private const double Load = 6000, Overhang = 14, Young = 30e6, Shear = 12e6;

    private static readonly string[] Limited =
    [
        "shear stress", "bending stress", "weld no thicker than the bar", "material cost", "least weld size", "end deflection", "buckling load",
    ];

    public int Constraints => Limited.Length;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        double weld = x[0], length = x[1], height = x[2], thickness = x[3];
        double radius = Math.Sqrt(length * length / 4 + Square(weld + height) / 4);
        double polarMoment = 2 * Math.Sqrt(2) * weld * length * (length * length / 12 + Square(weld + height) / 4);
        double direct = Load / (Math.Sqrt(2) * weld * length), torsional = Load * (Overhang + length / 2) * radius / polarMoment;
        double buckling = 4.013 * Young * height * Cube(thickness) / (6 * Overhang * Overhang) * (1 - height / (2 * Overhang) * Math.Sqrt(Young / (4 * Shear)));
        double barCost = 0.04811 * height * thickness * (Overhang + length);

        g[0] = Math.Sqrt(direct * direct + direct * torsional * length / radius + torsional * torsional) - 13600;
        g[1] = 6 * Load * Overhang / (thickness * height * height) - 30000;
        g[2] = weld - thickness;
        g[3] = 0.10471 * weld * weld + barCost - 5;
        g[4] = 0.125 - weld;
        g[5] = 4 * Load * Cube(Overhang) / (Young * Cube(height) * thickness) - 0.25;
        g[6] = Load - buckling;
        return 1.10471 * weld * weld * length + barCost;
    }

    [Problem("engineering/welded-beam")]
    internal static Definition Define() => Of(
        new WeldedBeam(),
        "Welded beam",
        Aha,
        Limited,
        best: 1.724852308597,
        (Real("h", 0.1, 2), "weld size", 0.205729639785),
        (Real("l", 0.1, 10), "weld length", 3.47048866567),
        (Real("t", 0.1, 10), "bar height", 9.03662391036),
        (Real("b", 0.1, 2), "bar thickness", 0.205729639787));
}
