using static FastMeta.Problems.Engineering.Design;
using static FastMeta.Variable;

namespace FastMeta.Problems.Engineering;

/// <summary>Minus the dynamic load capacity of a ball bearing with an outer diameter of 160, a bore of 90 and a width of 30.</summary>
[Objective]
internal readonly partial struct RollingBearing(bool isVariant)
{
    private const string Negated = "The load capacity is maximized, so the value is minus the capacity.";

    private static readonly string[] Limited =
    [
        "room to assemble the balls", "least ball diameter", "greatest ball diameter", "ball diameter for the width", "least pitch diameter",
        "greatest pitch diameter", "thickness of the outer ring", "inner curvature", "outer curvature",
    ];

    public int Constraints => Limited.Length;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        double pitch = x[0], ball = x[1], balls = OnGrid(x[2], 4, 50, step: 1), inner = x[3], outer = x[4];
        double gamma = ball / pitch, assemblyAngle = Math.Tau - 2 * Math.Acos((1.5 * ball - 17.5) / (125 - ball));

        // The variant is what remains of the right formula when two pairs of brackets are lost.
        double conformity = isVariant
            ? 1.04 * Math.Pow(inner * (2 * outer - 1) * (2 * inner - 1) / outer, 0.41)
            : 1.04 * Math.Pow((1 - gamma) / (1 + gamma), 1.72) * Math.Pow(inner * (2 * outer - 1) / (outer * (2 * inner - 1)), 0.41);
        double factor = 37.91 * Math.Pow(1 + Math.Pow(conformity, 10.0 / 3), -0.3) * Math.Pow(gamma, 0.3) * Math.Pow(1 - gamma, 1.39)
            / Math.Pow(1 + gamma, 1.0 / 3) * Math.Pow(2 * inner / (2 * inner - 1), 0.41);

        g[0] = balls - 1 - assemblyAngle / (2 * Math.Asin(gamma));
        g[1] = 70 * x[5] - 2 * ball;
        g[2] = 2 * ball - 70 * x[6];
        g[3] = 30 * x[9] - ball;
        g[4] = 125 - pitch;
        g[5] = pitch - 250 * (0.5 + x[8]);
        g[6] = x[7] * ball - 0.5 * (160 - pitch - ball);
        g[7] = 0.515 - inner;
        g[8] = 0.515 - outer;
        return -factor * Math.Pow(balls, 2.0 / 3) * (ball <= 25.4 ? Math.Pow(ball, 1.8) : 3.647 * Math.Pow(ball, 1.4));
    }

    [Problem("engineering/rolling-bearing")]
    internal static Definition Define() => Define(isVariant: false, "Rolling bearing", Aft, best: -81859.74159742, Negated);

    [Problem("engineering/rolling-bearing-variant")]
    internal static Definition DefineVariant() => Define(
        isVariant: true,
        "Rolling bearing, with a miscopied formula",
        Aha,
        best: -85549.23914649,
        $"{Negated} The formula is wrong; use it only to compare with tables that have it.");

    private static Definition Define(bool isVariant, string name, string source, double best, string note) =>
        Design(isVariant, name, source, best) with { Note = note };

    private static Definition Design(bool isVariant, string name, string source, double best) => Of(
        new RollingBearing(isVariant),
        name,
        source,
        Limited,
        best,
        (Real("Dm", 125, 150), "pitch diameter", 125.719055614),
        (Real("Db", 10.5, 31.5), "ball diameter", 21.4255902405),
        (Integer("Z", 4, 50), "balls", 11),
        (Real("fi", 0.515, 0.6), "curvature of the inner raceway", 0.515),
        (Real("fo", 0.515, 0.6), "curvature of the outer raceway", 0.515),
        (Real("KDmin", 0.4, 0.5), "factor of the least ball diameter", 0.45),
        (Real("KDmax", 0.6, 0.7), "factor of the greatest ball diameter", 0.65),
        (Real("eps", 0.3, 0.4), "factor of the outer ring's thickness", 0.3),
        (Real("e", 0.02, 0.1), "mobility factor", 0.05),
        (Real("zeta", 0.6, 0.85), "width factor", 0.65));
}
