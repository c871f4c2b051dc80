namespace FastMeta.Generators.Transforms;

/// <summary>
/// Goes forward through a routine, and replaces what it has already seen: a variable by the value stored in it, an operation by an
/// equal one before it, a branch on a constant by its arm. It also notes which accesses an earlier one has already checked.
/// </summary>
internal sealed class Simplify
{
    private readonly Memories _memories;
    private readonly Algebra _algebra;
    private readonly Knowledge _known = new();
    private readonly Dictionary<Local, Operand> _replacements = [];
    private readonly Dictionary<Local, Op> _definitions = [];
    private readonly Dictionary<Label, int> _exits = [];
    private List<Statement> _output = [];

    private Simplify(Routine routine)
    {
        _memories = new Memories(routine);
        _algebra = new Algebra(Definition, op => Emit(new Let([new Local(op.Type)], op))[0]);
    }

    public static Routine Run(Routine routine)
    {
        var pass = new Simplify(routine);
        pass.Visit(routine.Body);
        return routine with { Body = pass._output };
    }

    private Op? Definition(Operand operand) => operand is Local local ? _definitions.Get(local) : null;

    private Operand Resolve(Operand operand)
    {
        operand = operand is Local local ? _replacements.Get(local) ?? operand : operand;
        return operand.Type.Kind == Kind.Bool ? _known.TruthOf(operand) ?? operand : operand;
    }

    private void Visit(IReadOnlyList<Statement> block)
    {
        foreach (var statement in block.TakeWhile(_ => !_output.NeverEnds()))
        {
            switch (statement.MapInputs(Resolve))
            {
                case Let let:
                    let.Results.Zip(Emit(let))
                        .Where(pair => pair.First != pair.Second)
                        .ToList()
                        .ForEach(pair => Replace(pair.First, pair.Second));
                    break;
                case Store store:
                    VisitStore(store);
                    break;
                case If branch:
                    VisitIf(branch);
                    break;
                case Scope scope:
                    VisitScope(scope);
                    break;
                case Loop loop:
                    Forget(loop.Body);
                    _output.Add(loop with { Body = Nested(loop.Body) });
                    break;
                case Exit exit:
                    _exits[exit.Target] = _exits.GetOrAdd(exit.Target, () => 0) + 1;
                    _output.Add(exit);
                    break;
            }
        }
    }

    private void Replace(Local local, Operand value)
    {
        _replacements[local] = value;
        if (value is Local { Hint: null } unnamed)
        {
            unnamed.Hint = local.Hint;
        }
    }

    /// <summary>Appends an operation, unless its results are known. It gives those results.</summary>
    private IReadOnlyList<Operand> Emit(Let let)
    {
        var op = let.Op.Mask == Constant.True ? let.Op with { Mask = null } : let.Op;
        var simpler = op.Code == OpCode.MayOverlap
            ? Constant.Of(_memories.GroupOf(op[0]) == _memories.GroupOf(op[1]))
            : _algebra.Simplify(op);
        if (simpler is not null && let.Results.Count == 1)
        {
            return [simpler];
        }

        if (op.IsRepeatable && _known.ResultsOf(op, StateOf(op)) is { } results)
        {
            return results;
        }

        op = CheckBounds(op);
        _output.Add(let with { Op = op });
        if (let.Results is [var result])
        {
            _definitions[result] = op;
        }

        Learn(op, let.Results);
        return let.Results;
    }

    /// <summary>The variable or the memory that an operation's results depend on, besides its operands.</summary>
    private IEnumerable<object> StateOf(Op op) => op.Code == OpCode.Read ? [op[0]] : op.ReadsMemory ? _memories.ContentsOf(op) : [];

    private void Learn(Op op, IReadOnlyList<Operand> results)
    {
        if (op.IsRepeatable)
        {
            _known.Remember(op, StateOf(op), results);
        }
        else if (op.WritesMemory)
        {
            _memories.ContentsOf(op).ToList().ForEach(_known.NoteChange);
        }

        if (op is { Code: OpCode.Write, Mask: null })
        {
            Learn(new Op(OpCode.Load, op[0].Type.Element!, [op[0], op[1]]), [op[2]]);
        }
    }

    private Op CheckBounds(Op op)
    {
        if (op.Code is not (OpCode.Load or OpCode.Write or OpCode.Slice) || op.Mask is not null)
        {
            return op;
        }

        var size = Definition(op[0]) is { Code: OpCode.Allocate or OpCode.Slice } source ? source.Operands.Last() : null;
        long exactLength = size is Constant { Value: long length } ? length : 0;
        long? needed = (op.Code, op[1], op.Operands.Last()) switch
        {
            (OpCode.Slice, Constant { Value: long start and >= 0 }, Constant { Value: long count and >= 0 }) => start + count,
            (not OpCode.Slice, Constant { Value: long index and >= 0 }, _) => index + 1,
            _ => null,
        };
        bool isSafe = needed is { } least
            ? least <= exactLength || _known.Require(op[0], least)
            : op.Code != OpCode.Slice && _known.RequireIndex(op[0], op[1]);
        return isSafe ? op with { IsSafe = true } : op;
    }

    private void VisitStore(Store store)
    {
        var read = new Op(OpCode.Read, store.Variable.Type, [store.Variable]);
        if (_known.ResultsOf(read, StateOf(read))?[0] == store.Value)
        {
            return;
        }

        if (store.Value is Local { Hint: null } unnamed)
        {
            unnamed.Hint = store.Variable.Hint;
        }

        _output.Add(store);
        _known.NoteChange(store.Variable);
        Learn(read, [store.Value]);
    }

    private void VisitIf(If branch)
    {
        if (branch.Condition is Constant { Value: bool truth })
        {
            Visit(truth ? branch.Then : branch.Else);
            return;
        }

        var then = Nested(branch.Then, branch.Condition, true);
        var otherwise = Nested(branch.Else, branch.Condition, false);
        Forget([.. then.NeverEnds() ? [] : then, .. otherwise.NeverEnds() ? [] : otherwise]);
        if (then.Count > 0)
        {
            _output.Add(branch with { Then = then, Else = otherwise });
        }
        else if (otherwise.Count > 0)
        {
            _output.Add(new If(_algebra.Not(branch.Condition), otherwise, []));
        }

        if (then.NeverEnds() != otherwise.NeverEnds())
        {
            _known.Assume(branch.Condition, otherwise.NeverEnds());
        }
    }

    /// <summary>A scope that nothing leaves early is just its statements, and what they show still holds after it.</summary>
    private void VisitScope(Scope scope)
    {
        int start = _output.Count;
        int mark = _known.Mark;
        Visit(scope.Body);
        int exits = _exits.GetOrAdd(scope.Label, () => 0);
        if (_output.Count > start && _output[^1] is Exit last && last.Target == scope.Label)
        {
            _output.Pop();
            exits--;
        }

        if (exits > 0 || (scope.StaysApart && _output.Count > start))
        {
            var body = _output.GetRange(start, _output.Count - start);
            _output.RemoveRange(start, body.Count);
            _output.Add(scope with { Body = body });
            _known.RollBack(mark);
            Forget(body);
        }
    }

    private List<Statement> Nested(IReadOnlyList<Statement> block, Operand? condition = null, bool truth = true)
    {
        var outer = _output;
        var inner = _output = [];
        int mark = _known.Mark;
        if (condition is not null)
        {
            _known.Assume(condition, truth);
        }

        Visit(block);
        _known.RollBack(mark);
        _output = outer;
        return inner;
    }

    private void Forget(IReadOnlyList<Statement> block)
    {
        foreach (var changed in block.Stored().Concat<object>(_memories.WrittenIn(block).Select(_memories.ContentsOf)).Distinct())
        {
            _known.NoteChange(changed);
        }
    }
}
