namespace FastMeta.Generators.Lifting;

internal enum Ownership
{
    /// <summary>It belongs to this evaluation, which may write it.</summary>
    Own,

    /// <summary>A result or a read-only variable. A method that changes it changes a copy.</summary>
    Copy,

    /// <summary>It outlives the evaluation, so writing it is a side effect.</summary>
    Foreign,
}

/// <summary>A local, a parameter or an element of a buffer.</summary>
internal sealed class Variable(Value value)
{
    public Value Value { get; set; } = value;

    /// <summary>Identifies it from pass to pass. Null where its shape cannot widen.</summary>
    public object? Key { get; init; }

    public string Name { get; init; } = "";

    /// <summary>The index of the region that declares it; -1 if it outlives the method.</summary>
    public int Depth { get; init; } = -1;

    /// <summary>Whether lanes that were idle on entry to the method may read it later.</summary>
    public bool IsShared { get; init; }

    /// <summary>For an element with a varying index: the buffer's columns, and the index.</summary>
    public (Value Columns, Value Index)? Scatter { get; init; }

    public bool IsWritten { get; set; }
}

/// <summary>A variable, or a field inside it.</summary>
internal sealed record Place(Variable Root, Ownership Ownership = Ownership.Own)
{
    public IReadOnlyList<int> Path { get; init; } = [];

    public ITypeSymbol Type { get; init; } = Root.Value.Type;

    public bool Overlaps(Place other) => Root == other.Root && Path.Zip(other.Path, (i, j) => i == j).All(same => same);

    public Place Field(int index, ITypeSymbol type) => this with { Path = [.. Path, index], Type = type };
}

/// <summary>The left side of an assignment, with its indices already evaluated.</summary>
internal sealed record Target(ITypeSymbol Type, Func<Value> Read, Action<Value> Write);

/// <param name="Place">Where it lives, if the callee may write there.</param>
internal sealed record Argument(Value Value, Place? Place = null);
