using System.Runtime.CompilerServices;

namespace FastMeta.Generators.Tree;

/// <summary>A step of a routine. Statements are immutable, and compare by identity so that analyses can keep tables of them.</summary>
internal abstract record Statement
{
    public virtual bool Equals(Statement? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => RuntimeHelpers.GetHashCode(this);
}

/// <summary>Runs one operation. Its results are in scope for the rest of the block.</summary>
internal sealed record Let(IReadOnlyList<Local> Results, Op Op) : Statement
{
    public Local Result => Results[0];
}

internal sealed record Store(Local Variable, Operand Value) : Statement
{
    public Origin? Origin { get; init; }
}

internal sealed record If(Operand Condition, IReadOnlyList<Statement> Then, IReadOnlyList<Statement> Else) : Statement
{
    /// <summary>Whether it only skips code that no lane wants, so that running that code anyway changes no lane's result.</summary>
    public bool IsGuard { get; init; }
}

/// <summary>Jumps to the end of the region with this label.</summary>
internal sealed record Exit(Label Target) : Statement;

/// <summary>Code that an <see cref="Exit"/> can leave.</summary>
internal abstract record Region(Label Label, IReadOnlyList<Statement> Body) : Statement;

/// <summary>Runs its body once.</summary>
internal sealed record Scope(Label Label, IReadOnlyList<Statement> Body) : Region(Label, Body)
{
    /// <summary>Whether the source asked for it to stay a method of its own, as rarely used code does.</summary>
    public bool StaysApart { get; init; }
}

/// <summary>Repeats its body until an exit, or once for each item of a collection.</summary>
internal sealed record Loop(Label Label, IReadOnlyList<Statement> Body, Each? Each = null) : Region(Label, Body);

/// <summary>A <c>foreach</c> over a collection that only its enumerator can walk.</summary>
internal sealed record Each(Local Item, Operand Collection, Origin? Origin = null);

internal sealed class Label(string hint)
{
    public string Hint => hint;
}
