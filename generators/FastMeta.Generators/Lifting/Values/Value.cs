namespace FastMeta.Generators.Lifting;

internal enum Form
{
    /// <summary>The same in every lane, so plain scalar C#.</summary>
    Uniform,

    /// <summary>One value for each lane.</summary>
    Lanes,

    /// <summary>Consecutive integers. The text is the first lane's.</summary>
    Coordinate,

    /// <summary>A span of vectors: one field of a buffer's elements.</summary>
    Column,

    ReadOnlyColumn,

    /// <summary>A tuple or struct, taken apart into its fields.</summary>
    Fields,

    /// <summary>A span or array of varying elements. Its parts are the columns, then the lengths if it has several dimensions.</summary>
    Buffer,
}

/// <summary>How tightly an expression binds.</summary>
internal enum Rank
{
    Primary,
    Unary,
    Product,
    Sum,
    Loose,
}

/// <summary>What repeating or delaying an expression's text would do.</summary>
internal enum Life
{
    /// <summary>Repeating it repeats work.</summary>
    Computed,

    /// <summary>It is free to repeat, but a later assignment may change it.</summary>
    Variable,

    /// <summary>It never changes.</summary>
    Fixed,
}

/// <summary>
/// The lifted form of a C# value: a tree whose leaves are expressions. With its texts ignored, it serves as a shape,
/// which says how a variable, parameter or result is held.
/// </summary>
internal sealed record Value(ITypeSymbol Type, Form Form, string Text = "", Rank Rank = Rank.Primary, Life Life = Life.Computed)
{
    public IReadOnlyList<Value> Parts { get; init; } = [];

    public object? Constant { get; init; }

    /// <summary>Whether this is <c>default</c>, which fits any shape.</summary>
    public bool IsDefault { get; init; }

    public bool IsLeaf => Form is not (Form.Fields or Form.Buffer);

    public bool IsUniform => Form == Form.Uniform || (Form == Form.Fields && Parts.All(part => part.IsUniform));

    public bool HasBuffer => Form == Form.Buffer || Parts.Any(part => part.HasBuffer);

    public IEnumerable<Value> Leaves => IsLeaf ? [this] : Parts.SelectMany(part => part.Leaves);

    /// <summary>Equal for equal shapes of one type.</summary>
    public string ShapeKey => IsLeaf ? Form.ToString() : $"{Form}({string.Join(",", Parts.Select(part => part.ShapeKey))})";

    /// <summary>The text, safe in a list of arguments, where a bare comparison could parse as type arguments.</summary>
    public string Argument => Within(Rank.Sum);

    /// <summary>The text, safe before a dot or after a cast.</summary>
    public string Atom => Within(Rank.Primary);

    public string Within(Rank loosest) => Rank > loosest ? $"({Text})" : Text;

    public Value Map(Func<Value, Value> change) => IsLeaf ? change(this) : this with { Parts = [.. Parts.Select(part => part.Map(change))] };

    /// <summary>Combines the leaves of two values of one shape.</summary>
    public Value Zip(Value other, Func<Value, Value, Value> combine) =>
        IsLeaf ? combine(this, other) : this with { Parts = [.. Parts.Zip(other.Parts, (a, b) => a.Zip(b, combine))] };

    /// <summary>Another expression of this leaf's type and form.</summary>
    public Value Spelled(string text, Rank rank = Rank.Primary, Life life = Life.Computed) => new(Type, Form, text, rank, life);
}
