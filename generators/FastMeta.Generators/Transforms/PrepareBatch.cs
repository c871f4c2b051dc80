namespace FastMeta.Generators.Transforms;

/// <summary>
/// Does costly uniform work once for a batch. It splits a masked routine in two: a prologue that runs the uniform code and
/// records the costly values, and a kernel that reads them back in the same order.
/// </summary>
internal sealed class PrepareBatch
{
    /// <summary>Less work than this costs no more than reading its result.</summary>
    private const int LeastWork = 8;

    private readonly Routine _routine;
    private readonly SteadyCode _steady;
    private readonly Dictionary<Local, Let> _lets = [];
    private readonly Dictionary<Local, int> _work = [];
    private readonly Dictionary<Local, Loop?> _homes = [];
    private readonly ILookup<Local, Store> _stores;
    private readonly HashSet<Local> _visited = [], _recorded = [];
    private readonly Local _record = new(DataType.MemoryOf(DataType.Double)) { Hint = "prepared" };
    private readonly Local _position = Local.Variable(DataType.Int32, "next");
    private readonly Builder _code = new();

    private PrepareBatch(Routine routine)
    {
        _routine = routine;
        _steady = new SteadyCode(routine);
        _stores = routine.Body.All().OfType<Store>().ToLookup(store => store.Variable);
    }

    /// <summary>Null if there is nothing worth recording.</summary>
    public static (Routine Prologue, Routine Kernel)? Run(Routine routine)
    {
        var pass = new PrepareBatch(routine);
        pass.Weigh(routine.Body, null);
        foreach (var statement in routine.Body.All()
            .Where(statement => statement is If or Let { Op.HasEffect: true } || !pass._steady.Contains(statement)))
        {
            statement.Inputs().OfType<Local>().ToList().ForEach(pass.Need);
        }

        return pass._recorded.Count == 0 ? null : (pass.Prologue(), pass.Kernel());
    }

    /// <summary>Finds the work that each value takes in each round of the loop that it is in.</summary>
    private void Weigh(IReadOnlyList<Statement> block, Loop? loop)
    {
        int WorkOf(Operand operand) =>
            operand is Local local && _homes.Get(local) == loop && _work.TryGetValue(local, out int work) ? work : 0;

        foreach (var statement in block)
        {
            if (statement is Let let && _steady.Contains(let))
            {
                int work = Math.Min(LeastWork, Costs.Work(let.Op) + let.Op.Operands.Sum(WorkOf));
                foreach (var result in let.Results)
                {
                    (_lets[result], _homes[result], _work[result]) = (let, loop, work);
                }
            }
            else if (statement is Store store)
            {
                int work = Math.Max(WorkOf(store.Variable), WorkOf(store.Value));
                (_homes[store.Variable], _work[store.Variable]) = (loop, work);
            }

            statement.Blocks().ToList().ForEach(inner => Weigh(inner, statement as Loop ?? loop));
            foreach (var variable in statement is Loop inside ? inside.Body.Stored() : [])
            {
                (_homes[variable], _work[variable]) = (loop, LeastWork);
            }
        }
    }

    /// <summary>Notes that the kernel uses a value, which it then either reads back or computes.</summary>
    private void Need(Local value)
    {
        if (!_visited.Add(value))
        {
            return;
        }

        if (value.IsVariable)
        {
            _stores[value].Select(store => store.Value).OfType<Local>().ToList().ForEach(Need);
        }
        else if (_lets.Get(value) is { } let)
        {
            bool isWorthIt = value.Type.IsPrimitive && _work[value] >= LeastWork;
            _recorded.UnionWith(isWorthIt ? [value] : []);
            (isWorthIt ? [] : let.Op.Operands.OfType<Local>().ToList()).ForEach(Need);
        }
    }

    private bool Records(IEnumerable<Statement> block) => block.All().SelectMany(Walk.Declared).Any(_recorded.Contains);

    private Routine Prologue()
    {
        var body = _code.Nested(() => Record(_routine.Body, checks: true));
        return _routine with
        {
            Parameters = [.. _routine.Parameters.Where(parameter => !parameter.Local.Type.InLanes)],
            Returns = DataType.Void,
            Body = body,
            Outputs = [],
        };
    }

    /// <param name="checks">Whether it throws for the kernel here, which then need not.</param>
    private void Record(IReadOnlyList<Statement> block, bool checks)
    {
        foreach (var statement in block)
        {
            switch (statement)
            {
                case If guard when _steady.IsOpenGuard(guard) && Records(guard.Then):
                    // The kernel may skip this code, and must then know where to read on.
                    var slot = _code.Let(Call("Postpone", DataType.Int32));
                    Record(guard.Then, checks);
                    _code.Do(Call("Resume", DataType.Void, slot));
                    break;
                case If guard when _steady.IsOpenGuard(guard):
                    Record(guard.Then, checks: false);
                    break;
                case Let { Op.Code: OpCode.Throw } when !checks:
                case var _ when !_steady.Contains(statement):
                    break;
                case Let let:
                    _code.Add(checks ? let : let with { Op = let.Op with { IsSafe = true } });
                    let.Results.Where(_recorded.Contains)
                        .ToList()
                        .ForEach(result => _code.Do(Call("Record", DataType.Void, Recast(result, DataType.Double))));
                    break;
                default:
                    _code.Add(statement.MapBlocks(inner => _code.Nested(() => Record(inner, checks))));
                    break;
            }
        }
    }

    private Routine Kernel() => _routine with
    {
        Body = _code.Nested(() =>
        {
            _code.Add(new Let([_record], Call("Recorded", _record.Type)));
            _code.Store(_position, Constant.Of(0));
            Replay(_routine.Body);
        }),
    };

    private void Replay(IReadOnlyList<Statement> block)
    {
        foreach (var statement in block)
        {
            switch (statement)
            {
                case If guard when _steady.IsOpenGuard(guard) && Records(guard.Then):
                    var end = Recast(ReadBack(), DataType.Int32);
                    _code.Add(guard with { Then = _code.Nested(() => Replay(guard.Then)) });
                    _code.Store(_position, end);
                    break;
                case Let let when _steady.Contains(let):
                    var results = let.Results.Select(result => _recorded.Contains(result) ? result with { } : result).ToList();
                    _code.Add(new Let(results, let.Op with { IsSafe = true }));
                    foreach (var result in let.Results.Where(_recorded.Contains))
                    {
                        var copy = Local.Variable(result.Type, null);
                        _code.Store(copy, Recast(ReadBack(), result.Type));
                        _code.Add(new Let([result], new Op(OpCode.Read, result.Type, [copy])));
                    }

                    break;
                default:
                    _code.Add(_steady.Contains(statement) ? statement.MapBlocks(inner => _code.Nested(() => Replay(inner))) : statement);
                    break;
            }
        }
    }

    private Local ReadBack()
    {
        var position = _code.Read(_position);
        _code.Store(_position, _code.Apply(OpCode.Add, position, Constant.Of(1)));
        return _code.Let(OpCode.Load, DataType.Double, _record, position);
    }

    /// <summary>The record holds doubles. An integer or a truth goes there as the bits of a long, which costs nothing to read back.</summary>
    private Operand Recast(Operand value, DataType type) => (value.Type.Kind, type.Kind) switch
    {
        _ when value.Type == type => value,
        (Kind.Single, _) or (_, Kind.Single) => _code.Let(OpCode.Convert, type, value),
        (Kind.Double, Kind.Int64) or (Kind.Int64, Kind.Double) => _code.Let(OpCode.Reinterpret, type, value),
        (Kind.Double, _) or (_, Kind.Double) => Recast(Recast(value, DataType.Int64), type),
        (Kind.Bool, _) => _code.Let(OpCode.Select, type, value, new Constant(type, 1L), new Constant(type, 0L)),
        (_, Kind.Bool) => _code.Apply(OpCode.NotEqual, value, new Constant(value.Type, 0L)),
        _ => _code.Let(OpCode.Convert, type, value),
    };

    private Op Call(string name, DataType type, params Operand[] arguments) =>
        new(OpCode.Member, type, [_routine.Scratch!, .. arguments], new Member(Owner.Receiver, name) { HasEffect = true });
}
