using static FastMeta.Problems.Classic.ClassicProblem;

namespace FastMeta.Problems.Classic;

/// <summary>The squared residuals of a system of trigonometric equations with a known root. CEC2005 has it too, with other constants.</summary>
[Objective]
internal readonly partial struct FletcherPowell(double[][] a, double[][] b, double[] rootSines, double[] rootCosines, double bias)
{
    // The function is defined with random constants. These are the ones of the EARS benchmark library.
    private static readonly double[] Root = [-2.7910, 2.5623, -1.0429, 0.5097, -2.8096, 1.1883, 2.0771, -2.9926, 0.0715, 0.4142];

    private static readonly double[][] A =
    [
        [-79, 56, -62, -9, 92, 48, -22, -34, -39, -40],
        [91, -9, -18, -59, 99, -45, 88, -14, -29, 26],
        [-38, 8, -12, -73, 40, 26, -64, 29, -82, -32],
        [-78, -18, -49, 65, 66, -40, 88, -95, -57, 10],
        [-1, -43, 93, -18, -76, -68, -42, 22, 46, -14],
        [34, -96, 26, -56, -36, -85, -62, 13, 93, 78],
        [52, -46, -69, 99, -47, -72, -11, 55, -55, 91],
        [81, 47, 35, 55, 67, -13, 33, 14, 83, -42],
        [5, -43, -45, 46, 56, -94, -62, 52, 66, 55],
        [-50, 66, -47, -75, 89, -16, 82, 6, -85, -62],
    ];

    private static readonly double[][] B =
    [
        [-65, -11, 76, 78, 30, 93, -86, -99, -37, 52],
        [59, 67, 49, -45, 52, -33, -34, 29, -39, -80],
        [21, -23, -80, 86, 86, -30, 39, -73, -91, 5],
        [-91, -75, 20, -64, -15, 17, -89, 36, -49, -2],
        [-79, 99, -31, -8, -67, -72, -43, -55, 76, -57],
        [-89, -35, -55, 75, 15, -6, -53, -56, -96, 87],
        [-76, 45, 74, 12, -12, -69, 2, 71, 75, -60],
        [-50, -88, 93, 68, 10, -13, 84, -21, 65, 14],
        [-23, -95, 99, 62, -37, 96, 27, 69, -64, -92],
        [-5, -57, -30, -6, -96, 75, 25, -6, 96, 77],
    ];

    public double Evaluate(ReadOnlySpan<double> x)
    {
        Span<double> sines = stackalloc double[x.Length], cosines = stackalloc double[x.Length];
        for (int j = 0; j < x.Length; j++)
        {
            sines[j] = rootSines[j] - Math.Sin(x[j]);
            cosines[j] = rootCosines[j] - Math.Cos(x[j]);
        }

        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            double[] ofSines = a[i], ofCosines = b[i];
            double residual = 0;
            for (int j = 0; j < x.Length; j++)
            {
                residual += ofSines[j] * sines[j] + ofCosines[j] * cosines[j];
            }

            sum += residual * residual;
        }

        return sum + bias;
    }

    [Problem("classic/fletcher-powell")]
    internal static Definition Define() =>
        Scalable("Fletcher-Powell", Karaboga, n => Build(A, B, Root[..n], bias: 0), Dimensions.UpTo(10, 10));

    internal static Landscape Build(double[][] a, double[][] b, double[] root, double bias)
    {
        var objective = new FletcherPowell(
            a, b, Table(root.Length, j => KernelMath.Sin(root[j])), Table(root.Length, j => KernelMath.Cos(root[j])), bias);
        return Landscape.Of(objective, SearchSpace.Box(root.Length, -Math.PI, Math.PI), bias, root);
    }
}
