namespace FastMeta.Generators.Model;

/// <summary>The user's partial type that receives generated members.</summary>
/// <param name="Declarations">The partial declarations to reopen, outermost first.</param>
/// <param name="FileName">A name for generated files that no other type in the compilation has.</param>
internal sealed record HostType(string? Namespace, EquatableArray<string> Declarations, string FileName)
{
    /// <summary>Whether a name such as Vector means something of the user's here, so that ours need their namespaces.</summary>
    public bool HidesOurNames { get; init; }
}

/// <summary>Something that gets a generated file.</summary>
internal interface ITarget<out TSelf>
{
    HostType Host { get; }

    TSelf WithoutKernel();
}

/// <summary>An <c>[Objective]</c> struct.</summary>
/// <param name="Draws">The distribution of each noise parameter.</param>
/// <param name="Kernel">Null if it runs as scalar code.</param>
internal sealed record ObjectiveModel(HostType Host, bool HasConstraints, bool HasEqualities, EquatableArray<string> Draws, KernelModel? Kernel)
    : ITarget<ObjectiveModel>
{
    public ObjectiveModel WithoutKernel() => this with { Kernel = null };
}

internal enum RuleKind
{
    /// <summary>Returns the new value of a coordinate.</summary>
    Map,

    /// <summary>Works through its <c>ref</c> and <c>out</c> rows alone.</summary>
    InPlace,

    /// <summary>Returns a term of a sum over the coordinates.</summary>
    Sum,
}

internal enum RuleRole
{
    Uniform,
    Each,
    Draw,
    Coordinate,
}

/// <param name="Modifier">"ref ", "out ", "in " or nothing.</param>
internal sealed record RuleParameter(string Name, RuleRole Role, string Type, string Modifier, string? Distribution);

/// <summary>An <c>[UpdateRule]</c> or <c>[SumRule]</c> method.</summary>
/// <param name="UniqueName">The name, numbered where the rule is overloaded.</param>
/// <param name="Kernel">Null if it runs as scalar code.</param>
internal sealed record RuleModel(
    HostType Host, string Name, string UniqueName, string Modifiers, RuleKind Kind, EquatableArray<RuleParameter> Parameters, KernelModel? Kernel)
    : ITarget<RuleModel>
{
    public RuleModel WithoutKernel() => this with { Kernel = null };
}

/// <summary>A <c>[LaneFunction]</c> method.</summary>
internal sealed record LaneFunctionModel(HostType Host, string Name, string UniqueName, KernelModel Kernel) : ITarget<LaneFunctionModel>
{
    /// <summary>The runtime cannot do without its vector overloads.</summary>
    public LaneFunctionModel WithoutKernel() => this;
}
