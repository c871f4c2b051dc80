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

/// <summary>An <c>[Objective]</c> type, or a delegate that is handed to an optimizer.</summary>
/// <param name="Kernel">Null if it runs as scalar code.</param>
internal sealed record ObjectiveModel(HostType Host, Signature Signature, KernelModel? Kernel) : ITarget<ObjectiveModel>
{
    public Binding.Home Home { get; init; }

    /// <summary>The type of the source's object; null if the kernel has no use for one.</summary>
    public string? SelfType { get; init; }

    /// <summary>Which of the members that make an objective are static.</summary>
    public EquatableArray<string> StaticMembers { get; init; }

    public bool HasEqualities { get; init; }

    public FunctionModel? Function { get; init; }

    public ObjectiveModel WithoutKernel() => this with { Kernel = null };
}

/// <summary>What a kernel must find through its delegate.</summary>
/// <param name="HostName">The runtime's name for the type that the source is in.</param>
/// <param name="IsVirtual">Whether the delegate may lead to an override instead.</param>
internal sealed record FunctionModel(
    string DelegateType, EquatableArray<Capture> Captures, string HostName, string Assembly, bool IsVirtual);

/// <summary>A variable that a lambda uses from around it.</summary>
/// <param name="Field">The kernel's field that leads to it.</param>
internal sealed record Capture(string Name, string Type, string Field);

/// <summary>A call of the optimizer whose delegate has a kernel.</summary>
/// <param name="Attribute">Says where the call is, and so changes with any edit to its file.</param>
internal sealed record InterceptionModel(
    ObjectiveModel Objective, string Attribute, string ReturnType, string Method, EquatableArray<(string Type, string Name)> Parameters);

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
