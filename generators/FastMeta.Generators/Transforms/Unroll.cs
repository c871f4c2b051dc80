namespace FastMeta.Generators.Transforms;

/// <summary>Writes out short loops with a known number of rounds. Above all, that lets a small array become variables.</summary>
internal sealed class Unroll
{
    private const int MostRounds = 16;
    private const int MostWork = 64;
    private const int MostWorkOnSmallArrays = 320;

    private readonly Memories _memories;
    private readonly HashSet<Local> _smallArrays;
    private bool _hasUnrolled;

    private Unroll(Routine routine)
    {
        _memories = new Memories(routine);
        var allocations = routine.Body.All()
            .OfType<Let>()
            .Where(let => let.Op is { Code: OpCode.Allocate, Operands: [_, Constant { Value: <= (long)SplitArrays.MostElements }] });
        _smallArrays = [.. allocations.Select(allocation => _memories.GroupOf(allocation.Result))];
    }

    /// <summary>Unrolls the innermost loops. It gives the same routine if there is none to unroll.</summary>
    public static Routine Run(Routine routine)
    {
        var pass = new Unroll(routine);
        var body = pass.Visit(routine.Body);
        return pass._hasUnrolled ? routine with { Body = body } : routine;
    }

    private List<Statement> Visit(IReadOnlyList<Statement> block)
    {
        var constants = new Dictionary<Local, Constant>();
        var output = new List<Statement>();
        foreach (var statement in block)
        {
            var unrolled = statement is Loop { Each: null } loop ? TryUnroll(loop, new(constants)) : null;
            output.Add(unrolled ?? statement.MapBlocks(Visit));
            Follow(statement, constants);
        }

        return output;
    }

    private Scope? TryUnroll(Loop loop, Dictionary<Local, Constant> constants)
    {
        var inside = loop.Body.All();
        if (inside.Any(statement => statement is Loop or Scope { StaysApart: true })
            || CountRounds(loop, constants) is not var (rounds, last))
        {
            return null;
        }

        // Arithmetic on the counter will fold away.
        var ops = inside.OfType<Let>().Select(let => let.Op).ToList();
        int work = ops.Where(op => op.Type.IsReal || op.Code is OpCode.Write or OpCode.Snippet or OpCode.Allocate).Sum(Costs.Work);
        bool indexesSmallArray = ops.Any(op =>
            op.Code is OpCode.Load or OpCode.Write && op[1] is not Constant && _smallArrays.Contains(_memories.GroupOf(op[0])));
        if (rounds * (work + inside.Count / 8) > (indexesSmallArray ? MostWorkOnSmallArrays : MostWork))
        {
            return null;
        }

        _hasUnrolled = true;
        var copies = Enumerable.Repeat(loop.Body, rounds).Append([.. loop.Body.Take(last + 1)]);
        return new Scope(loop.Label, [.. copies.SelectMany(copy => copy.Clone())]);
    }

    /// <summary>Runs a loop on what is constant: the whole rounds, and the statement that ends the last; null if that cannot be told.</summary>
    private static (int Rounds, int Last)? CountRounds(Loop loop, Dictionary<Local, Constant> constants)
    {
        for (int round = 0; round <= MostRounds; round++)
        {
            for (int i = 0; i < loop.Body.Count; i++)
            {
                if (loop.Body[i] is If { Condition: Local condition, Then: [Exit exit] }
                    && exit.Target == loop.Label
                    && constants.Get(condition) == Constant.True)
                {
                    return (round, i);
                }

                Follow(loop.Body[i], constants);
            }
        }

        return null;
    }

    /// <summary>Updates which locals and variables are constant.</summary>
    private static void Follow(Statement statement, Dictionary<Local, Constant> constants)
    {
        Operand Known(Operand operand) => operand is Local local ? constants.Get(local) ?? operand : operand;

        var (target, value) = statement switch
        {
            Store store => (store.Variable, Known(store.Value)),
            Let { Op.Code: OpCode.Read } read => (read.Result, Known(read.Op[0])),
            Let { Results: [var result] } let => (result, ConstantFolding.Fold(let.Op.Map(Known))),
            _ => (null, null),
        };
        foreach (var changed in target is null ? Walk.Stored([statement]) : [target])
        {
            constants.Remove(changed);
        }

        if (value is Constant constant)
        {
            constants[target!] = constant;
        }
    }
}
