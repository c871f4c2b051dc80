using static FastMeta.Problems.Engineering.Design;
using static FastMeta.Variable;

namespace FastMeta.Problems.Engineering;

/// <summary>The volume of a truss, under a limit on the stress in each bar.</summary>
[Objective]
internal readonly partial struct ThreeBarTruss
{
    private static readonly string[] Limited = ["stress in bar 1", "stress in bar 3", "stress in bar 2"];

    public int Constraints => Limited.Length;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        double outer = x[0], middle = x[1], root2 = Math.Sqrt(2);
        double stiffness = root2 * outer * outer + 2 * outer * middle;
        g[0] = 2 * (root2 * outer + middle) / stiffness - 2;
        g[1] = 2 * middle / stiffness - 2;
        g[2] = 2 / (outer + root2 * middle) - 2;
        return 100 * (2 * root2 * outer + middle);
    }

    [Problem("engineering/three-bar-truss")]
    internal static Definition Define() => Of(
        new ThreeBarTruss(),
        "Three-bar truss",
        Aha,
        Limited,
        best: 263.8958433765,
        (Real("A1", 0, 1), "area of the outer bars", 0.788675136825),
        (Real("A2", 0, 1), "area of the middle bar", 0.40824828416));
}
