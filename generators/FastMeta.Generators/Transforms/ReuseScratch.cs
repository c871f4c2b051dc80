namespace FastMeta.Generators.Transforms;

/// <summary>Frees the scratch space of each round of a loop, but for the arrays that it hands to the next round.</summary>
internal static class ReuseScratch
{
    public static Routine Run(Routine routine)
    {
        if (!routine.Body.Ops().Any(op => op.Code is OpCode.Allocate or OpCode.InnerObjective))
        {
            return routine;
        }

        var liveness = new Liveness(routine, new Memories(routine));
        return routine with
        {
            Body = routine.Body.Rewrite(statement =>
            statement is Loop loop && Takes(loop) ? Reuse(loop, liveness, routine.Scratch!) : [statement])
        };
    }

    /// <summary>An array that is known by a number may be needed at any later time.</summary>
    private static bool Takes(Loop loop) =>
        loop.Body.Ops().Any(op => op.Code is OpCode.Allocate or OpCode.InnerObjective)
            && !loop.Body.Ops().Any(op => op.Code == OpCode.Remember);

    private static List<Statement> Reuse(Loop loop, Liveness liveness, Local scratch)
    {
        var code = new Builder();
        var mark = code.Let(Call("GetMark", DataType.Int32), "mark");
        var handedOn = loop.Body.Stored()
            .Distinct()
            .Where(variable => variable.Type.Element is { IsPrimitive: true } && liveness.AtHead(loop).Contains(variable))
            .ToList();
        var start = code.Nested(() =>
        {
            if (handedOn.Count == 0)
            {
                code.Do(Call("Free", DataType.Void, mark));
                return;
            }

            code.If(code.Let(Call("IsCrowded", DataType.Bool, mark)), () =>
            {
                handedOn.ForEach(variable => code.Do(Call("Keep", DataType.Void, code.Read(variable))));
                code.Do(Call("Compact", DataType.Void, mark));
                handedOn.ForEach(variable => code.Store(variable, code.Let(Call("Moved", variable.Type, code.Read(variable)))));
            });
        });
        code.Add(loop with { Body = [.. start, .. loop.Body] });
        return code.Block;

        Op Call(string name, DataType type, params Operand[] arguments) => Legalizing.Runtime.Scratch(name, type, [scratch, .. arguments]);
    }
}
