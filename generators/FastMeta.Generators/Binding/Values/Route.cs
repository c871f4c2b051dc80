namespace FastMeta.Generators.Binding;

/// <summary>How every evaluation reaches one thing of the user's: from <c>this</c>, a static field or a captured variable, through fields.</summary>
/// <param name="Member">A field or a captured variable; null for <c>this</c>.</param>
internal sealed record Route(Route? Owner, ISymbol? Member)
{
    public static readonly Route This = new(null, null);

    /// <summary>Whether writing it writes the user's own storage, and not a copy of a struct.</summary>
    public bool IsVariable => Member is not IFieldSymbol { IsStatic: false, ContainingType.IsValueType: true } || Owner == This;
}

/// <summary>How a kernel holds something that outlives the evaluation.</summary>
internal enum Keeping
{
    /// <summary>An integer that is only ever added to.</summary>
    Counter,

    /// <summary>A number that is written before it is read.</summary>
    Value,

    /// <summary>An array whose elements are.</summary>
    Array,
}

/// <summary>A working array of the user's.</summary>
internal sealed class KeptArray(ISymbol member, bool isPromised)
{
    public ISymbol Member => member;

    public bool IsPromised => isPromised;

    /// <summary>Whether any code that is bound so far writes it. If none does, a read surely finds what the last evaluation left.</summary>
    public bool HasWrites { get; set; }
}
