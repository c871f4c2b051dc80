namespace FastMeta.Generators.Analysis;

/// <summary>Which blocks a group of memory stays inside, so that code outside them can reach it only through a variable.</summary>
internal sealed class Homes
{
    private readonly Memories _memories;
    private readonly Dictionary<Local, HashSet<object>> _blocks = [];
    private readonly ILookup<Local, Local> _variables;

    public Homes(Routine routine, Memories memories)
    {
        _memories = memories;
        _variables = routine.Body.Stored().Distinct().Where(variable => variable.Type.IsMemory).ToLookup(memories.GroupOf);
        foreach (var memory in routine.Parameters.Select(parameter => parameter.Local).Where(local => local.Type.IsMemory))
        {
            Narrow(memory, []);
        }

        Visit(routine.Body, []);
    }

    /// <summary>Whether code outside a block may use a group, if it needs just these variables.</summary>
    public bool IsSeenOutside(Local group, object block, HashSet<object> needed) =>
        _blocks.Get(group)?.Contains(block) != true || _variables[group].Any(needed.Contains);

    private void Visit(IReadOnlyList<Statement> block, List<object> around)
    {
        around.Add(block);
        foreach (var statement in block)
        {
            if (statement is Let { Results: [{ Type.IsMemory: true } memory] } let)
            {
                Narrow(memory, let.Op.Detail is Shelf ? [] : around);
            }

            statement.Blocks().ToList().ForEach(inner => Visit(inner, around));
        }

        around.Pop();
    }

    private void Narrow(Local memory, List<object> around) =>
        _blocks.GetOrAdd(_memories.GroupOf(memory), () => [.. around]).IntersectWith(around);
}
