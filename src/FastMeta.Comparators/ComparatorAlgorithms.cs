namespace FastMeta.Comparators;

/// <summary>The algorithms of the FastMeta.Comparators package, by id.</summary>
[AlgorithmCatalogue]
public static partial class ComparatorAlgorithms;
