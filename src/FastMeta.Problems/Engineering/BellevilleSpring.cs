using static FastMeta.Problems.Engineering.Design;
using static FastMeta.Variable;

namespace FastMeta.Problems.Engineering;

/// <summary>The weight of a conical disc spring.</summary>
[Objective]
internal readonly partial struct BellevilleSpring
{
    private const double Deflection = 0.2;

    /// <summary>The share of its height that the spring may deflect, by the ratio of height to thickness.</summary>
    private static readonly Curve UsableShare = new(
        Table(15, i => (14 + i) / 10.0), [1, 0.85, 0.77, 0.71, 0.66, 0.63, 0.6, 0.58, 0.56, 0.55, 0.53, 0.52, 0.51, 0.51, 0.5]);

    private static readonly string[] Limited =
    [
        "stress", "load", "deflection", "total height", "outer diameter", "inner diameter within the outer", "slope",
    ];

    public int Constraints => Limited.Length;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        double thickness = x[0], height = x[1], inner = x[2], outer = x[3];
        double ratio = outer / inner, log = Math.Log(ratio), k = 6 / (Math.PI * log);
        double alpha = k * Square((ratio - 1) / ratio), beta = k * ((ratio - 1) / log - 1), gamma = k * (ratio - 1) / 2;
        double stiffness = 4 * 30e6 * Deflection / (0.91 * alpha * outer * outer);

        g[0] = stiffness * (beta * (height - Deflection / 2) + gamma * thickness) - 200000;
        g[1] = 5400 - stiffness * ((height - Deflection / 2) * (height - Deflection) * thickness + Cube(thickness));
        g[2] = Deflection - UsableShare.At(height / thickness) * height;
        g[3] = height + thickness - 2;
        g[4] = outer - 12.01;
        g[5] = inner - outer;
        g[6] = height / (outer - inner) - 0.3;
        return 0.07075 * Math.PI * (outer * outer - inner * inner) * thickness;
    }

    [Problem("engineering/belleville-spring")]
    internal static Definition Define() => Of(
        new BellevilleSpring(),
        "Belleville spring",
        Aha,
        Limited,
        best: 1.979674756961,
        (Real("t", 0.01, 6), "thickness", 0.204143354208),
        (Real("h", 0.05, 0.5), "height", 0.200000000001),
        (Real("Di", 5, 15), "inner diameter", 10.0304732897),
        (Real("De", 5, 15), "outer diameter", 12.0099999999));
}
