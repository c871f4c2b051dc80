using FastMeta.Generators.Model;

namespace FastMeta.Generators.Lifting;

internal enum Passing
{
    ByValue,

    /// <summary><c>ref</c> and <c>out</c>. The caller's other lanes must stay as they are.</summary>
    ByReference,

    /// <summary>A struct's <c>this</c> and a local function's captured variables: by reference if the method writes them.</summary>
    Implicit,

    /// <summary>A kernel's own <c>ref</c> parameter, whose idle lanes nobody reads.</summary>
    KernelRef,

    /// <summary>A kernel's own <c>out</c> parameter.</summary>
    KernelOut,
}

/// <param name="Key">Identifies the variable inside the method.</param>
internal sealed record Input(object Key, string Name, Value Shape, Passing Passing, bool IsWritten = false)
{
    public bool IsByReference => Passing == Passing.Implicit ? IsWritten : Passing != Passing.ByValue;
}

/// <summary>A method and the way that it is called. Each different request gives a method of its own.</summary>
/// <param name="OnHost">Whether its <c>this</c> is the host itself, so that it stays an instance method.</param>
/// <param name="IsMasked">Whether the caller may have idle lanes.</param>
internal sealed record Request(IMethodSymbol Method, TypeMap Types, IReadOnlyList<Input> Inputs, bool OnHost, bool IsMasked = false)
{
    /// <summary>Whether it is the annotated method, whose result is always a vector.</summary>
    public bool IsKernel { get; init; }

    public string Key => $"{Types.Key}|{OnHost}|{IsMasked}|{IsKernel}|{string.Join(",", Inputs.Select(input => input.Shape.ShapeKey))}";
}

/// <summary>A method's lane form, and what its callers need to know.</summary>
internal sealed class LiftedMethod
{
    public string Name { get; set; } = "";

    /// <summary>With the shapes that the method needs, which may be wider than those asked for.</summary>
    public IReadOnlyList<Input> Inputs { get; set; } = [];

    public Value? Result { get; set; }

    public string ReturnType { get; set; } = "void";

    public string Parameters { get; set; } = "";

    public bool OnHost { get; set; }

    public Inlining Inlining { get; set; }

    public List<Statement> Body { get; set; } = [];

    public List<LiftedMethod> Callees { get; } = [];

    public List<string> InnerObjectives { get; } = [];

    /// <summary>Whether idle lanes could do harm in it, so that a caller that has some must say which.</summary>
    public bool NeedsMask { get; set; }

    public bool TakesScratch { get; set; }

    /// <summary>Whether it writes its caller's variables or buffers.</summary>
    public bool Writes { get; set; }

    /// <summary>Whether it may throw or take long, so that it must be skipped when no lane wants it.</summary>
    public bool IsRisky { get; set; }
}
