using static FastMeta.Problems.Engineering.Design;
using static FastMeta.Variable;

namespace FastMeta.Problems.Engineering;

/// <summary>The mass of a multiple-disc clutch brake, every variable of which comes in steps.</summary>
[Objective]
internal readonly partial struct ClutchBrake
{
    private const double AngularSpeed = 250 * Math.PI / 30;

    private static readonly string[] Limited =
    [
        "width of the discs", "length", "pressure", "pressure times speed", "sliding speed", "stopping time", "torque", "positive stopping time",
    ];

    public int Constraints => Limited.Length;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        double inner = OnGrid(x[0], 60, 80, step: 1), outer = OnGrid(x[1], 90, 110, step: 1), thickness = OnGrid(x[2], 1, 3, step: 0.5);
        double force = OnGrid(x[3], 600, 1000, step: 10), surfaces = OnGrid(x[4], 2, 9, step: 1);
        double area = Math.PI * (outer * outer - inner * inner);
        double radius = 2.0 / 3 * (Cube(outer) - Cube(inner)) / (outer * outer - inner * inner);
        double torque = 0.5 * force * surfaces * radius / 1000, pressure = force / area;
        double speed = AngularSpeed * radius / 1000, time = 55 * AngularSpeed / (torque + 3);

        g[0] = 20 - (outer - inner);
        g[1] = (surfaces + 1) * (thickness + 0.5) - 30;
        g[2] = pressure - 1;
        g[3] = pressure * speed - 10;
        g[4] = speed - 10;
        g[5] = time - 15;
        g[6] = 60 - torque;
        g[7] = -time;
        return 7.8e-6 * area * thickness * (surfaces + 1);
    }

    [Problem("engineering/clutch-brake")]
    internal static Definition Define() => Of(
        new ClutchBrake(),
        "Multiple-disc clutch brake",
        Aha,
        Limited,
        best: 0.3136566105344,
        (Integer("ri", 60, 80), "inner radius", 70),
        (Integer("ro", 90, 110), "outer radius", 90),
        (Stepped("t", 1, 3, step: 0.5), "disc thickness", 1),
        (Stepped("F", 600, 1000, step: 10), "actuating force", 840),
        (Integer("Z", 2, 9), "friction surfaces", 3));
}
