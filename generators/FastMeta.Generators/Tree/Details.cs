namespace FastMeta.Generators.Tree;

/// <summary>
/// Scalar C# with holes. It runs once if its operands are uniform, and otherwise once for each active lane.
/// The holes are the operands, and then the results that it takes by reference.
/// </summary>
/// <param name="Cost">A guess at its time, in cycles.</param>
internal sealed record Snippet(string Template, int Cost)
{
    /// <summary>The cost of a call into code that is out of sight.</summary>
    public const int CallCost = 25;

    // Control characters, which no identifier holds and every literal escapes.
    private const char HoleStart = '\u0001', HoleEnd = '\u0002';

    public bool MayThrow { get; init; } = true;

    /// <summary>Whether it is a statement, whose results are all taken by reference.</summary>
    public bool IsStatement { get; init; }

    /// <summary>For each result taken by reference, the operand that it starts as; -1 for the default.</summary>
    public EquatableArray<int> Seeds { get; init; }

    /// <summary>Whether each run gives another object.</summary>
    public bool IsFresh { get; init; }

    public bool WritesMemory { get; init; }

    public bool HasEffect { get; init; }

    public Traits Traits { get; init; }

    /// <summary>The number of the field that it reads from a struct, if that is all that it does.</summary>
    public int? Field { get; init; }

    /// <summary>Whether it only puts a struct together from its fields.</summary>
    public bool Assembles { get; init; }

    /// <summary>Declarations that it needs in the host, to reach private fields.</summary>
    public EquatableArray<string> Accessors { get; init; }

    /// <summary>Why it cannot be written at all. That matters only if the kernel turns out to need it.</summary>
    public string? Obstacle { get; init; }

    /// <summary>For each operand that must be uniform, why; null for the others.</summary>
    public EquatableArray<string?> IfVarying { get; init; }

    /// <summary>Whether it needs no brackets inside another expression: it has no operator, and starts with no cast.</summary>
    public bool IsPrimary => Template.TakeWhile(letter => letter is not ('(' or '[')).Count() is > 0 and int head
        && !Template.Take(head).Any(letter => letter is ' ' or '-' or '+' or '!' or '~' or '^')
        && !Template.Contains(") ")
        && !Template.Contains("] ");

    public static string Hole(int index) => $"{HoleStart}{index}{HoleEnd}";

    public string Fill(Func<int, string> text)
    {
        string[] pieces = Template.Split(HoleStart, HoleEnd);
        return string.Concat(pieces.Select((piece, i) =>
            i % 2 == 0 ? piece : text(int.Parse(piece, System.Globalization.CultureInfo.InvariantCulture))));
    }
}

/// <summary>What a user should know about a snippet.</summary>
[Flags]
internal enum Traits
{
    None = 0,
    Allocates = 1,
    CallsAnotherAssembly = 2,
    DependsOnMachine = 4,
}

/// <summary>Where the scratch space keeps memories for later. Those of one shelf may share elements.</summary>
/// <param name="Key">The number of a column of the pool, or the type of the arrays that are known by a number.</param>
internal sealed record Shelf(object Key);

/// <summary>Marks a write to an object that only the active lanes can know of, so that it need not spare the others.</summary>
internal sealed record NewRow
{
    public static readonly NewRow Instance = new();
}

internal static class Snippets
{
    /// <summary>The exception with which a kernel says that a guess about the user's data is wrong.</summary>
    public const string GiveUp = "GiveUp";
}

/// <summary>A function of doubles. One with several results gives them through <c>out</c> parameters.</summary>
/// <param name="Owner">The full name of its class.</param>
internal sealed record LaneFunction(string Owner, string Name)
{
    public const string KernelMath = "global::FastMeta.KernelMath", ComplexMath = "global::FastMeta.Kernels.ComplexMath";
}

/// <summary>How the user's data lies in memory, which decides how lanes look things up in it.</summary>
internal enum Table
{
    /// <summary>An array or a span.</summary>
    Line,
    List,

    /// <summary>An array of two dimensions.</summary>
    Grid,
    Row,
    Rows,

    /// <summary>Only its indexer knows.</summary>
    Unknown,
}

internal enum Owner
{
    /// <summary><c>Vector</c> or <c>Vector512</c>.</summary>
    Vector,

    /// <summary>The runtime's class <c>Lanes</c>.</summary>
    Lanes,

    /// <summary>The same, for a method whose name ends in the width because no argument shows it.</summary>
    LanesOfWidth,

    /// <summary>The first operand.</summary>
    Receiver,
}

/// <summary>A method that generated code calls.</summary>
internal sealed record Member(Owner Owner, string Name)
{
    public bool MayThrow { get; init; }

    public bool HasEffect { get; init; }
}
