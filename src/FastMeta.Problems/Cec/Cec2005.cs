using FastMeta.Problems.Classic;
using static FastMeta.Problems.Cec.Basis;

namespace FastMeta.Problems.Cec;

/// <summary>The CEC2005 functions, as the organisers' C code computes them. Their matrices multiply from the right, and nothing is scaled.</summary>
internal static class Cec2005
{
    private const string NoiselessScale = "The organisers' code also draws noise once for the last component's scale; here that draw is 0.";
    private const string WiderBox = "The report gives this function no bounds and starts away from the optimum; here the search covers a box that holds it.";

    private static readonly Competition Competition = new(
        2005,
        "Suganthan, Hansen, Liang, Deb, Chen, Auger and Tiwari (2005), the CEC 2005 competition",
        "https://github.com/P-N-Suganthan/CEC2005",
        "C-Unix-linux-14-Mar-05.tar.bz2");

    [Problem("cec2005/f", count: 25)]
    internal static Definition Define(int number) => number switch
    {
        1 => Simple(Basis.Sphere, "sphere_func", matrix: null, -100, 100, bias: -450),
        2 => Simple(RunningSums, "schwefel_102", matrix: null, -100, 100, bias: -450),
        3 => Simple(Elliptic, "high_cond_elliptic_rot", "elliptic_M", -100, 100, bias: -450),
        4 => Entry("Schwefel 1.2, shifted, with noise", Noisy),
        5 => Entry("Schwefel 2.6, with the optimum on the bounds", Schwefel206),
        6 => Simple(Basis.Rosenbrock, "rosenbrock_func", matrix: null, -100, 100, bias: 390),
        7 => Simple(Basis.Griewank, "griewank_func", "griewank_M", -600, 600, bias: -180) with { Note = WiderBox },
        8 => Simple(Basis.Ackley, "ackley_func", "ackley_M", -32, 32, bias: -140, move: (o, i) => i % 2 == 0 ? -32 : o),
        9 => Simple(Basis.Rastrigin, "rastrigin_func", matrix: null, -5, 5, bias: -330),
        10 => Simple(Basis.Rastrigin, "rastrigin_func", "rastrigin_M", -5, 5, bias: -330),
        11 => Simple(Weierstrass, "weierstrass", "weierstrass_M", -0.5, 0.5, bias: 90),
        12 => Entry("Schwefel 2.13", Schwefel213),
        13 => Simple(GriewankRosenbrock, "EF8F2_func", matrix: null, -3, 1, bias: -130),
        14 => Simple(Schaffer6, "E_ScafferF6_func", "E_ScafferF6_M", -100, 100, bias: -300),
        _ => Entry(Cec2005Compositions.Name(number), (data, n) => Cec2005Compositions.Build(number, data, n)) with
        {
            Note = number switch { 24 => NoiselessScale, 25 => $"{WiderBox} {NoiselessScale}", _ => null },
        },
    };

    [Suite]
    internal static Suite All() => Suite.Numbered("cec2005", "The 25 functions of CEC2005", Competition.Source, Enumerable.Range(1, 25));

    /// <summary>Block <paramref name="k"/> of a matrix file, turned to multiply from the left.</summary>
    public static double[][]? Matrix(CecData data, string? name, int n, int k) =>
        name is null ? null : Matrices.Transpose(data.Matrix($"{name}_D{n}.txt", k, n));

    private static Definition Entry(string name, Func<CecData, int, Landscape> build) =>
        new(
            name,
            Competition.Source,
            Dimensions.OneOf([2, 10, 30, 50], 10),
            request => build(Competition.Open(request), request.Dimension),
            Instances.InPlaceOfData);

    private static Definition Simple(
        Basis basis, string shift, string? matrix, double lower, double upper, double bias, Func<double, int, double>? move = null) =>
        Entry($"{basis.Title()}, {(matrix is null ? "shifted" : "shifted and rotated")}", (data, n) =>
        {
            double[] origin = [.. data.Origin($"{shift}_data.txt", 0, n, lower, upper).Select(move ?? ((o, _) => o))];
            var objective = new CecFunction([Component.Simple(basis, origin, Matrix(data, matrix, n, 0), scale: 1)], bias);
            return Landscape.Of(objective, SearchSpace.Box(n, lower, upper), bias, origin);
        });

    private static Landscape Noisy(CecData data, int n)
    {
        const double Bias = -450;
        double[] origin = data.Origin("schwefel_102_data.txt", 0, n, -100, 100);
        return Landscape.Of(new NoisyRunningSums(origin, Bias), SearchSpace.Box(n, -100, 100), Bias, origin);
    }

    private static Landscape Schwefel206(CecData data, int n)
    {
        const string File = "schwefel_206_data.txt";
        const double Bias = -310;
        double[] origin = [.. data.Origin(File, 0, n, -100, 100)];

        // The first and the last quarter of the optimum lie on the bounds.
        origin.AsSpan(..((n + 3) / 4)).Fill(-100);
        origin.AsSpan(Math.Max(0, 3 * n / 4 - 1)).Fill(100);
        var objective = new CecFunction([Component.Simple(LargestMagnitude, origin, Rows(data, File, 1, n, 500), scale: 1)], Bias);
        return Landscape.Of(objective, SearchSpace.Box(n, -100, 100), Bias, origin);
    }

    private static Landscape Schwefel213(CecData data, int n)
    {
        const string File = "schwefel_213_data.txt";
        return FletcherPowell.Build(
            Rows(data, File, 0, n, 100), Rows(data, File, 100, n, 100), data.Origin(File, 200, n, -Math.PI, Math.PI), bias: -460);
    }

    private static double[][] Rows(CecData data, string file, int first, int n, double size) =>
        [.. Enumerable.Range(first, n).Select(line => data.Row(file, line, n, -size, size))];
}
