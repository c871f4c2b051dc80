namespace FastMeta.Generators.Tree;

internal enum Passing
{
    Value,
    Ref,
    Out,
}

/// <param name="Varies">Whether the caller has a value for each lane or, for a memory, elements for each lane.</param>
internal sealed record Parameter(Local Local, bool Varies, Passing Passing = Passing.Value);

/// <summary>A method, with all that it calls inlined. Its last statement is its only return.</summary>
/// <param name="Returns">The type of its result, or <see cref="DataType.Void"/>.</param>
internal sealed record Routine(string Name, IReadOnlyList<Parameter> Parameters, DataType Returns, IReadOnlyList<Statement> Body)
{
    /// <summary>Memory that the caller reads afterwards.</summary>
    public IReadOnlyList<Local> Outputs { get; init; } = [];

    /// <summary>The parameter that says which lanes are real; null if all are.</summary>
    public Local? Mask { get; init; }

    /// <summary>The parameter that scratch space comes from.</summary>
    public Local? Scratch { get; init; }

    /// <summary>
    /// Whether the caller sees its exceptions, so that they must keep their order. An objective's caller only learns that some
    /// lane fails, and then asks the source.
    /// </summary>
    public bool ShowsExceptions { get; init; }

    /// <summary>The number of vectors in each element of its lane memory.</summary>
    public int Vectors { get; init; } = 1;

    /// <summary>Whether the body uses a parameter.</summary>
    public bool Uses(Local? parameter) => parameter is not null && Body.Uses().Contains(parameter);
}
