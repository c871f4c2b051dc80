using static FastMeta.Problems.Engineering.Design;
using static FastMeta.Variable;

namespace FastMeta.Problems.Engineering;

/// <summary>The cost of a cylindrical vessel with hemispherical heads. In the original problem, plates come in sixteenths of an inch.</summary>
[Objective]
internal readonly partial struct PressureVessel(bool isStepped)
{
    private static readonly string[] Limited = ["shell thickness for the radius", "head thickness for the radius", "volume", "length"];

    public int Constraints => Limited.Length;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        double shell = x[0], head = x[1], radius = x[2], length = x[3];
        if (isStepped)
        {
            shell = OnGrid(shell, 0.0625, 6.1875, step: 0.0625);
            head = OnGrid(head, 0.0625, 6.1875, step: 0.0625);
        }

        g[0] = 0.0193 * radius - shell;
        g[1] = 0.00954 * radius - head;
        g[2] = 1296000 - Math.PI * radius * radius * length - 4.0 / 3 * Math.PI * Cube(radius);
        g[3] = length - 240;
        return 0.6224 * shell * radius * length + 1.7781 * head * radius * radius + 3.1661 * shell * shell * length + 19.84 * shell * shell * radius;
    }

    [Problem("engineering/pressure-vessel")]
    internal static Definition Define() => Of(
        new PressureVessel(isStepped: false),
        "Pressure vessel",
        Aha,
        Limited,
        best: 5885.332773616,
        (Real("Ts", 0, 99), "shell thickness", 0.778168641379),
        (Real("Th", 0, 99), "head thickness", 0.38464916263),
        (Real("R", 10, 200), "inner radius", 40.3196187242),
        (Real("L", 10, 200), "length of the cylinder", 200));

    [Problem("engineering/pressure-vessel-stepped")]
    internal static Definition DefineStepped() => Of(
        new PressureVessel(isStepped: true),
        "Pressure vessel with stock plates",
        SaMfo,
        Limited,
        best: 6059.714335048,
        (Stepped("Ts", 0.0625, 6.1875, step: 0.0625), "shell thickness", 0.8125),
        (Stepped("Th", 0.0625, 6.1875, step: 0.0625), "head thickness", 0.4375),
        (Real("R", 10, 200), "inner radius", 42.0984455958),
        (Real("L", 10, 200), "length of the cylinder", 176.636595845));
}
