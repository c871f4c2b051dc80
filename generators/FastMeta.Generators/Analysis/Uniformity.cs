namespace FastMeta.Generators.Analysis;

/// <summary>
/// Which values differ between lanes, and where lanes part. Lanes that skip some code wait at its end. A write in that code
/// must spare them only if they may still read what it overwrites, and only then does it make its target vary.
/// </summary>
internal sealed class Uniformity
{
    private readonly Liveness _liveness;
    private readonly Homes _homes;
    private readonly HashSet<Local> _varying = [];
    private readonly HashSet<Local> _varyingGroups = [];
    private readonly HashSet<Label> _divergent = [];
    private readonly HashSet<Statement> _masked = [];

    /// <summary>The constructs around the present statement, each with what its waiting lanes need; null if none wait.</summary>
    private readonly List<(Label? Label, HashSet<object>? Needed, object Block)> _around = [];

    public Uniformity(Routine routine)
    {
        Memories = new Memories(routine);
        _liveness = new Liveness(routine, Memories);
        _homes = new Homes(routine, Memories);
        foreach (var local in routine.Parameters.Where(parameter => parameter.Varies).Select(parameter => parameter.Local))
        {
            _ = local.Type.IsMemory ? _varyingGroups.Add(Memories.GroupOf(local)) : _varying.Add(local);
        }

        for (int known = -1; known != Findings;)
        {
            known = Findings;
            Visit(routine.Body);
        }
    }

    public Memories Memories { get; }

    private int Findings => _varying.Count + _varyingGroups.Count + _divergent.Count;

    /// <summary>For a memory: whether lanes differ on which memory it is, which no kernel can have.</summary>
    public bool Varies(Operand operand) => operand is Local local && _varying.Contains(local);

    public bool HoldsLanes(Operand memory) => memory.Type.IsMemory && _varyingGroups.Contains(Memories.GroupOf(memory));

    /// <summary>Whether an operation has to be done for each lane.</summary>
    public bool Varies(Op op) => op.Code is OpCode.Consecutive or OpCode.InnerObjective
        || op.Operands.Any(Varies)
        || ((op.ReadsMemory || op.WritesMemory) && op.Operands.Any(HoldsLanes));

    /// <summary>Whether lanes leave the region at different times.</summary>
    public bool Diverges(Label label) => _divergent.Contains(label);

    /// <summary>Whether a write must spare idle lanes, or an exit would leave some behind.</summary>
    public bool IsMasked(Statement statement) => _masked.Contains(statement);

    private void Visit(IReadOnlyList<Statement> block)
    {
        foreach (var statement in block)
        {
            switch (statement)
            {
                case Let let:
                    Visit(let);
                    break;
                case Store store when Spares(store, (needed, _) => needed.Contains(store.Variable)) | Varies(store.Value):
                    _varying.Add(store.Variable);
                    break;
                case If branch:
                    bool varies = Varies(branch.Condition);
                    Within(null, varies ? _liveness.BeforeElse(branch) : null, branch.Then);
                    Within(null, varies ? _liveness.After(branch) : null, branch.Else);
                    break;
                case Region region:
                    Within(region.Label, Diverges(region.Label) ? _liveness.After(region.Label) : null, region.Body);
                    break;
                case Exit exit when _around.SkipWhile(construct => construct.Label != exit.Target)
                    .Skip(1)
                    .Any(construct => construct.Needed is not null):
                    _masked.Add(exit);
                    _divergent.Add(exit.Target);
                    break;
            }
        }
    }

    private void Visit(Let let)
    {
        var op = let.Op;
        bool isForAllLanes = op.Detail is NewRow && !Varies(op[1]);
        bool IsNeeded(HashSet<object> needed, object block) =>
            !isForAllLanes
                && Memories.GroupsOf(op)
                    .Any(group => needed.Contains(Memories.ContentsOf(group)) && _homes.IsSeenOutside(group, block, needed));

        if (op.WritesMemory && Spares(let, IsNeeded) | Varies(op))
        {
            _varyingGroups.UnionWith(Memories.GroupsOf(op));
        }

        if (op.Code == OpCode.InnerObjective && _around.Any(construct => construct.Needed is not null))
        {
            _masked.Add(let);
        }

        if (Varies(op) && op.Code is not (OpCode.LastLane or OpCode.SumOfLanes))
        {
            _varying.UnionWith(let.Results);
        }
    }

    /// <param name="needsTarget">Whether lanes that wait outside a block, and need these things, need what is written.</param>
    private bool Spares(Statement write, Func<HashSet<object>, object, bool> needsTarget)
    {
        bool isNeeded = _around.Any(construct => construct.Needed is not null && needsTarget(construct.Needed, construct.Block));
        if (isNeeded)
        {
            _masked.Add(write);
        }

        return isNeeded;
    }

    private void Within(Label? label, HashSet<object>? needed, IReadOnlyList<Statement> block)
    {
        _around.Add((label, needed, block));
        Visit(block);
        _around.Pop();
    }
}
