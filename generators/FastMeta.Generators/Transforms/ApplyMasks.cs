namespace FastMeta.Generators.Transforms;

/// <summary>
/// Gives varying values their lane types, and turns varying branches and exits into masks. Afterwards all lanes go the same way
/// through the routine. Code that could throw for all lanes alike runs only while at least one is active.
/// </summary>
internal sealed class ApplyMasks
{
    private readonly Uniformity _lanes;
    private readonly bool _showsExceptions;
    private readonly Dictionary<Local, Local> _typed = [];
    private readonly Builder _code = new();

    /// <summary>The constructs around the present statement, each with the variable for its active lanes if it has one.</summary>
    private readonly List<(Label? Label, Local? Mask, bool IsLoop)> _around = [];

    /// <summary>The outermost construct that lanes have left within the present statement.</summary>
    private int _leftUpTo = int.MaxValue;

    private ApplyMasks(Routine routine)
    {
        _lanes = new Uniformity(routine);
        _showsExceptions = routine.ShowsExceptions;
    }

    public static Routine Run(Routine routine)
    {
        var pass = new ApplyMasks(routine);
        var mask = routine.Mask is null ? null : pass.Typed(routine.Mask);
        pass.Within(null, mask, "real", () => pass.Visit(routine.Body));
        return routine with
        {
            Parameters = [.. routine.Parameters.Select(parameter => parameter with { Local = pass.Typed(parameter.Local) })],
            Returns = routine.Returns != DataType.Void && routine.Parameters.Any(parameter => parameter.Varies)
                ? routine.Returns.Lanes
                : routine.Returns,
            Body = pass._code.Block,
            Outputs = [.. routine.Outputs.Select(pass.Typed)],
            Mask = mask,
        };
    }

    private Operand Active =>
        _around.LastOrDefault(construct => construct.Mask is not null).Mask is { } mask ? _code.Read(mask) : Constant.True;

    private Local Typed(Local local) =>
        _lanes.Varies(local) || _lanes.HoldsLanes(local) ? _typed.GetOrAdd(local, () => local with { Type = local.Type.Lanes }) : local;

    private Operand Typed(Operand operand) => operand switch
    {
        Local local => Typed(local),
        _ => operand,
    };

    private void Visit(IReadOnlyList<Statement> block, bool isLoopBody = false)
    {
        for (int i = 0; i < block.Count; i++)
        {
            int outer = _leftUpTo;
            _leftUpTo = int.MaxValue;
            Visit(block[i]);
            bool hasLostLanes = _leftUpTo < _around.Count;
            _leftUpTo = Math.Min(outer, _leftUpTo);
            if (hasLostLanes && isLoopBody)
            {
                _code.ExitUnless(AnyOf(Active), _around[^1].Label!);
            }
            else if (hasLostLanes && NeedsGuard([.. block.Skip(i + 1)]))
            {
                Guarded([.. block.Skip(i + 1)]);
                return;
            }
        }
    }

    private void Visit(Statement statement)
    {
        switch (statement)
        {
            case Let let:
                VisitLet(let);
                break;
            case Store store:
                var variable = Typed(store.Variable);
                var value = store.Value is Constant { Type.IsMemory: true } empty
                    ? empty with { Type = variable.Type }
                    : Typed(store.Value);
                _code.Store(variable, _lanes.IsMasked(store) ? Blend(store.Value, _code.Read(variable)) : value);
                break;
            case If branch when _lanes.Varies(branch.Condition):
                var before = Active;
                VisitArm(before, Typed(branch.Condition), "taken", branch.Then);
                VisitArm(before, _code.Apply(OpCode.Not, Typed(branch.Condition)), "otherwise", branch.Else);
                break;
            case Exit exit when _lanes.IsMasked(exit):
                Leave(exit.Target);
                break;
            case Region region:
                var mask = _lanes.Diverges(region.Label) ? Active : null;
                void VisitBody() => _code.Add(region with { Body = _code.Nested(() => Visit(region.Body, region is Loop)) });

                Within(region.Label, mask, region.Label.Hint, VisitBody, region is Loop);
                break;
            default:
                _code.Add(statement.MapBlocks(arm => _code.Nested(() => Visit(arm))));
                break;
        }
    }

    private void VisitLet(Let let)
    {
        var op = let.Op.Map(Typed);
        Local[] results = [.. let.Results.Select(Typed)];
        op = op with { Type = results.Length > 0 ? results[0].Type : op.Type };
        if (!_lanes.Varies(let.Op))
        {
            _code.Add(new Let(results, op));
        }
        else if (op is { Code: OpCode.Load or OpCode.Write, Operands: [_, { Type.InLanes: false }, ..] })
        {
            var load = op with { Code = OpCode.Load, Type = op[0].Type.Element!, Operands = [op[0], op[1]] };
            var value = _lanes.IsMasked(let) ? Blend(let.Op[2], _code.Let(load)) : null;
            _code.Add(new Let(results, value is null ? op : op with { Operands = [op[0], op[1], value] }));
        }
        else if (op.Detail is LaneFunction function
            && HasSlowPath(function)
            && _around.Any(construct => construct is { IsLoop: true, Mask: not null }))
        {
            // A lane that has left a loop goes on computing, and may come to any value.
            _code.Add(new Let(results, op with { Operands = [Blend(let.Op[0], Constant.Of(0.0)), .. op.Operands.Skip(1)] }));
        }
        else
        {
            bool takesMask = let.Op.MayThrow || op.Code is OpCode.Snippet or OpCode.Sort or OpCode.Load or OpCode.Write or OpCode.Element;
            _code.Add(new Let(results, takesMask && op.Code != OpCode.InnerObjective ? op with { Mask = Active } : op));
        }
    }

    private static bool HasSlowPath(LaneFunction function) => function.Name is "Sin" or "Cos" or "SinCos" or "Tan" or "Remainder";

    /// <summary>Chooses lane by lane, never by multiplying: an idle lane may hold NaN.</summary>
    private Local Blend(Operand value, Operand other) => _code.Let(OpCode.Select, other.Type.Lanes, Active, Typed(value), other);

    private Local AnyOf(Operand mask) => _code.Let(OpCode.Any, DataType.Bool, mask);

    private void Within(Label? label, Operand? lanes, string hint, Action visit, bool isLoop = false)
    {
        var mask = lanes is null ? null : Local.Variable(DataType.Bool.Lanes, hint);
        if (mask is not null)
        {
            _code.Store(mask, lanes!);
        }

        _around.Add((label, mask, isLoop));
        visit();
        _around.Pop();
    }

    private void VisitArm(Operand before, Operand condition, string hint, IReadOnlyList<Statement> arm)
    {
        if (arm.Count > 0)
        {
            Within(null, _code.Apply(OpCode.And, before, condition), hint, NeedsGuard(arm) ? () => Guarded(arm) : () => Visit(arm));
        }
    }

    /// <summary>Turns the active lanes off until the end of a region.</summary>
    private void Leave(Label target)
    {
        int depth = _around.FindLastIndex(construct => construct.Label == target);
        var staying = _code.Apply(OpCode.Not, Active);
        foreach (var mask in _around.Skip(depth).Select(construct => construct.Mask).OfType<Local>())
        {
            _code.Store(mask, _code.Apply(OpCode.And, _code.Read(mask), staying));
        }

        _leftUpTo = Math.Min(_leftUpTo, depth);
    }

    private bool NeedsGuard(IReadOnlyList<Statement> block) => IsLong(block) || block.All().Any(NeedsALane);

    private static bool IsLong(IReadOnlyList<Statement> block) => Costs.Work(block) > 2 * Speculate.MostVaryingWork;

    /// <summary>Whether a statement could throw, or never end, if it ran with no lane active.</summary>
    private bool NeedsALane(Statement statement) => statement switch
    {
        Let { Op: { Code: OpCode.Load or OpCode.Write } access } => access.MayThrow && !_lanes.Varies(access[1]),
        Let { Op: { Code: OpCode.Element } lookUp } when _showsExceptions => lookUp.MayThrow,
        Let let => let.Op.Code == OpCode.Allocate || (let.Op.MayThrow && !_lanes.Varies(let.Op)),
        _ => statement is Loop or Scope { StaysApart: true },
    };

    private void Guarded(IReadOnlyList<Statement> block)
    {
        Operand runs = AnyOf(Active);

        // Where the only risk is a constant index, its range is a test that the processor predicts, unlike the mask's.
        var risks = block.All().Where(NeedsALane).Select(statement => (statement as Let)?.Op).ToList();
        var inside = block.All().SelectMany(Walk.Declared);
        if (!IsLong(block)
            && risks.All(op =>
                op is { Code: OpCode.Load, Operands: [Local memory, Constant { Value: >= 0L }] } && !inside.Contains(memory)))
        {
            var inRange = risks.Select(load =>
                (Operand)_code.Apply(OpCode.Greater, _code.Let(OpCode.Length, DataType.Int32, Typed(load![0])), load[1]))
                .ToList();
            runs = _code.Apply(OpCode.Or, inRange.Aggregate((all, next) => _code.Apply(OpCode.And, all, next)), runs);
        }

        _code.Add(new If(runs, _code.Nested(() => Visit(block)), []) { IsGuard = true });
    }
}
