using static FastMeta.Problems.Cec.Basis;

namespace FastMeta.Problems.Cec;

/// <summary>The table of CEC2005 f15 to f25: four sets of ten components, each with its variations.</summary>
internal static class Cec2005Compositions
{
    private static readonly Set[] Sets =
    [
        new(
            Bias: 120,
            [Rastrigin, Rastrigin, Weierstrass, Weierstrass, Griewank, Griewank, Ackley, Ackley, Sphere, Sphere],
            Sigmas: [1, 1, 1, 1, 1, 1, 1, 1, 1, 1],
            Lambdas: [1, 1, 10, 10, 1.0 / 12, 1.0 / 12, 5.0 / 32, 5.0 / 32, 1.0 / 20, 1.0 / 20]),
        new(
            Bias: 10,
            [Ackley, Ackley, Rastrigin, Rastrigin, Sphere, Sphere, Weierstrass, Weierstrass, Griewank, Griewank],
            Sigmas: [1, 2, 1.5, 1.5, 1, 1, 1.5, 1.5, 2, 2],
            Lambdas: [5.0 / 16, 5.0 / 32, 2, 1, 1.0 / 10, 1.0 / 20, 20, 10, 1.0 / 6, 1.0 / 12]),
        new(
            Bias: 360,
            [Schaffer6, Schaffer6, Rastrigin, Rastrigin, GriewankRosenbrockAtOne, GriewankRosenbrockAtOne, Weierstrass, Weierstrass, Griewank, Griewank],
            Sigmas: [1, 1, 1, 1, 1, 2, 2, 2, 2, 2],
            Lambdas: [1.0 / 4, 1.0 / 20, 5, 1, 5, 1, 50, 10, 1.0 / 8, 1.0 / 40]),
        new(
            Bias: 260,
            [Weierstrass, Schaffer6, GriewankRosenbrockAtOne, Ackley, Rastrigin, Griewank, Schaffer6, Rastrigin, Elliptic, Sphere],
            Sigmas: [2, 2, 2, 2, 2, 2, 2, 2, 2, 2],
            Lambdas: [10, 1.0 / 4, 1, 5.0 / 32, 1, 1.0 / 20, 1.0 / 10, 1, 1.0 / 20, 1.0 / 20]),
    ];

    public static string Name(int number) => $"Composition {SetOf(number)}" + number switch
    {
        15 => "",
        17 => ", rotated, with noise",
        19 => ", rotated, with a narrow basin",
        20 => ", rotated, with the optimum on the bounds",
        22 => ", with ill-conditioned matrices",
        23 => ", rotated, in steps",
        24 => ", rotated, with a noisy component",
        25 => ", rotated, with a noisy component, first defined without bounds",
        _ => ", rotated",
    };

    public static Landscape Build(int number, CecData data, int n)
    {
        Set set = Sets[SetOf(number) - 1];
        string files = $"hybrid_func{SetOf(number)}";
        string? matrix = number switch { 15 => null, 22 => $"{files}_HM", _ => $"{files}_M" };
        Component[] components = [.. set.Bases.Select(Make)];
        var objective = new Cec2005Composition(
            components,
            set.Bias,
            isStepped: number == 23,
            noiseOnAll: number == 17 ? 0.2 : 0,
            noiseOnLast: number >= 24 ? 0.1 : 0);
        return Landscape.Of(objective, SearchSpace.Box(n, -5, 5), set.Bias, components[0].Origin);

        Component Make(Basis basis, int k)
        {
            double[] origin = (number, k) switch
            {
                (18 or 19 or 20, 9) => new double[n],
                (20, 0) => [.. Origin(k).Select((o, j) => j % 2 == 1 ? 5 : o)],
                _ => Origin(k),
            };
            (double sigma, double lambda) = (number, k) is (19, 0) ? (0.1, 1.0 / 64) : (set.Sigmas[k], set.Lambdas[k]);
            Component component = Component.Simple(basis, origin, Cec2005.Matrix(data, matrix, n, k), 1 / lambda) with
            {
                Sigma = sigma,
                IsStepped = number >= 24 && k is 6 or 7,
            };

            // Each component is scaled to be 2000 at a distance of 5 in every coordinate.
            return component with { Height = 2000 / component.Evaluate(Filled(n, 5), new double[component.Map.Room]) };
        }

        double[] Origin(int k) => data.Origin($"{files}_data.txt", k, n, -5, 5);
    }

    private static int SetOf(int number) => (number - 15) / 3 + 1;

    private sealed record Set(double Bias, Basis[] Bases, double[] Sigmas, double[] Lambdas);
}
