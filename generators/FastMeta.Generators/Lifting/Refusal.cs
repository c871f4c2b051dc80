namespace FastMeta.Generators.Lifting;

/// <summary>Ends the lifting of a method. The message completes "will run without SIMD because", and says what to change.</summary>
internal sealed class Refusal(string reason) : Exception(reason)
{
    /// <summary>The innermost expression that was being lifted.</summary>
    public Location? Location { get; set; }
}
