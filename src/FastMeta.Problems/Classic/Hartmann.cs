using static FastMeta.Problems.Classic.ClassicProblem;

namespace FastMeta.Problems.Classic;

/// <summary>Four Gaussian wells.</summary>
[Objective]
internal readonly partial struct Hartmann(double[][] steepness, double[][] centres)
{
    private static readonly double[] Depths = [1, 1.2, 3, 3.2];

    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int k = 0; k < Depths.Length; k++)
        {
            double exponent = 0;
            for (int i = 0; i < x.Length; i++)
            {
                exponent -= steepness[k][i] * Square(x[i] - centres[k][i]);
            }

            sum -= Depths[k] * Math.Exp(exponent);
        }

        return sum;
    }

    [Problem("classic/hartmann-3")]
    internal static Definition Define3() => Fixed(
        new Hartmann(
            steepness:
            [
                [3, 10, 30],
                [0.1, 10, 35],
                [3, 10, 30],
                [0.1, 10, 35],
            ],
            centres:
            [
                [0.3689, 0.117, 0.2673],
                [0.4699, 0.4387, 0.747],
                [0.1091, 0.8732, 0.5547],
                [0.03815, 0.5743, 0.8828],
            ]),
        "Hartmann 3", Yao, 0, 1, minimum: -3.86278214782075, at: [0.1146143386, 0.55564885, 0.8525469535]);

    [Problem("classic/hartmann-6")]
    internal static Definition Define6() => Fixed(
        new Hartmann(
            steepness:
            [
                [10, 3, 17, 3.5, 1.7, 8],
                [0.05, 10, 17, 0.1, 8, 14],
                [3, 3.5, 1.7, 10, 17, 8],
                [17, 8, 0.05, 10, 0.1, 14],
            ],
            centres:
            [
                [0.1312, 0.1696, 0.5569, 0.0124, 0.8283, 0.5886],
                [0.2329, 0.4135, 0.8307, 0.3736, 0.1004, 0.9991],
                [0.2348, 0.1451, 0.3522, 0.2883, 0.3047, 0.665],
                [0.4047, 0.8828, 0.8732, 0.5743, 0.1091, 0.0381],
            ]),
        "Hartmann 6",
        Yao,
        0,
        1,
        minimum: -3.32236801141552,
        at: [0.201689511, 0.1500106918, 0.4768739742, 0.2753324305, 0.3116516166, 0.6573005341]);
}
