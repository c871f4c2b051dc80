namespace FastMeta.Generators.Legalizing;

/// <summary>
/// Puts a value that is used once into the expression that uses it, and a variable in the place of a copy of it. That reads better,
/// and the JIT has room for only so many locals. Nothing moves past a write that it would see, or a jump that would skip its exception.
/// </summary>
internal sealed class FoldExpressions
{
    private const int MostOperations = 24;

    private readonly Routine _routine;
    private readonly Dictionary<Local, int> _uses;

    private FoldExpressions(Routine routine)
    {
        _routine = routine;
        _uses = routine.Body.Uses().GroupBy(local => local).ToDictionary(uses => uses.Key, uses => uses.Count());
    }

    public static Routine Run(Routine routine)
    {
        routine = routine with { Body = DropUnused(ReadInPlace(routine.Body)) };
        return routine with { Body = new FoldExpressions(routine).Fold(routine.Body) };
    }

    /// <summary>Drops each copy of a variable that is not written before the copy's last use.</summary>
    private static IReadOnlyList<Statement> ReadInPlace(IReadOnlyList<Statement> body)
    {
        var all = body.All();
        var lastUses = new Dictionary<Local, int>();
        var stores = all.Select((statement, i) => (statement, i))
            .Where(pair => pair.statement is Store)
            .ToLookup(pair => ((Store)pair.statement).Variable, pair => pair.i);
        var positions = new Dictionary<Local, int>();
        var loops = new List<(int Start, int End)>();
        for (int i = 0; i < all.Count; i++)
        {
            loops.RemoveAll(loop => loop.End < i);
            foreach (var local in all[i].Inputs().SelectMany(Walk.Parts).OfType<Local>().Where(positions.ContainsKey))
            {
                // A use inside a loop lasts until the loop's end.
                int until = loops.Where(loop => loop.Start > positions[local]).Select(loop => loop.End + 1).DefaultIfEmpty(i).Max();
                lastUses[local] = Math.Max(until, lastUses.GetOrAdd(local, () => 0));
            }

            if (all[i] is Let { Op.Code: OpCode.Read } read)
            {
                positions[read.Result] = i;
            }

            loops.AddRange(all[i] is Loop ? [(i, i + all[i].All().Count - 1)] : []);
        }

        var variables = positions.Keys
            .Select(copy => (Copy: copy, Variable: (Local)((Let)all[positions[copy]]).Op[0]))
            .Where(read => !lastUses.TryGetValue(read.Copy, out int last)
                || !stores[read.Variable].Any(store => store > positions[read.Copy] && store < last))
            .ToDictionary(read => read.Copy, read => read.Variable);
        return body.Rewrite(statement => statement is Let { Op.Code: OpCode.Read } read && variables.ContainsKey(read.Result)
            ? []
            : [statement.MapInputs(operand => operand.MapLeaves(leaf => leaf is Local local ? variables.Get(local) ?? leaf : leaf))]);
    }

    /// <summary>Legalizing leaves a few comparisons unused.</summary>
    private static IReadOnlyList<Statement> DropUnused(IReadOnlyList<Statement> body)
    {
        var used = new HashSet<Local>();
        var unused = new HashSet<Statement>();
        foreach (var statement in Enumerable.Reverse(body.All()))
        {
            if (statement is Let { Op: { HasEffect: false, MayThrow: false } } let && !let.Results.Any(used.Contains))
            {
                unused.Add(statement);
            }
            else
            {
                used.UnionWith(statement.Inputs().SelectMany(Walk.Parts).OfType<Local>());
            }
        }

        IReadOnlyList<Statement> Keep(IReadOnlyList<Statement> block) =>
            [.. block.Where(statement => !unused.Contains(statement)).Select(statement => statement.MapBlocks(Keep))];
        return Keep(body);
    }

    private IReadOnlyList<Statement> Fold(IReadOnlyList<Statement> block)
    {
        var output = new List<Statement?>();
        var waiting = new Dictionary<Local, (int Index, Op Op, Op[] Parts)>();
        foreach (var original in block)
        {
            var statement = original.MapInputs(operand =>
                operand.MapLeaves(leaf => leaf is Local local && CanTake(original, local) ? Take(local) : leaf))
                .MapBlocks(Fold);
            if (statement is not Let { Op: { HasEffect: false, MayThrow: false } })
            {
                var effects = new Effects(statement);
                waiting.Where(value => MustPrecede(value.Value.Parts, effects)).ToList().ForEach(value => waiting.Remove(value.Key));
            }

            if (statement is Let { Results: [var result] } let
                && IsExpression(let.Op)
                && _uses.TryGetValue(result, out int uses)
                && uses == 1)
            {
                waiting[result] = (output.Count, let.Op, [.. let.Op.Parts().OfType<Op>()]);
            }

            output.Add(statement);
        }

        return [.. output.OfType<Statement>()];

        bool CanTake(Statement user, Local local) => waiting.TryGetValue(local, out var value)
            && value.Parts.Length < (local.Hint is null || user is not Let ? MostOperations : 3)
            && !(user is Let { Op: var op } && IsConditional(op) && value.Parts.Any(part => part.MayThrow))
            && !(_routine.Vectors > 1 && RepeatsForEachVector(user) && IsSharedWork(value.Op));

        Op Take(Local local)
        {
            var (index, op, _) = waiting[local];
            output[index] = null;
            waiting.Remove(local);
            return op;
        }
    }

    private bool IsExpression(Op op) => op is { HasEffect: false, AsksScratch: false, Code: not OpCode.Hide, Snippet: null or { Seeds.Count: 0 } }
        && !(op is { Code: OpCode.Function, Type.InLanes: true } && _routine.Vectors > 1);

    /// <summary>Whether C# may skip some of its operands.</summary>
    private static bool IsConditional(Op op) =>
        op.Code is OpCode.Select or OpCode.Snippet || (op.Code is OpCode.And or OpCode.Or && op.Type == DataType.Bool);

    private static bool RepeatsForEachVector(Statement statement) =>
        statement.Inputs().SelectMany(Walk.Parts).Any(input => input.Type.HoldsLanes);

    /// <summary>Whether it is the same for all vectors in flight, and more than the JIT would notice to be so.</summary>
    private static bool IsSharedWork(Op op) => op.Code == OpCode.Splat
        ? op[0] is Op
        : !op.Type.InLanes && !op.Parts().OfType<Op>().All(part => part is { Type.IsInteger: true, MayThrow: false, Snippet: null });

    private bool MustPrecede(Op[] value, Effects effects) => value.Any(op =>
        op.Operands.OfType<Local>().Any(effects.Stored.Contains)
        || (effects.WritesMemory && (op.ReadsMemory || op.Operands.Any(operand => operand.Type.IsBoxed)))
        || (op.MayThrow && (effects.Jumps || (_routine.ShowsExceptions && effects.Throws))));

    private sealed class Effects(Statement statement)
    {
        public HashSet<Local> Stored { get; } = [.. Walk.Stored([statement])];

        public bool WritesMemory { get; } = Walk.Ops([statement]).Any(op => op.HasEffect);

        public bool Throws { get; } = Walk.Ops([statement]).Any(op => op.MayThrow);

        public bool Jumps { get; } = statement is not (Let or Store);
    }
}
