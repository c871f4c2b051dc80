namespace FastMeta.Algorithms;

/// <summary>The algorithms of the FastMeta package, by id.</summary>
[AlgorithmCatalogue]
public static partial class CoreAlgorithms;
