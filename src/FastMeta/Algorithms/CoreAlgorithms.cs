namespace FastMeta.Algorithms;

/// <summary>The algorithms of the FastMeta package for one objective, by id. For several, see <see cref="FrontAlgorithms"/>.</summary>
public static partial class CoreAlgorithms
{
    /// <summary>The algorithms, in order of id.</summary>
    public static AlgorithmCatalogue Catalogue { get; } = new(Declared.Catalogue.Where(algorithm => algorithm.IsPublic && !algorithm.FindsFronts));

    [AlgorithmCatalogue]
    private static partial class Declared;
}
