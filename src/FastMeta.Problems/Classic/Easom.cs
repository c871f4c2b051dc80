using static FastMeta.Problems.Classic.ClassicProblem;

namespace FastMeta.Problems.Classic;

/// <summary>One small hole in a plain.</summary>
[Objective]
internal readonly partial struct Easom
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double a = x[0], b = x[1];
        return -Math.Cos(a) * Math.Cos(b) * Math.Exp(-Square(a - Math.PI) - Square(b - Math.PI));
    }

    [Problem("classic/easom")]
    internal static Definition Define() => Fixed(new Easom(), "Easom", Karaboga, -100, 100, minimum: -1, at: [Math.PI, Math.PI]);
}
