namespace FastMeta.Generators.Analysis;

/// <summary>
/// The statements of a masked routine that do the same for every vector of a batch: no lane has a say in their operands, nor in
/// how often they run. A guard counts as always open, if nothing jumps out of it.
/// </summary>
internal sealed class SteadyCode
{
    private readonly Memories _memories;

    /// <summary>Locals, variables, groups of memory and labels that lanes have a say in.</summary>
    private readonly HashSet<object> _unsteady = [];
    private readonly HashSet<Statement> _steady = [];

    public SteadyCode(Routine routine)
    {
        _memories = new Memories(routine);
        for (int known = -1; known != _unsteady.Count;)
        {
            known = _unsteady.Count;
            _steady.Clear();
            Visit(routine.Body, isReached: true);
        }
    }

    public bool Contains(Statement statement) => _steady.Contains(statement);

    /// <summary>Whether it is a guard that steady code reaches, and that depends on the lanes.</summary>
    public bool IsOpenGuard(If branch) => !Contains(branch)
        && branch.IsGuard
        && branch.Then.Any(statement => Contains(statement) || (statement is If inner && IsOpenGuard(inner)));

    private void Visit(IReadOnlyList<Statement> block, bool isReached)
    {
        foreach (var statement in block)
        {
            bool isSteady = isReached && statement.Inputs().All(IsSteady) && statement switch
            {
                Let let => !BelongsToOneCall(let.Op) && !let.Results.Any(result => result.Type.InLanes) && HasSteadyMemory(let.Op),
                Store store => IsSteady(store.Variable),
                Region region => !_unsteady.Contains(region.Label),
                _ => true,
            };
            if (isSteady)
            {
                _steady.Add(statement);
            }
            else
            {
                _unsteady.UnionWith(Changed(statement));
            }

            bool isOpen = isReached && statement is If { IsGuard: true } && !statement.Escapes();
            statement.Blocks().ToList().ForEach(inner => Visit(inner, isSteady || isOpen));
        }
    }

    private static bool BelongsToOneCall(Op op) => op.UsesPool
        || op.Code is OpCode.Return or OpCode.InnerObjective or OpCode.LastLane or OpCode.SumOfLanes
        || op.Snippet is { HasEffect: true };

    private bool IsSteady(Operand operand) => !operand.Type.InLanes && !_unsteady.Contains(operand);

    private bool HasSteadyMemory(Op op) => !(op.ReadsMemory || op.WritesMemory)
        || (!op.Operands.Any(operand => operand.Type.HoldsLanes) && !_memories.ContentsOf(op).Any(_unsteady.Contains));

    private IEnumerable<object> Changed(Statement statement) => statement switch
    {
        Store store => [store.Variable],
        Exit exit => [exit.Target],
        Let { Op.WritesMemory: true } write => [.. write.Results, .. _memories.ContentsOf(write.Op)],
        _ => statement.Declared(),
    };
}
