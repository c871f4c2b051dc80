namespace FastMeta.Generators.Printing;

/// <summary>How generated code names things, for one vector type.</summary>
/// <param name="IsWide">Whether it is <c>Vector512</c> rather than <c>Vector</c>.</param>
/// <param name="IsQualified">Whether our names need their namespaces, because the user has names that hide them.</param>
internal sealed record Dialect(bool IsWide, bool IsQualified)
{
    /// <summary>The names that generated code spells without a namespace.</summary>
    public static readonly string[] ShortNames =
    [
        "Vector", "Vector512", "Lanes", "Boxes", "Two", "Four", "LaneScratch", "LaneStreams", "KernelMath", "ComplexMath", "Row", "RandomSource",
        "Distribution", "IObjective", "Span", "ReadOnlySpan",
    ];

    public static readonly string[] Namespaces = ["System", "System.Numerics", "System.Runtime.Intrinsics", "FastMeta", "FastMeta.Kernels"];

    public string Vector => IsWide ? Name("System.Runtime.Intrinsics", "Vector512") : Name("System.Numerics", "Vector");

    public string Doubles => $"{Vector}<double>";

    /// <summary>What ends the name of a method that differs only in its width.</summary>
    public string Suffix => IsWide ? "512" : "";

    public string Lanes => InKernels("Lanes");

    public string InKernels(string name) => Name("FastMeta.Kernels", name);

    public string InFastMeta(string name) => Name("FastMeta", name);

    public string InSystem(string name) => Name("System", name);

    /// <summary>The element of the vector that holds a primitive type.</summary>
    public static string LaneOf(DataType type) => type.Kind switch
    {
        Kind.Bool => "double",
        < Kind.Int32 => "int",
        _ => type.Name!,
    };

    /// <param name="vectors">The number in flight.</param>
    public string TypeOf(DataType type, int vectors) => type switch
    {
        { IsMemory: true } => $"{InSystem("Span")}<{ElementOf(type, vectors)}>",
        { IsBoxed: true } => $"{InKernels("Boxes")}<{(type.Kind == Kind.Bool ? "double" : type.Name)}>",
        { InLanes: true, IsPrimitive: true } => $"{Vector}<{LaneOf(type)}>",
        _ => type.Name is null ? "var" : Shorten(type.Name),
    };

    public string ElementOf(DataType memory, int vectors)
    {
        string one = TypeOf(memory.Element!, vectors);
        return memory.HoldsLanes && vectors > 1 ? $"{InKernels(vectors == 2 ? "Two" : "Four")}<{one}>" : one;
    }

    /// <summary>A full name, without its namespace if it is one of ours.</summary>
    public string Shorten(string fullName)
    {
        string name = fullName.Substring(fullName.LastIndexOf('.') + 1);
        bool isOurs = ShortNames.Contains(name) && Namespaces.Any(space => fullName == $"global::{space}.{name}");
        return isOurs && !IsQualified ? name : fullName;
    }

    private string Name(string space, string name) => IsQualified ? $"global::{space}.{name}" : name;
}
