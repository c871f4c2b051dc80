using static FastMeta.Problems.Engineering.Design;
using static FastMeta.Variable;

namespace FastMeta.Problems.Engineering;

/// <summary>The weight of a gearbox with two shafts.</summary>
[Objective]
internal readonly partial struct SpeedReducer
{
    private static readonly string[] Limited =
    [
        "bending stress of the teeth", "surface stress", "deflection of shaft 1", "deflection of shaft 2", "stress in shaft 1", "stress in shaft 2",
        "pinion diameter", "least face width", "greatest face width", "length of shaft 1", "length of shaft 2",
    ];

    public int Constraints => Limited.Length;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        double width = x[0], module = x[1], teeth = OnGrid(x[2], 17, 28, step: 1), l1 = x[3], l2 = x[4], d1 = x[5], d2 = x[6];
        double pitch = module * teeth;
        g[0] = 27 / (width * module * pitch) - 1;
        g[1] = 397.5 / (width * pitch * pitch) - 1;
        g[2] = 1.93 * Cube(l1) / (pitch * Fourth(d1)) - 1;
        g[3] = 1.93 * Cube(l2) / (pitch * Fourth(d2)) - 1;
        g[4] = Math.Sqrt(Square(745 * l1 / pitch) + 16.9e6) / (110 * Cube(d1)) - 1;
        g[5] = Math.Sqrt(Square(745 * l2 / pitch) + 157.5e6) / (85 * Cube(d2)) - 1;
        g[6] = pitch / 40 - 1;
        g[7] = 5 * module / width - 1;
        g[8] = width / (12 * module) - 1;
        g[9] = (1.5 * d1 + 1.9) / l1 - 1;
        g[10] = (1.1 * d2 + 1.9) / l2 - 1;
        return 0.7854 * width * module * module * (3.3333 * teeth * teeth + 14.9334 * teeth - 43.0934) - 1.508 * width * (d1 * d1 + d2 * d2)
            + 7.4777 * (Cube(d1) + Cube(d2)) + 0.7854 * (l1 * d1 * d1 + l2 * d2 * d2);
    }

    [Problem("engineering/speed-reducer")]
    internal static Definition Define() => Of(
        new SpeedReducer(),
        "Speed reducer",
        Aha,
        Limited,
        best: 2994.471066147,
        (Real("b", 2.6, 3.6), "face width", 3.50000000001),
        (Real("m", 0.7, 0.8), "module of the teeth", 0.7),
        (Integer("z", 17, 28), "teeth of the pinion", 17),
        (Real("l1", 7.3, 8.3), "length of shaft 1", 7.3),
        (Real("l2", 7.3, 8.3), "length of shaft 2", 7.7153199115),
        (Real("d1", 2.9, 3.9), "diameter of shaft 1", 3.3502146661),
        (Real("d2", 5, 5.5), "diameter of shaft 2", 5.28665446499));
}
