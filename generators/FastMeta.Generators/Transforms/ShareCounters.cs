namespace FastMeta.Generators.Transforms;

/// <summary>
/// A counter that is used after a search varies, since each lane stops at another count. But the lanes that are still searching
/// agree on it. So the loop gets a counter of its own, which stays uniform, and each exit copies that.
/// </summary>
internal static class ShareCounters
{
    public static Routine Run(Routine routine)
    {
        var lanes = new Uniformity(routine);
        var definitions = routine.Body.Definitions();
        return routine with { Body = Visit(routine.Body) };

        IReadOnlyList<Statement> Visit(IReadOnlyList<Statement> block)
        {
            var output = new List<Statement>();
            var starts = new Dictionary<Local, Operand>();
            foreach (var statement in block)
            {
                var changed = statement.MapBlocks(Visit);
                foreach (var counter in statement is Loop { Each: null } loop && lanes.Diverges(loop.Label)
                    ? Counters(loop, definitions)
                    : [])
                {
                    if (lanes.Varies(counter) && starts.Get(counter) is { } start && !lanes.Varies(start))
                    {
                        var own = counter with { };
                        output.Add(new Store(own, start));
                        changed = Replace((Loop)changed, counter, own);
                    }
                }

                output.Add(changed);
                Walk.Stored([statement]).ToList().ForEach(variable => starts.Remove(variable));
                if (statement is Store store)
                {
                    starts[store.Variable] = store.Value;
                }
            }

            return output;
        }
    }

    /// <summary>The variables that change only by a constant, once in each round.</summary>
    private static IEnumerable<Local> Counters(Loop loop, Dictionary<Local, Op> definitions) =>
        from store in loop.Body.OfType<Store>()
        where store.Variable.Type.IsInteger && loop.Body.Stored().Count(variable => variable == store.Variable) == 1
        let step = store.Value is Local value ? definitions.Get(value) : null
        where step is { Code: OpCode.Add or OpCode.Subtract, Operands: [Local, Constant] }
        where definitions.Get((Local)step[0]) is { Code: OpCode.Read } read && read[0] == store.Variable
        select store.Variable;

    private static Loop Replace(Loop loop, Local counter, Local own)
    {
        var outside = loop.Body.Escapes().ToList();
        var code = new Builder();
        return loop with
        {
            Body = loop.Body.Rewrite(statement => statement switch
            {
                Store store when store.Variable == counter => [store with { Variable = own }],
                Exit exit when outside.Contains(exit.Target) => [.. code.Nested(() => code.Store(counter, code.Read(own))), exit],
                _ => [statement.MapInputs(operand => operand == counter ? own : operand)],
            }),
        };
    }
}
