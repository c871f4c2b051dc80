namespace FastMeta.Generators.Transforms;

/// <summary>Removes what neither a result nor an exception depends on. An unused element is still read, since that may throw.</summary>
internal sealed class Prune
{
    private readonly Memories _memories;
    private readonly Dictionary<Statement, Statement> _parents = [];

    /// <summary>The statements that give each local, variable, group of memory and label its meaning.</summary>
    private readonly Dictionary<object, List<Statement>> _suppliers = [];
    private readonly HashSet<Statement> _needed = [];
    private readonly Stack<Statement> _pending = [];

    private Prune(Routine routine) => _memories = new Memories(routine);

    public static Routine Run(Routine routine)
    {
        // The first sweep leaves few variables, which makes their liveness cheap.
        routine = new Prune(routine).Sweep(routine, isUsed: _ => true);
        return new Prune(routine).Sweep(routine, new Liveness(routine, new Memories(routine)).IsUsed);
    }

    private Routine Sweep(Routine routine, Func<Store, bool> isUsed)
    {
        foreach (var statement in routine.Body.All().Where(statement => statement is not Store store || isUsed(store)))
        {
            Index(statement);
        }

        routine.Outputs.ToList().ForEach(output => NeedSuppliers(_memories.ContentsOf(output)));
        while (_pending.Count > 0)
        {
            NeedWhatItUses(_pending.Pop());
        }

        return routine with { Body = Keep(routine.Body) };
    }

    private void Index(Statement statement)
    {
        foreach (var child in statement.Blocks().SelectMany(block => block))
        {
            _parents[child] = statement;
        }

        IEnumerable<object> supplied = statement switch
        {
            Store store => [store.Variable],
            Exit exit => [exit.Target],
            Let { Op.WritesMemory: true } write => [.. write.Results, .. _memories.ContentsOf(write.Op)],
            _ => statement.Declared(),
        };
        foreach (object thing in supplied)
        {
            _suppliers.GetOrAdd(thing, () => []).Add(statement);
        }

        if (statement is Loop { Each: not null } or Let { Op: { MayThrow: true } or { HasEffect: true, WritesMemory: false } })
        {
            Need(statement);
        }
    }

    private void NeedWhatItUses(Statement statement)
    {
        if (_parents.Get(statement) is { } parent)
        {
            Need(parent);
        }

        IEnumerable<object> used = statement switch
        {
            Region region => [region.Label, .. statement.Inputs()],
            Let { Op.ReadsMemory: true } read => [.. read.Op.Inputs, .. _memories.ContentsOf(read.Op)],
            _ => statement.Inputs(),
        };
        foreach (object thing in used)
        {
            NeedSuppliers(thing);
        }
    }

    private void NeedSuppliers(object thing)
    {
        if (_suppliers.Get(thing) is { } suppliers)
        {
            _suppliers.Remove(thing);
            suppliers.ForEach(Need);
        }
    }

    private void Need(Statement statement)
    {
        if (_needed.Add(statement))
        {
            _pending.Push(statement);
        }
    }

    private IReadOnlyList<Statement> Keep(IReadOnlyList<Statement> block) =>
        [.. block.Where(_needed.Contains).Select(statement => statement.MapBlocks(Keep))];
}
