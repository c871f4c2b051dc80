using FastMeta.Algorithms;

namespace FastMeta;

// The engine's one reference to an algorithm.
public abstract partial class Optimizer
{
    /// <summary>The algorithm that runs when none is named.</summary>
    public static AnyAlgorithm DefaultAlgorithm { get; } = AnyAlgorithm.From(default(Auto));
}
