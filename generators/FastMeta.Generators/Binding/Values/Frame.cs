namespace FastMeta.Generators.Binding;

/// <summary>One inlined copy of a method.</summary>
/// <param name="site">The call that it is inlined at; null for the kernel's own method.</param>
internal sealed class Frame(IMethodSymbol method, TypeMap types, Site? site)
{
    public IMethodSymbol Method => method;

    public TypeMap Types => types;

    public Site? Site => site;

    public Frame? Caller { get; init; }

    /// <summary>For a lambda or a local function, the frame whose variables it sees.</summary>
    public Frame? Outer { get; init; }

    public Place? Self { get; init; }

    /// <summary>Whether the code is our model of a library, which no message should point into.</summary>
    public bool IsModel { get; init; }

    public Dictionary<object, Place> Variables { get; } = [];

    /// <summary>Where each <c>break</c> and <c>continue</c> goes.</summary>
    public Dictionary<ILabelSymbol, Label> Jumps { get; } = new(SymbolEqualityComparer.Default);

    public Label End { get; } = new("returned");

    public Cell? Result { get; set; }

    /// <summary>For an iterator, binds the body of the loop that walks it.</summary>
    public Action<Value>? Yield { get; set; }

    /// <summary>The object that an initializer is filling in, or that a property pattern is testing.</summary>
    public Place? Implicit { get; set; }

    public Place? Find(object variable) => Variables.Get(variable) ?? Outer?.Find(variable);

    public bool IsInside(IMethodSymbol other) =>
        Method.OriginalDefinition.Same(other.OriginalDefinition) || Caller?.IsInside(other) == true;
}
