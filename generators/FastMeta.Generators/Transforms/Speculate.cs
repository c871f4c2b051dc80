namespace FastMeta.Generators.Transforms;

/// <summary>Runs both arms of a short branch and selects the results, which other passes can then move and share.</summary>
internal sealed class Speculate
{
    /// <summary>An arm that lanes may disagree on is cheaper to run than to test for.</summary>
    public const int MostVaryingWork = 16;

    private const int MostUniformWork = 2;

    private readonly Uniformity _lanes;
    private readonly Builder _code = new();

    private Speculate(Routine routine) => _lanes = new Uniformity(routine);

    public static Routine Run(Routine routine) => routine with { Body = routine.Body.Rewrite(new Speculate(routine).Flatten) };

    private IEnumerable<Statement> Flatten(Statement statement)
    {
        if (statement is not If branch)
        {
            return [statement];
        }

        int mostWork = _lanes.Varies(branch.Condition) ? MostVaryingWork : MostUniformWork;
        bool isShort = branch.Blocks().All(arm => arm.All(IsHarmless) && Costs.Work(arm) <= mostWork);
        return !isShort ? [statement] : _code.Nested(() =>
        {
            var chosen = RunArm(branch.Then);
            var other = RunArm(branch.Else);
            var values = chosen.Keys.Union(other.Keys)
                .Select(variable => (variable, _code.Apply(
                    OpCode.Select,
                    branch.Condition,
                    chosen.Get(variable) ?? _code.Read(variable),
                    other.Get(variable) ?? _code.Read(variable))))
                .ToList();
            values.ForEach(pair => _code.Store(pair.variable, pair.Item2));
        });
    }

    private bool IsHarmless(Statement statement) => statement switch
    {
        Let { Op: var op } => op is { MayThrow: false, IsRepeatable: true } && !(op.Code == OpCode.Snippet && _lanes.Varies(op)),
        Store store => store.Variable.Type is { IsRefLike: false, Name: not null },
        _ => false,
    };

    /// <summary>Appends an arm without its stores, and gives the last value that it would have stored in each variable.</summary>
    private Dictionary<Local, Operand> RunArm(IReadOnlyList<Statement> arm)
    {
        var stored = new Dictionary<Local, Operand>();
        var forwarded = new Dictionary<Local, Operand>();
        foreach (var statement in arm.Select(each =>
            each.MapInputs(operand => operand is Local local ? forwarded.Get(local) ?? local : operand)))
        {
            if (statement is Store store)
            {
                stored[store.Variable] = store.Value;
            }
            else if (statement is Let { Op.Code: OpCode.Read } read && stored.Get((Local)read.Op[0]) is { } value)
            {
                forwarded[read.Result] = value;
            }
            else
            {
                _code.Add(statement);
            }
        }

        return stored;
    }
}
