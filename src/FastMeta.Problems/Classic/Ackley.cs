using static FastMeta.Problems.Classic.ClassicProblem;

namespace FastMeta.Problems.Classic;

/// <summary>A rippled plain around one funnel.</summary>
[Objective]
internal readonly partial struct Ackley
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double squares = 0, cosines = 0;
        for (int i = 0; i < x.Length; i++)
        {
            squares += x[i] * x[i];
            cosines += Math.Cos(Math.Tau * x[i]);
        }

        return 20 - 20 * Math.Exp(-0.2 * Math.Sqrt(squares / x.Length)) + Math.E - Math.Exp(cosines / x.Length);
    }

    [Problem("classic/ackley")]
    internal static Definition Define() => Scalable<Ackley>("Ackley", Yao, -32, 32);
}
