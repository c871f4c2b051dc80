namespace FastMeta.Generators.Binding;

/// <summary>Something that can be read, and perhaps written. A parameter by reference is its argument's place, so aliases are exact.</summary>
internal abstract class Place(ITypeSymbol type)
{
    public ITypeSymbol Type => type;
}

/// <summary>A local, a parameter, a result or a field of an object. Its first value decides which variables of the tree hold it.</summary>
/// <param name="key">Identifies it from one attempt at binding to the next.</param>
internal sealed class Cell(ITypeSymbol type, Site key, string? name, int born) : Place(type)
{
    public Site Key => key;

    public string? Name => name;

    public int Born => born;

    /// <summary>A cell for each field of a struct.</summary>
    public IReadOnlyList<Cell>? Fields { get; set; }

    /// <summary>A value whose operands are the variables; null until the first assignment.</summary>
    public Value? Shape { get; set; }

    /// <summary>Whether the shape is an object of its own, into which the fields of others are copied.</summary>
    public bool HoldsCopies { get; set; }

    /// <summary>The object that it is a field of.</summary>
    public ObjectState? Owner { get; init; }

    /// <summary>A block at its declaration, where its variables are cleared so that no earlier value seems to be in use.</summary>
    public List<Statement>? Declaration { get; init; }
}

/// <summary>An element of a buffer, or a field of one.</summary>
internal sealed class ElementPlace(ITypeSymbol type, IReadOnlyList<Operand> columns, Operand index, int born) : Place(type)
{
    public ElementPlace(Buffer buffer, Operand index)
        : this(buffer.ElementType, buffer.Columns, index, buffer.Born) => Kept = buffer.Kept;

    public KeptArray? Kept { get; }

    public int Born => born;

    public IReadOnlyList<Operand> Columns => columns;

    public Operand Index => index;
}

/// <summary>A result, or a variable of the user's that outlives the evaluation.</summary>
/// <param name="foreignName">What to call it if it outlives the evaluation; null for a value that a method may change a copy of.</param>
internal sealed class FixedPlace(Value value, string? foreignName = null) : Place(value.Type)
{
    public Value Value => value;

    public string? ForeignName => foreignName;

    /// <summary>What a kernel could hold in its own variables, were this written; null if nothing.</summary>
    public (Route Route, Keeping Keeping)? Keepable { get; init; }
}

/// <summary>An integer of the user's that the evaluation only adds to.</summary>
internal sealed class CounterPlace(ITypeSymbol type, Cell added, ISymbol member) : Place(type)
{
    public Cell Added => added;

    public ISymbol Member => member;
}

/// <summary>A read-only view. A method that changes it changes a copy.</summary>
internal sealed class ReadOnlyPlace(Place inner) : Place(inner.Type)
{
    public Place Inner => inner;
}

/// <summary>A property or an indexer, with its receiver and indices already evaluated.</summary>
internal sealed class AccessorPlace(ITypeSymbol type, Func<Value> get, Action<Value> set) : Place(type)
{
    public Func<Value> Get => get;

    public Action<Value> Set => set;
}
