using FastMeta.Algorithms;

namespace FastMeta.Comparators.Tests.Engine;

/// <summary>The base of tests that hold for every catalogued algorithm, those added later included.</summary>
public abstract class EveryAlgorithm
{
    private static readonly AlgorithmCatalogue Catalogue = new([.. CoreAlgorithms.Catalogue, .. ComparatorAlgorithms.Catalogue]);

    /// <summary>Each id, and a second name such as "aha+deferred" for an algorithm that has another way of updating.</summary>
    public static IEnumerable<string> Names => Catalogue.SelectMany(algorithm => algorithm.Settings
        .Where(setting => setting.Name == "updating")
        .Select(setting => $"{algorithm.Id}+{(setting.Default == "deferred" ? "immediate" : "deferred")}")
        .Prepend(algorithm.Id));

    public static TheoryData<string> All => [.. Names];

    /// <summary>The algorithms that must also find the optimum. The others may miss it honestly.</summary>
    public static TheoryData<string> Strong => [.. Names.Where(IsStrong)];

    public static AnyAlgorithm Get(string name) =>
        name.Split('+') is [var id, var updating] ? Catalogue.Get(id).With("updating", updating) : Catalogue.Get(name);

    protected static bool IsStrong(string name) => name is "auto" or "de" or "lshade" or "jso" or "lsrtde" || name.Contains("cma", StringComparison.Ordinal);

    protected static Budget Evaluations(long count) => new() { Evaluations = count };
}
