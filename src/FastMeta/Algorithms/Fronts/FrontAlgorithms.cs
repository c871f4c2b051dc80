namespace FastMeta.Algorithms;

/// <summary>The algorithms for several objectives, by id.</summary>
public static class FrontAlgorithms
{
    /// <summary>They stand apart from <see cref="CoreAlgorithms"/>, each of which can run any problem with one objective.</summary>
    public static AlgorithmCatalogue Catalogue { get; } = new([new AutoFront(), new MultiObjectiveHummingbird(), new Nsga2()]);
}
