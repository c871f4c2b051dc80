namespace FastMeta.Tracking;

/// <summary>The algorithm on which a piece of work depends: that of a run, or the one that draws a kernel's points.</summary>
internal sealed record AlgorithmVersion(string Id, int Revision)
{
    public static AlgorithmVersion Of(AnyAlgorithm algorithm) => new(algorithm.Id, algorithm.Revision);
}
