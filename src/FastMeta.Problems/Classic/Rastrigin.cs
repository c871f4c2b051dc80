using static FastMeta.Problems.Classic.ClassicProblem;

namespace FastMeta.Problems.Classic;

/// <summary>A bowl with a local minimum near every whole-numbered point.</summary>
[Objective]
internal readonly partial struct Rastrigin
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            sum += x[i] * x[i] - 10 * Math.Cos(Math.Tau * x[i]) + 10;
        }

        return sum;
    }

    [Problem("classic/rastrigin")]
    internal static Definition Define() => Scalable<Rastrigin>("Rastrigin", Yao, -5.12, 5.12);
}
