namespace FastMeta.Generators.Model;

/// <summary>
/// Gaps in the text of the lane model, which the writer fills in for each vector width. They are control characters,
/// which no identifier holds and every literal escapes.
/// </summary>
internal static class Gaps
{
    /// <summary>"Vector" or "Vector512".</summary>
    public const string Vec = "\u0001";

    /// <summary>Nothing or "512".</summary>
    public const string Width = "\u0002";

    // Namespaces, which are written only where a name of the user's would hide ours.
    public const string InKernels = "\u0003", InFastMeta = "\u0004", InSystem = "\u0005";

    public const string Lanes = InKernels + "Lanes";
    public const string Doubles = Vec + "<double>", Longs = Vec + "<long>";

    /// <summary>The names that generated code spells without a namespace.</summary>
    public static readonly string[] ShortNames =
    [
        "Vector", "Vector512", "Lanes", "Boxes", "LaneScratch", "LaneStreams", "KernelMath", "ComplexMath",
        "Row", "RandomSource", "Distribution", "IObjective", "Span", "ReadOnlySpan",
    ];
}

/// <summary>A line, or the header of a block.</summary>
/// <param name="IsExpression">Whether it could stand in the header of a for loop.</param>
internal sealed record Statement(string Text, EquatableArray<Statement>? Body = null, bool IsExpression = false)
{
    public int Size => 1 + (Body?.Sum(statement => statement.Size) ?? 0);
}

internal enum Inlining
{
    Default,
    Always,
    Never,
}

internal sealed record LaneMethod(string Signature, Inlining Inlining, EquatableArray<Statement> Body);

/// <summary>A lifted method, first, and everything that it calls.</summary>
/// <param name="Name">The name of the first method.</param>
/// <param name="Accessors">Declarations that reach private fields of other types.</param>
/// <param name="InnerObjectives">Types of objectives whose kernels this one calls.</param>
internal sealed record LaneKernel(
    string Name,
    EquatableArray<LaneMethod> Methods,
    EquatableArray<string> Accessors,
    EquatableArray<string> InnerObjectives,
    bool TakesMask,
    bool TakesScratch);
