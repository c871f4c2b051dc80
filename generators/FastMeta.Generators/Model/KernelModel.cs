namespace FastMeta.Generators.Model;

internal enum Inlining
{
    Default,
    Always,
    Never,
}

/// <summary>A method that can be lifted. Optimizing and printing start from this, so they are skipped while it stays equal.</summary>
/// <param name="BareNames">Names that its snippets use or declare, and that a local must not take.</param>
internal sealed record KernelModel(KernelTree Tree, Inlining Inlining, EquatableArray<string> BareNames)
{
    /// <summary>" static", " readonly" or nothing.</summary>
    public string Modifier { get; init; } = "";

    public string Accessibility { get; init; } = "";

    public bool IsDebugBuild { get; init; }

    public bool ChecksOverflow { get; init; }

    /// <summary>Members of the host whose names a generated method could want.</summary>
    public EquatableArray<string> HostMembers { get; init; }

    public Routine Routine => Tree.Routine;
}

/// <summary>A routine that compares by its contents, and holds nothing of the compilation that it came from.</summary>
internal sealed class KernelTree(Routine routine) : IEquatable<KernelTree>
{
    private readonly string _text = TreeText.Of(routine, inFull: true);

    public Routine Routine { get; } = routine with { Body = routine.Body.Rewrite(statement => [WithoutOrigin(statement)]) };

    public bool Equals(KernelTree? other) => _text == other?._text;

    public override bool Equals(object? obj) => Equals(obj as KernelTree);

    public override int GetHashCode() => _text.GetHashCode();

    private static Statement WithoutOrigin(Statement statement) => statement switch
    {
        Let let => let with { Op = let.Op with { Origin = null } },
        Store store => store with { Origin = null },
        Loop { Each: { } each } loop => loop with { Each = each with { Origin = null } },
        _ => statement,
    };
}
