using Microsoft.CodeAnalysis.Operations;

namespace FastMeta.Generators.Binding;

/// <summary>What the binder knows of a C# value. Only numbers and the user's data reach the tree; the rest dissolves here.</summary>
internal abstract record Value(ITypeSymbol Type);

/// <summary>A number, or something of the user's that is held whole. Its type may be more derived than the source says.</summary>
internal sealed record Scalar(ITypeSymbol Type, Operand Operand) : Value(Type)
{
    /// <summary>For an object that the evaluation makes on the heap: why it could not be dissolved. That is the true reason if using it fails.</summary>
    public Refusal? Cause { get; init; }

    /// <summary>Null unless every evaluation reaches it by the same fields.</summary>
    public Route? Route { get; init; }

    /// <summary>Whether the object is known to be of just its type, and of none derived from it.</summary>
    public bool IsExact { get; init; }
}

/// <summary>A struct or tuple, taken apart.</summary>
internal sealed record Fields(ITypeSymbol Type, IReadOnlyList<Value> Parts) : Value(Type);

/// <summary>Something that the evaluation made, and that generated code never makes as such.</summary>
/// <param name="Site">Where it was made, in case that has to be left as it stands after all.</param>
internal abstract record Made(ITypeSymbol Type, Site? Site) : Value(Type);

/// <summary>An array or span that the evaluation owns.</summary>
/// <param name="Columns">A memory for each number in an element.</param>
/// <param name="Lengths">One for each dimension.</param>
internal sealed record Buffer(ITypeSymbol Type, Site? Site, IReadOnlyList<Operand> Columns, IReadOnlyList<Operand> Lengths) : Made(Type, Site)
{
    public int Born { get; init; }

    /// <summary>The user's array that it stands for, if any. Its second column then says which elements are written.</summary>
    public KeptArray? Kept { get; init; }

    public ITypeSymbol ElementType => Type.ElementType()!;
}

/// <summary>An object, held as its fields.</summary>
internal sealed record Instance(ITypeSymbol Type, Site? Site, ObjectState State) : Made(Type, Site);

/// <summary>An object in the pool, or null.</summary>
internal sealed record Handle(ITypeSymbol Type, Operand Number) : Made(Type, Site: null)
{
    /// <summary>When it was made; 0 if that is not known.</summary>
    public int Born { get; init; }

    /// <summary>Its exact class, where a test has shown that.</summary>
    public INamedTypeSymbol? Class { get; init; }
}

/// <summary>A field of a class, or a property of an anonymous type.</summary>
internal sealed record ObjectMember(ITypeSymbol? Owner, string Name, ITypeSymbol Type)
{
    public string Key => $"{Owner?.MetadataName}.{Name}";
}

/// <summary>A delegate whose code is known.</summary>
/// <param name="Frame">Where its captured variables are.</param>
/// <param name="Target">The object of an instance method.</param>
internal sealed record Closure(
    ITypeSymbol Type, Site? Site, IMethodSymbol Method, Frame Frame, Cell? Target, IDelegateCreationOperation Creation)
    : Made(Type, Site)
{
    /// <summary>Whether it was handed to a query that does not always call it.</summary>
    public bool MayBeSkipped { get; init; }
}

/// <summary>A call of an iterator. Its body is inlined wherever a loop walks it.</summary>
/// <param name="Caller">The frame that made the call.</param>
internal sealed record Sequence(
    ITypeSymbol Type, Site? Site, IMethodSymbol Method, Frame Caller, Cell? Receiver, IReadOnlyList<Cell> Arguments)
    : Made(Type, Site);

/// <summary>The fields of one object.</summary>
/// <param name="type">Its exact type.</param>
/// <param name="class">The same, or the model that stands for a library's.</param>
internal sealed class ObjectState(ITypeSymbol type, INamedTypeSymbol @class, int born)
{
    public ITypeSymbol Type => type;

    public INamedTypeSymbol Class => @class;

    public int Born => born;

    public Dictionary<string, Cell> Cells { get; } = [];

    public int LastWritten { get; set; }

    /// <summary>Whether it has been copied, or is a copy. The two stand for one object, so neither may change.</summary>
    public bool IsFrozen { get; set; }
}
