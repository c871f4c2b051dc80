using static FastMeta.Problems.Classic.ClassicProblem;

namespace FastMeta.Problems.Classic;

/// <summary>Damped rings around as many centres as there are variables.</summary>
[Objective]
internal readonly partial struct Langermann
{
    private static readonly double[] Depths = [0.806, 0.517, 1.500, 0.908, 0.965, 0.669, 0.524, 0.902, 0.531, 0.876];

    private static readonly double[][] Centres =
    [
        [9.681, 0.667, 4.783, 9.095, 3.517, 9.325, 6.544, 0.211, 5.122, 2.020],
        [9.400, 2.041, 3.788, 7.931, 2.882, 2.672, 3.568, 1.284, 7.033, 7.374],
        [8.025, 9.152, 5.114, 7.621, 4.564, 4.711, 2.996, 6.126, 0.734, 4.982],
        [2.196, 0.415, 5.649, 6.979, 9.510, 9.166, 6.304, 6.054, 9.377, 1.426],
        [8.074, 8.777, 3.467, 1.863, 6.708, 6.349, 4.534, 0.276, 7.633, 1.567],
        [7.650, 5.658, 0.720, 2.764, 3.278, 5.283, 7.474, 6.274, 1.409, 8.208],
        [1.256, 3.605, 8.623, 6.905, 0.584, 8.133, 6.071, 6.888, 4.187, 5.448],
        [8.314, 2.261, 4.224, 1.781, 4.124, 0.932, 8.129, 8.658, 1.208, 5.762],
        [0.226, 8.858, 1.420, 0.945, 1.622, 4.698, 6.228, 9.096, 0.972, 7.637],
        [7.305, 2.228, 1.242, 5.928, 9.133, 1.826, 4.060, 5.204, 8.713, 8.247],
    ];

    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            double distance = SquaredDistance(x, Centres[i]);
            sum -= Depths[i] * Math.Exp(-distance / Math.PI) * Math.Cos(Math.PI * distance);
        }

        return sum;
    }

    [Problem("classic/langermann")]
    internal static Definition Define() => Scalable("Langermann", Karaboga, Build, Dimensions.UpTo(10, 10));

    private static Landscape Build(int n)
    {
        (double? Minimum, double[]? At) known = n switch
        {
            2 => (-1.080938442134437, [9.6810712422, 0.6666516486]),
            5 => (-1.499999223352495, [8.0250006608, 9.1519948673, 5.113976793, 7.6209187572, 4.5640302857]),
            10 => (-1.500000000000377, Centres[2]),
            _ => (null, null),
        };
        return Landscape.Of(new Langermann(), SearchSpace.Box(n, 0, 10), known.Minimum, known.At);
    }
}
