namespace FastMeta.Generators.Analysis;

/// <summary>Groups the memories of a routine that may share elements. Each group goes by one of its locals.</summary>
internal sealed class Memories
{
    private readonly Dictionary<Local, Local> _parents = [];
    private readonly Dictionary<Local, int> _sources = [];
    private readonly Local _empty = new(DataType.MemoryOf(DataType.Void));

    public Memories(Routine routine)
    {
        var sources = routine.Parameters.Select(parameter => parameter.Local).Where(local => local.Type.IsMemory).ToList();
        var shelves = new Dictionary<Shelf, Local>();
        foreach (var statement in routine.Body.All())
        {
            if (statement is Store { Value: Local { Type.IsMemory: true } value } store)
            {
                Join(store.Variable, value);
                sources.Add(store.Variable);
            }
            else if (statement is Let { Op.Detail: Shelf shelf } shelved)
            {
                var memory = shelved.Result.Type.IsMemory ? shelved.Result : shelved.Op[1] as Local ?? _empty;
                Join(memory, shelves.GetOrAdd(shelf, () => memory));
                sources.Add(memory);
            }
            else if (statement is Let { Results: [{ Type.IsMemory: true } result] } let)
            {
                let.Op.Operands.OfType<Local>().Where(operand => operand.Type.IsMemory).ToList().ForEach(operand => Join(result, operand));
                sources.AddRange(let.Op.Code == OpCode.Allocate ? [result] : []);
            }
        }

        foreach (var group in sources.GroupBy(GroupOf))
        {
            _sources[group.Key] = group.Count();
        }
    }

    public Local GroupOf(Operand memory)
    {
        var group = memory as Local ?? _empty;
        while (_parents.Get(group) is { } parent)
        {
            group = parent;
        }

        return group;
    }

    /// <summary>The groups of an operation's memory operands.</summary>
    public IEnumerable<Local> GroupsOf(Op op) => op.Operands.Where(operand => operand.Type.IsMemory).Select(GroupOf);

    /// <summary>What stands for the elements of a memory's group in a set, where a variable stands for itself.</summary>
    public object ContentsOf(Local memory) => Tuple.Create(GroupOf(memory));

    public IEnumerable<object> ContentsOf(Op op) => GroupsOf(op).Select(ContentsOf);

    /// <summary>The groups that a block may write.</summary>
    public IEnumerable<Local> WrittenIn(IEnumerable<Statement> block) =>
        block.All().OfType<Let>().Where(let => let.Op.WritesMemory).SelectMany(let => GroupsOf(let.Op));

    /// <summary>Whether an allocation is all that its group ever refers to, so that nothing older is in use after it.</summary>
    public bool IsAlone(Local allocation) => _sources[GroupOf(allocation)] == 1;

    private void Join(Local first, Local second)
    {
        var (a, b) = (GroupOf(first), GroupOf(second));
        if (a != b)
        {
            _parents[a] = b;
        }
    }
}
