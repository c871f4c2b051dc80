namespace FastMeta.Generators.Legalizing;

/// <summary>Moves code into methods of its own: what the source wants apart, and what would make one method too large for the JIT.</summary>
internal sealed class Outline
{
    /// <summary>See <see cref="Costs.JitLocals"/>.</summary>
    private const double MostLocals = 600;

    /// <summary>Less than this is not worth a call.</summary>
    private const double FewestLocals = 40;

    private readonly Routine _routine;
    private readonly Dictionary<Local, int> _mentions;
    private readonly Builder _code = new();

    private Outline(Routine routine)
    {
        _routine = routine;
        _mentions = Mentions(routine.Body).GroupBy(local => local).ToDictionary(group => group.Key, group => group.Count());
    }

    public static Routine Run(Routine routine)
    {
        routine = routine with { Body = routine.Body.Rewrite(new Outline(routine).SetApart) };
        return routine with { Body = new Outline(routine).Fit(routine.Body, MostLocals) };
    }

    public static double Weight(IEnumerable<Statement> block, int vectors) =>
        block.Ops().Sum(op => Costs.JitLocals(op) * (op.Type.InLanes || op.Inputs.Any(input => input.Type.InLanes) ? vectors : 1));

    private double Weight(IEnumerable<Statement> block) => Weight(block, _routine.Vectors);

    private static IEnumerable<Local> Mentions(IReadOnlyList<Statement> block) => block.Uses().Concat(block.Stored());

    private IEnumerable<Statement> SetApart(Statement statement) =>
        statement is Scope { StaysApart: true } scope ? AsCall([scope with { StaysApart = false }]) : [statement];

    private IReadOnlyList<Statement> Fit(IReadOnlyList<Statement> block, double room)
    {
        if (Weight(block) <= room)
        {
            return block;
        }

        var output = new List<Statement>();
        var chunk = new List<Statement>();
        double weight = 0;
        foreach (var statement in block)
        {
            double own = Weight([statement]);
            bool staysHere = own > MostLocals || statement.Escapes() || statement is Let { Op.Code: OpCode.Return };
            if (staysHere || weight + own > MostLocals)
            {
                EndChunk();
            }

            bool isSplitInside = staysHere && statement is not Loop { Each.Collection.Type.InLanes: true };
            var home = staysHere ? output : chunk;
            home.Add(isSplitInside ? statement.MapBlocks(inner => Fit(inner, FewestLocals)) : statement);
            weight += staysHere ? 0 : own;
        }

        EndChunk();
        return output;

        void EndChunk()
        {
            output.AddRange(weight >= FewestLocals ? AsCall([.. chunk]) : chunk);
            chunk.Clear();
            weight = 0;
        }
    }

    /// <summary>What is used from before goes in by value. What is used afterwards comes back as results.</summary>
    private IReadOnlyList<Statement> AsCall(IReadOnlyList<Statement> chunk)
    {
        var inside = Mentions(chunk).GroupBy(local => local).ToDictionary(group => group.Key, group => group.Count());
        bool IsUsedOutside(Local local) =>
            _mentions.TryGetValue(local, out int all) && all > (inside.TryGetValue(local, out int own) ? own : 0);

        var values = inside.Keys.Where(local => !local.IsVariable).Except(chunk.All().SelectMany(Walk.Declared)).ToList();
        var variables = inside.Keys.Where(local => local.IsVariable && IsUsedOutside(local)).ToList();
        var made = chunk.OfType<Let>().SelectMany(let => let.Results).Where(IsUsedOutside).ToList();
        var written = variables.Intersect(chunk.Stored()).ToList();
        if (values.Concat(made).Any(local => local.Type.Name is null)
            || made.Any(local => local.Type is { IsRefLike: true, IsMemory: false }))
        {
            return chunk;
        }

        var starts = variables.Select(variable => variable with { IsVariable = false }).ToList();
        var body = _code.Nested(() =>
        {
            variables.Zip(starts).ToList().ForEach(pair => _code.Store(pair.First, pair.Second));
            chunk.ToList().ForEach(_code.Add);
            _code.Do(OpCode.Return, [.. made, .. written.Select(_code.Read)]);
        });
        var results = made.Concat(written).Select(local => local with { IsVariable = false }).ToList();
        var inputs = values.Concat(starts).Select(local => new Parameter(local, local.Type.HoldsLanes));
        var outputs = results.Skip(results.Count == 1 ? 1 : 0)
            .Select(local => new Parameter(local with { }, local.Type.HoldsLanes, Passing.Out));
        var callee = _routine with
        {
            Parameters = [.. inputs, .. outputs],
            Returns = results.Count == 1 ? results[0].Type : DataType.Void,
            Body = body,
        };
        return _code.Nested(() =>
        {
            Operand[] arguments = [.. values, .. variables.Select(_code.Read)];
            _code.Add(new Let([.. made, .. results.Skip(made.Count)], new Op(OpCode.Call, callee.Returns, arguments, callee)));
            written.Zip(results.Skip(made.Count)).ToList().ForEach(pair => _code.Store(pair.First, pair.Second));
        });
    }
}
