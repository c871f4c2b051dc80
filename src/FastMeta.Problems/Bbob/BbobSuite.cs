namespace FastMeta.Problems.Bbob;

/// <summary>The 24 noiseless BBOB functions, with the instances of COCO's code.</summary>
internal static class BbobSuite
{
    private const string Source = "Hansen, Finck, Ros and Auger (2009), Real-parameter black-box optimization benchmarking: noiseless functions definitions";

    /// <summary>Making a rotation takes time in the cube of the dimension.</summary>
    private const int MostRotated = 2000;

    private static readonly string[] Names =
    [
        "Sphere", "Separable ellipsoid", "Separable Rastrigin", "Büche-Rastrigin", "Linear slope", "Attractive sector", "Step ellipsoid", "Rosenbrock",
        "Rotated Rosenbrock", "Ellipsoid", "Discus", "Bent cigar", "Sharp ridge", "Different powers", "Rastrigin", "Weierstrass",
        "Schaffer F7", "Ill-conditioned Schaffer F7", "Griewank-Rosenbrock", "Schwefel", "Gallagher, 101 peaks", "Gallagher, 21 peaks", "Katsuura", "Lunacek bi-Rastrigin",
    ];

    [Problem("bbob/f", count: 24)]
    internal static Definition Define(int number) => new(
        Names[number - 1],
        Source,
        number is <= 5 or 8 or 20 ? Dimensions.Any(10) : Dimensions.UpTo(MostRotated, 10),
        request =>
        {
            var instance = new BbobInstance(number, request.Dimension, request.Instance!.Value);
            return Landscape.Of(
                new BbobFunction(instance), SearchSpace.Box(request.Dimension, -5, 5), instance.Optimum, instance.Minimizer);
        },
        Instances.Official);

    [Suite]
    internal static Suite All() => Suite.Numbered("bbob", "The 24 noiseless functions of BBOB", Source, Enumerable.Range(1, Names.Length));
}
