using System.Collections.Immutable;
using FsCheck;

namespace FastMeta.Generators.Tests.Fuzzing;

/// <summary>A variable, or a part of one, that holds a value of the sort.</summary>
internal sealed record Local(string Name, Sort Sort, bool IsWritable = true, bool CanBeCaptured = true);

/// <summary>An array or span of at least four numbers that the program may write.</summary>
internal sealed record Scratch(string Name, Sort Element, bool IsArray);

/// <summary>A helper or local function. Each parameter has a modifier, such as <c>ref</c>, or an empty one.</summary>
internal sealed record Function(string Name, Sort Returns, (string Modifier, Sort Sort)[] Parameters);

/// <summary>What the code at some place in a program can name and do.</summary>
/// <param name="Names">Names for the locals, in the order in which they are used.</param>
/// <param name="Result">Generates what a <c>return</c> gives.</param>
internal sealed record Scope(string[] Names, Func<Scope, Gen<Code>> Result)
{
    private const int NamesPerLevel = 5;

    public ImmutableList<Local> Locals { get; init; } = [];

    public ImmutableList<Scratch> Scratch { get; init; } = [];

    public ImmutableList<Function> Functions { get; init; } = [];

    public ImmutableList<(string Name, Thing Kind)> Things { get; init; } = [];

    /// <summary>Whether to write objects, collections, delegates and queries.</summary>
    public bool MakesThings { get; init; }

    /// <summary>Whether it is a lambda that must change nothing.</summary>
    public bool IsHarmless { get; init; }

    public string[] Arrays => [.. Scratch.Where(scratch => scratch.IsArray).Select(scratch => scratch.Name)];

    /// <summary>How many more levels expressions may nest.</summary>
    public int Depth { get; init; } = 2;

    /// <summary>How many more levels statements may nest.</summary>
    public int Nesting { get; init; } = 3;

    public bool CanBreak { get; init; }

    public bool CanContinue { get; init; }

    /// <summary>Whether the objective's own members are in reach.</summary>
    public bool HasThis { get; init; }

    /// <summary>Whether to write what may throw. Most programs do not, so that all their points are compared.</summary>
    public bool MayThrow { get; init; }

    /// <summary>Whether to write what the generator may refuse. If it does not refuse, the kernel must still be right.</summary>
    public bool MayBeRefused { get; init; }

    /// <summary>A name that no enclosing block uses, before or after. Sibling blocks use the same names.</summary>
    public string Name => Declared < NamesPerLevel && Level * NamesPerLevel + Declared < Names.Length
        ? Names[Level * NamesPerLevel + Declared]
        : $"v{Level}_{Declared}";

    public Scope Deeper => this with { Depth = Depth - 1 };

    public Scope Inner => this with { Level = Level + 1, Declared = 0 };

    /// <summary>This scope with <see cref="Name"/> taken.</summary>
    public Scope Next => this with { Declared = Declared + 1 };

    public Scope InLoop => this with { CanBreak = true, CanContinue = true };

    public Scope InLocalFunction => Inner with
    {
        Locals = Locals.RemoveAll(local => !local.CanBeCaptured),
        Scratch = Scratch.RemoveAll(scratch => !scratch.IsArray),
        Functions = Functions.RemoveAll(function => function.Name == Programs.InstanceHelper),
        CanBreak = false,
        CanContinue = false,
        HasThis = false,
    };

    /// <summary>For a lambda that the library may skip, which can read variables but neither change anything nor throw.</summary>
    public Scope Harmless => InLocalFunction with
    {
        Locals =
        [
            .. Locals.Where(local => local.CanBeCaptured && local.Sort != Sort.Vec).Select(local => local with { IsWritable = false }),
            .. Arrays.Select(array => new Local($"{array}[1]", Sort.Double, IsWritable: false)),
        ],
        Scratch = [],
        Functions = [],
        Things = [],
        IsHarmless = true,
        MayThrow = false,
    };

    private int Level { get; init; }

    private int Declared { get; init; }

    /// <summary>Declares <see cref="Name"/>.</summary>
    public Scope Declare(Sort sort, bool isWritable = true, bool canBeCaptured = true) =>
        Next.With(new Local(Name, sort, isWritable, canBeCaptured && sort != Sort.Span));

    public Scope Declare(Thing kind) => Next with { Things = Things.Add((Name, kind)) };

    public string[] Named(Thing kind) => [.. Things.Where(thing => thing.Kind == kind).Select(thing => thing.Name)];

    public Scope With(Local local) => this with { Locals = Locals.Add(local).AddRange(Fields(local)) };

    /// <summary>The locals of a sort. Those declared last come several times, or most would never be used.</summary>
    public string[] Readable(Sort sort) => FavourRecent(Locals.Where(local => local.Sort == sort));

    public string[] Writable(Sort sort) => FavourRecent(Locals.Where(local => local.Sort == sort && local.IsWritable));

    public Scratch[] ScratchOf(Sort element) => [.. Scratch.Where(scratch => scratch.Element == element)];

    private static string[] FavourRecent(IEnumerable<Local> locals) => [.. locals.Concat(locals.TakeLast(3)).Concat(locals.TakeLast(1)).Select(local => local.Name)];

    private static Local[] Fields(Local whole)
    {
        Local Field(string name, Sort sort) => whole with { Name = $"{whole.Name}.{name}", Sort = sort };
        return whole.Sort switch
        {
            Sort.Vec => [Field("X", Sort.Double), Field("Y", Sort.Double)],
            Sort.Tuple => [Field("Item1", Sort.Double), Field("Item2", Sort.Int)],
            _ => [],
        };
    }
}
