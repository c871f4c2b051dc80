namespace FastMeta.Generators.Analysis;

/// <summary>Which variables, and which groups of memory, hold a value that may still be read.</summary>
internal sealed class Liveness
{
    private readonly Memories _memories;
    private readonly Dictionary<Label, HashSet<object>> _afterRegions = [];
    private readonly Dictionary<Label, HashSet<object>> _heads = [];
    private readonly Dictionary<If, (HashSet<object> BeforeElse, HashSet<object> After)> _branches = [];
    private readonly HashSet<Store> _usedStores = [];
    private bool _hasGrown;

    public Liveness(Routine routine, Memories memories)
    {
        _memories = memories;
        do
        {
            _hasGrown = false;
            Before(routine.Body, [.. routine.Outputs.Select(memories.ContentsOf)]);
        }
        while (_hasGrown);
    }

    public HashSet<object> After(Label label) => _afterRegions[label];

    public HashSet<object> After(If branch) => _branches[branch].After;

    public HashSet<object> BeforeElse(If branch) => _branches[branch].BeforeElse;

    public HashSet<object> AtHead(Loop loop) => _heads[loop.Label];

    public bool IsUsed(Store store) => _usedStores.Contains(store);

    /// <param name="live">What is live after the block. It is changed.</param>
    private HashSet<object> Before(IReadOnlyList<Statement> block, HashSet<object> live)
    {
        for (int i = block.Count - 1; i >= 0; i--)
        {
            live = Before(block[i], live);
        }

        return live;
    }

    private HashSet<object> Before(Statement statement, HashSet<object> live)
    {
        switch (statement)
        {
            case Let { Op.Code: OpCode.Throw }:
                return [];
            case Let { Op.Code: OpCode.Read } read:
                live.Add(read.Op[0]);
                return live;
            case Let { Op.Code: OpCode.Allocate } allocation when _memories.IsAlone(allocation.Result):
                live.Remove(_memories.ContentsOf(allocation.Result));
                return live;
            case Let { Op.ReadsMemory: true } let:
                live.UnionWith(_memories.ContentsOf(let.Op));
                return live;
            case Store store when live.Remove(store.Variable):
                _usedStores.Add(store);
                return live;
            case Exit exit:
                return [.. _afterRegions[exit.Target]];
            case If branch:
                var beforeElse = Before(branch.Else, [.. live]);
                _branches[branch] = (beforeElse, live);
                return [.. Before(branch.Then, [.. live]), .. beforeElse];
            case Scope scope:
                _afterRegions[scope.Label] = live;
                return Before(scope.Body, [.. live]);
            case Loop loop:
                return BeforeLoop(loop, live);
            default:
                return live;
        }
    }

    private HashSet<object> BeforeLoop(Loop loop, HashSet<object> after)
    {
        _afterRegions[loop.Label] = after;
        var head = _heads.GetOrAdd(loop.Label, () => []);
        int known = head.Count;
        head.UnionWith(Before(loop.Body, [.. head]));
        head.UnionWith(loop.Each is null ? [] : after);
        _hasGrown |= head.Count > known;
        return [.. head];
    }
}
