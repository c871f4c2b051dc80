using FastMeta.Algorithms;

namespace FastMeta.Comparators.Tests.Engine;

/// <summary>The base of tests that hold for every catalogued algorithm, those added later included.</summary>
public abstract class EveryAlgorithm
{
    private const string Deferred = "+deferred";

    private static readonly AlgorithmCatalogue Catalogue = new([.. CoreAlgorithms.Catalogue, .. ComparatorAlgorithms.Catalogue]);

    /// <summary>Each id, and a second name for an algorithm that can also update a whole generation at once.</summary>
    public static IEnumerable<string> Names => Catalogue.SelectMany(algorithm =>
        algorithm.Settings.Any(setting => setting is { Name: "updating", Default: not "deferred" }) ? [algorithm.Id, algorithm.Id + Deferred] : new[] { algorithm.Id });

    public static TheoryData<string> All => [.. Names];

    /// <summary>The algorithms that must also find the optimum. The others may miss it honestly.</summary>
    public static TheoryData<string> Strong => [.. Names.Where(IsStrong)];

    public static AnyAlgorithm Get(string name) =>
        name.EndsWith(Deferred, StringComparison.Ordinal) ? Catalogue.Get(name[..^Deferred.Length]).With("updating", "deferred") : Catalogue.Get(name);

    protected static bool IsStrong(string name) => name is "auto" or "de" or "lshade" or "jso" or "lsrtde" || name.Contains("cma", StringComparison.Ordinal);

    protected static Budget Evaluations(long count) => new() { Evaluations = count };
}
