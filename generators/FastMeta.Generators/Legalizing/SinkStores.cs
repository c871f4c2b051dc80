namespace FastMeta.Generators.Legalizing;

/// <summary>
/// Gives a variable its constant as late as possible. No vector register survives a call, and a variable that the JIT has once put on
/// the stack for that reason is stored and loaded again in each round of the loop that follows.
/// </summary>
internal static class SinkStores
{
    public static Routine Run(Routine routine) => routine with { Body = Sink(routine.Body) };

    private static IReadOnlyList<Statement> Sink(IReadOnlyList<Statement> block)
    {
        var output = new List<Statement>();
        var waiting = new List<Store>();
        foreach (var statement in block)
        {
            if (waiting.Count > 0)
            {
                Statement[] alone = [statement];
                bool leaves = statement.Escapes() || statement is Let { Op.Code: OpCode.Return or OpCode.Throw };
                var mentioned = new HashSet<Local>(alone.Uses().Concat(alone.Stored()));
                bool IsDue(Store store) => leaves || mentioned.Contains(store.Variable);
                output.AddRange(waiting.Where(IsDue));
                waiting.RemoveAll(IsDue);
            }

            if (statement is Store { Value: Constant, Variable.Type.InLanes: true } constant)
            {
                waiting.Add(constant);
            }
            else
            {
                output.Add(statement.MapBlocks(Sink));
            }
        }

        return [.. output, .. waiting];
    }
}
