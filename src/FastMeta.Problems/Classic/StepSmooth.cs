using static FastMeta.Problems.Classic.ClassicProblem;

namespace FastMeta.Problems.Classic;

/// <summary><see cref="Step"/> without its floor, as widely copied code has it and many papers measure it.</summary>
[Objective]
internal readonly partial struct StepSmooth
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            sum += Square(x[i] + 0.5);
        }

        return sum;
    }

    [Problem("classic/step-smooth")]
    internal static Definition Define() => Scalable<StepSmooth>("Step without the floor", Yao, -100, 100, at: -0.5);
}
