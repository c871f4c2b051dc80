namespace FastMeta.Generators.Printing;

/// <summary>Writes a legal routine as a C# method.</summary>
internal sealed class MethodPrinter
{
    private readonly CodeWriter _code;
    private readonly Routine _routine;
    private readonly Dialect _dialect;
    private readonly Names _names;
    private readonly Func<Routine, string> _nameOfRoutine;
    private readonly ExpressionPrinter _expressions;
    private readonly Dictionary<object, string> _named = [];
    private readonly Declarations _declarations;

    /// <summary>The loops around the present statement, each with the label that a <c>continue</c> would stand for.</summary>
    private readonly List<(Label Loop, Label? Round)> _loops = [];

    public MethodPrinter(
        CodeWriter code, Routine routine, Dialect dialect, IEnumerable<string> reserved, Func<Routine, string> nameOfRoutine)
    {
        _code = code;
        _routine = routine;
        _dialect = dialect;
        _names = new Names(reserved);
        _nameOfRoutine = nameOfRoutine;
        _expressions = new ExpressionPrinter(dialect, routine.Vectors, NameOf);
        _declarations = new Declarations(routine.Body);
    }

    /// <param name="isUnchecked">Whether to undo the project's checks for overflow.</param>
    public void Write(string modifiers, bool isUnchecked)
    {
        static string Modifier(Passing passing) => passing switch { Passing.Ref => "ref ", Passing.Out => "out ", _ => "" };

        var parameters = _routine.Parameters.Select(parameter => Modifier(parameter.Passing) + Declare(parameter.Local));
        _code.Open($"{modifiers} {_expressions.TypeOf(_routine.Returns)} {_nameOfRoutine(_routine)}({string.Join(", ", parameters)})");
        if (isUnchecked)
        {
            Block("unchecked", _routine.Body);
        }
        else
        {
            Write(_routine.Body);
        }

        _code.Close();
    }

    private string NameOf(object thing) => thing is Routine routine
        ? _nameOfRoutine(routine)
        : _named.GetOrAdd(
            thing,
            () => _names.Local(thing is Local local
                ? local.Hint ?? (local.Type.Kind == Kind.Bool ? "condition" : "value")
                : ((Label)thing).Hint));

    private string Declare(Local local) => $"{_expressions.TypeOf(local.Type)} {NameOf(local)}";

    private void Block(string header, IEnumerable<Statement> body)
    {
        _code.Open(header);
        Write(body);
        _code.Close();
    }

    private void Write(IEnumerable<Statement> block)
    {
        foreach (var statement in block)
        {
            var variables = _declarations.Before(statement).ToList();
            bool initializes = statement is Store store
                && !store.Value.Parts().Contains(store.Variable)
                && variables.Remove(store.Variable);
            variables.ForEach(variable => _code.Line($"{Declare(variable)} = default;"));
            Write(statement, initializes);
        }
    }

    private void Write(Statement statement, bool initializes)
    {
        switch (statement)
        {
            case Let let:
                WriteLet(let.Results, let.Op);
                break;
            case Store store:
                _code.Line(initializes ? $"{Declare(store.Variable)} = {_expressions.Text(store.Value)};" : Assignment(store));
                break;
            case If { Then: [Exit exit], Else: [] } branch:
                _code.Line($"if ({_expressions.Text(branch.Condition)}) {Jump(exit.Target)}");
                break;
            case If branch:
                Block($"if ({_expressions.Text(branch.Condition)})", branch.Then);
                if (branch.Else.Count > 0)
                {
                    Block("else", branch.Else);
                }

                break;
            case Exit exit:
                _code.Line(Jump(exit.Target));
                break;
            case Region region:
                WriteRegion(region);
                break;
        }
    }

    private string Assignment(Store store)
    {
        string variable = NameOf(store.Variable);
        return store.Value switch
        {
            Op { Code: OpCode.Add, Operands: [_, Constant { Value: 1L, Type.InLanes: false }] } step when step[0] == store.Variable =>
                $"{variable}++;",
            Op { Code: >= OpCode.Add and <= OpCode.Divide } change when change[0] == store.Variable =>
                $"{variable} {Tokens.Of(change.Code)}= {_expressions.Text(change[1])};",
            _ => $"{variable} = {_expressions.Text(store.Value)};",
        };
    }

    private string Jump(Label target)
    {
        var (loop, round) = _loops.LastOrDefault();
        return target == loop ? "break;" : target == round ? "continue;" : $"goto {NameOf(target)};";
    }

    private void WriteRegion(Region region)
    {
        if (region is Loop loop)
        {
            WriteLoop(loop);
        }
        else
        {
            Write(region.Body);
        }

        if (_named.Get(region.Label) is { } label)
        {
            _code.Line($"{label}: ;");
        }
    }

    private void WriteLoop(Loop loop)
    {
        _loops.Add((loop.Label, (loop.Body.LastOrDefault() as Scope)?.Label));
        if (loop.Each is { } each)
        {
            Block($"foreach ({Declare(each.Item)} in {_expressions.Text(each.Collection)})", loop.Body);
        }
        else if (loop.Body.FirstOrDefault() is If { Then: [Exit exit], Else: [] } test
            && exit.Target == loop.Label
            && !_declarations.Before(test).Any())
        {
            Block($"while ({_expressions.Text(Opposite(test.Condition))})", loop.Body.Skip(1));
        }
        else
        {
            Block("while (true)", loop.Body);
        }

        _loops.Pop();
    }

    private static Operand Opposite(Operand condition) => condition switch
    {
        Op { Code: OpCode.Not } negation => negation[0],
        Op { Code: OpCode.GreaterOrEqual, Operands: [{ Type.IsInteger: true }, _] } test => test with { Code = OpCode.Less },
        Op { Code: OpCode.Greater, Operands: [{ Type.IsInteger: true }, _] } test => test with { Code = OpCode.LessOrEqual },
        _ => new Op(OpCode.Not, DataType.Bool, [condition]),
    };

    private void WriteLet(IReadOnlyList<Local> results, Op op)
    {
        switch (op.Code)
        {
            case OpCode.Return:
                WriteReturn(op.Operands);
                break;
            case OpCode.Throw:
                _code.Line($"throw {(op.Detail is null ? _expressions.Text(op[0]) : $"{_dialect.Lanes}.{op.Detail}()")};");
                break;
            case OpCode.Write:
                _code.Line($"{_expressions.Element(op)} = {_expressions.Text(op[2])};");
                break;
            case OpCode.Snippet:
                WriteSnippet(results, op, op.Snippet!);
                break;
            case OpCode.Function or OpCode.Call when results.Count > 1:
                var arguments = op.Operands.Select(_expressions.Argument).Concat(results.Select(result => "out " + Declare(result)));
                _code.Line($"{_expressions.Callee(op)}({string.Join(", ", arguments)});");
                break;
            default:
                _code.Line($"{(results.Count == 0 ? "" : $"{Declare(results[0])} = ")}{_expressions.Text(op)};");
                break;
        }
    }

    private void WriteSnippet(IReadOnlyList<Local> results, Op op, Snippet snippet)
    {
        var byReference = results.Skip(snippet.IsStatement ? 0 : 1).ToList();
        foreach (var (result, seed) in byReference.Zip(snippet.Seeds))
        {
            _code.Line($"{Declare(result)} = {(seed < 0 ? "default" : _expressions.Text(op[seed]))};");
        }

        _code.Line($"{(snippet.IsStatement ? "" : $"{Declare(results[0])} = ")}{_expressions.Snippet(op, byReference)};");
    }

    private void WriteReturn(IReadOnlyList<Operand> values)
    {
        bool returns = _routine.Returns != DataType.Void;
        var outputs = _routine.Parameters.Where(parameter => parameter.Passing != Passing.Value).ToList();
        if (values.Count > 1 && outputs.Any(output => output.Passing == Passing.Ref))
        {
            // Any of the values may read a parameter that another one is written to.
            var copies = values.Select(value => new Local(value.Type) { Hint = "next" }).ToList();
            copies.Zip(values).ToList().ForEach(pair => _code.Line($"{Declare(pair.First)} = {_expressions.Text(pair.Second)};"));
            values = copies;
        }

        outputs.Zip(values.Skip(returns ? 1 : 0))
            .ToList()
            .ForEach(pair => _code.Line($"{NameOf(pair.First.Local)} = {_expressions.Text(pair.Second)};"));
        if (returns)
        {
            _code.Line($"return {_expressions.Text(values[0])};");
        }
    }
}
