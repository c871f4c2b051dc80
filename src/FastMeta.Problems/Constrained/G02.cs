using static FastMeta.Problems.Constrained.Cec2006;

namespace FastMeta.Problems.Constrained;

[Objective]
internal readonly partial struct G02
{
    public int Constraints => 2;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        double sum = 0, product = 1, fourths = 0, squares = 1, weighted = 0;
        for (int i = 0; i < x.Length; i++)
        {
            double square = Square(KernelMath.Cos(x[i]));
            fourths += square * square;
            squares *= square;
            weighted += (i + 1) * Square(x[i]);
            sum += x[i];
            product *= x[i];
        }

        g[0] = 0.75 - product;
        g[1] = sum - 150;
        return -Math.Abs(fourths - 2 * squares) / Math.Sqrt(weighted);
    }

    [Problem("cec2006/g02")]
    internal static Definition Define() => Of(
        new G02(),
        "Keane's bump",
        bounds: [.. Same(20, 0, 10)],
        best: -0.8036191041255873,
        at:
        [
            3.16246061572185, 3.12833142812967, 3.09479212988791, 3.06145059523469, 3.02792915885555, 2.9938260670173,
            2.95866871765285, 2.9218422731245, 0.49482511456933, 0.4883571100549, 0.48231642711865, 0.47664475092742,
            0.47129550835493, 0.46623099264167, 0.46142004984199, 0.45683664767217, 0.45245876903267, 0.44826762241853,
            0.4442470095876, 0.44038285956317,
        ],
        note: "The value is not finite at the origin.");
}
