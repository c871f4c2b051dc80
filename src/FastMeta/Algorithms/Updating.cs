namespace FastMeta.Algorithms;

/// <summary>When a member's new point becomes visible to the other members. The choice changes how an algorithm searches.</summary>
public enum Updating
{
    /// <summary>Each member sees what the members before it did, so most points are evaluated one at a time.</summary>
    Immediate,

    /// <summary>A whole generation is built from one state and evaluated together, which fills the SIMD lanes.</summary>
    Deferred,
}
