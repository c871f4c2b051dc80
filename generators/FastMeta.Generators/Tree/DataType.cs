namespace FastMeta.Generators.Tree;

internal enum Kind
{
    Bool,
    SByte,
    Byte,
    Int16,
    UInt16,
    Char,
    Int32,
    UInt32,
    Int64,
    UInt64,
    Single,
    Double,

    /// <summary>Any other type of the user's or a library's. The kernel only hands its values on.</summary>
    Other,

    /// <summary>A span that the evaluation owns: the candidate, the constraints or scratch space.</summary>
    Memory,
}

/// <summary>The type of a value in the tree. An enum is its underlying integer.</summary>
/// <param name="Name">Its name in C#; null if generated code cannot name it.</param>
internal sealed record DataType(Kind Kind, string? Name)
{
    public static readonly DataType Bool = new(Kind.Bool, "bool");
    public static readonly DataType Int32 = new(Kind.Int32, "int");
    public static readonly DataType UInt32 = new(Kind.UInt32, "uint");
    public static readonly DataType Int64 = new(Kind.Int64, "long");
    public static readonly DataType Single = new(Kind.Single, "float");
    public static readonly DataType Double = new(Kind.Double, "double");
    public static readonly DataType Void = new(Kind.Other, "void");
    public static readonly DataType Scratch = new(Kind.Other, "global::FastMeta.Kernels.LaneScratch");

    /// <summary>What to call it in a message, if generated code cannot name it.</summary>
    public string? HiddenName { get; init; }

    /// <summary>What a memory holds.</summary>
    public DataType? Element { get; init; }

    /// <summary>Whether there is a value for each lane. It is false everywhere until masks are applied.</summary>
    public bool InLanes { get; init; }

    /// <summary>Whether the lanes are a small array rather than a vector.</summary>
    public bool IsBoxed { get; init; }

    /// <summary>Whether it can live on the stack only, so that no array can hold one for each lane.</summary>
    public bool IsRefLike { get; init; }

    public bool IsInteger => Kind is >= Kind.SByte and <= Kind.UInt64;

    public bool IsReal => Kind is Kind.Single or Kind.Double;

    /// <summary>Whether a vector can hold it.</summary>
    public bool IsPrimitive => Kind <= Kind.Double;

    public bool IsUnsigned => Kind is Kind.Byte or Kind.UInt16 or Kind.Char or Kind.UInt32 or Kind.UInt64;

    public bool Is64Bit => Kind is Kind.Int64 or Kind.UInt64 or Kind.Double;

    public bool IsMemory => Kind == Kind.Memory;

    /// <summary>The same type with a value for each lane. A memory stays one span, of vectors.</summary>
    public DataType Lanes => IsMemory ? this with { Element = Element!.Lanes } : this with { InLanes = true, IsBoxed = !IsPrimitive };

    /// <summary>The type of one lane.</summary>
    public DataType Scalar => IsMemory ? this with { Element = Element!.Scalar } : this with { InLanes = false, IsBoxed = false };

    /// <summary>Whether it, or what it holds, differs between lanes.</summary>
    public bool HoldsLanes => InLanes || Element is { InLanes: true };

    public static DataType MemoryOf(DataType element) => new(Kind.Memory, "memory") { Element = element, IsRefLike = true };

    public override string ToString() => IsMemory ? $"{Element}[]" : (Name ?? "var") + (InLanes ? "*" : "");
}
