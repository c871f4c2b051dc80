using FastMeta.Generators.Legalizing;
using FastMeta.Generators.Model;

namespace FastMeta.Generators.Printing;

/// <summary>
/// Writes the overload that applies a rule to whole rows. Coordinate j uses random stream and partial sum j mod 8, and
/// the padding draws too, so the result is the same at every width and in scalar code.
/// </summary>
internal sealed class RuleWriter
{
    private const int MostLightWork = 40;

    private readonly RuleModel _rule;
    private readonly Names _names;
    private readonly string _result, _random, _length, _j, _sums;
    private readonly List<RuleParameter> _rows, _draws;
    private readonly List<Parameter> _parameters = [];
    private readonly KernelWriter _file;
    private readonly RowSetup? _setup;
    private readonly KernelMethod? _method;
    private Dialect _dialect;

    private RuleWriter(RuleModel rule)
    {
        _rule = rule;
        _file = new KernelWriter(rule.Host, rule.Kernel);
        _dialect = _file.Dialects[0];
        if (rule.Kernel is not null)
        {
            var legal = Pipeline.Lower(Pipeline.Vectorize(Pipeline.Optimize(rule.Kernel.Routine)));
            _setup = RowSetup.Split(legal, rule.Parameters.Count(), UniformsOf(legal).Keys);
            _method = _file.PrepareLegal(_setup.Step, rule.UniqueName);
        }

        _names = new Names(rule.Parameters.Select(parameter => parameter.Name.TrimStart('@')).Append(rule.Name));
        (_result, _random, _length, _j, _sums) = (_names.Local("result"), _names.Local("random"), _names.Local("length"), _names.Local("j"), _names.Local("sums"));
        _rows = [.. rule.Parameters.Where(parameter => parameter.Role == RuleRole.Each)];
        _draws = [.. rule.Parameters.Where(parameter => parameter.Role == RuleRole.Draw)];
        if (rule.Kind == RuleKind.Map)
        {
            _parameters.Add(Parameter.Row(_result, _dialect));
        }

        _parameters.AddRange(rule.Parameters.Where(parameter => parameter.Role is RuleRole.Each or RuleRole.Uniform).Select(parameter =>
            parameter.Role == RuleRole.Each
                ? Parameter.Row(parameter.Name, _dialect)
                : Parameter.Plain($"{parameter.Modifier}{parameter.Type}", parameter.Name)));
        if (_draws.Count > 0)
        {
            _parameters.Add(Parameter.Plain($"{_dialect.InFastMeta("RandomSource")}", _random));
        }
    }

    private bool Sums => _rule.Kind == RuleKind.Sum;

    private string LoopName => $"{_rule.UniqueName}_RowsInLanes";

    /// <summary>Whether a call would cost about as much as the work. Inlining heavier loops would use up the JIT's budget in their callers.</summary>
    private bool IsLight => _draws.All(draw => draw.Distribution == "Uniform")
        && _method!.Routine.Body.All(statement => statement is Let or Store)
        && _method.Routine.Body.Ops().Sum(Costs.Work) <= MostLightWork
        && !_method.Routine.Body.Ops().Any(op => op.Code == OpCode.Function);

    public static string Write(RuleModel rule)
    {
        var writer = new RuleWriter(rule);
        var file = writer._file;
        writer.WriteOverload(file.Code);
        foreach (var dialect in rule.Kernel is null ? [] : file.Dialects)
        {
            writer._dialect = dialect;
            writer.WriteVectorLoop(file.Code);
            file.Write(writer._method!, dialect, rule.Kernel!.Inlining);
        }

        return file.Finish();
    }

    /// <summary>The routine's parameters that are the same for a whole row, with their names in the source.</summary>
    private Dictionary<Local, string> UniformsOf(Routine routine) => _rule.Parameters.Zip(routine.Parameters)
        .Where(pair => pair.First.Role == RuleRole.Uniform)
        .ToDictionary(pair => pair.Second.Local, pair => pair.First.Name);

    private string Signature(string modifiers, string name, IEnumerable<string>? parameters = null) =>
        $"{modifiers} {(Sums ? "double" : "void")} {name}({string.Join(", ", parameters ?? _parameters.Select(parameter => parameter.Declaration))})";

    private void WriteOverload(CodeWriter code)
    {
        code.Line("/// <summary>Applies the rule to every coordinate of the rows.</summary>");
        if (_rule.Kernel is null)
        {
            code.Open(Signature(_rule.Modifiers, _rule.Name));
            WriteScalarLoop(code);
        }
        else
        {
            string arguments = string.Join(", ", _parameters.Select(parameter => parameter.LoopArgument)
                .Append(_length)), exit = Sums ? "return " : "";
            code.Line(KernelWriter.Compilation(Inlining.Always));
            code.Open(Signature(_rule.Modifiers, _rule.Name));
            WriteChecks(code);
            code.Line($"if ({_length} == 0) return{(Sums ? " 0" : "")};");
            code.Line($"if (global::System.Runtime.Intrinsics.Vector512.IsHardwareAccelerated) {exit}{LoopName}512({arguments});");
            code.Line($"else {exit}{LoopName}({arguments});");
        }

        code.Close();
    }

    private void WriteChecks(CodeWriter code)
    {
        var rows = _rows.Select(row => row.Name).ToList();
        rows.InsertRange(0, _rule.Kind == RuleKind.Map ? [_result] : []);
        code.Line($"int {_length} = {rows[0]}.Length;");
        foreach (string row in rows.Skip(1))
        {
            code.Line($"{_dialect.Lanes}.RequireLength({row}, {_length}, \"{row.TrimStart('@')}\");");
        }
    }

    private void WriteStart(CodeWriter code)
    {
        if (Sums)
        {
            code.Line($"{_dialect.InKernels("Boxes")}<double> {_sums} = default;");
        }
    }

    private void WriteScalarLoop(CodeWriter code)
    {
        WriteChecks(code);
        WriteStart(code);
        code.Open($"for (int {_j} = 0; {_j} < (({_length} + 7) & ~7); {_j}++)");
        foreach (var draw in _draws)
        {
            code.Line($"double {draw.Name} = {_random}.Draw({_j}, {_dialect.InFastMeta("Distribution")}.{draw.Distribution});");
        }

        var arguments = _rule.Parameters.Select(parameter =>
            parameter.Role == RuleRole.Coordinate
                ? _j
                : parameter.Modifier + parameter.Name + (parameter.Role == RuleRole.Each ? $"[{_j}]" : ""));
        string sink = _rule.Kind == RuleKind.Map ? $"{_result}[{_j}] = " : Sums ? $"{_sums}[{_j} & 7] += " : "";
        code.Line($"if ({_j} < {_length}) {sink}{_rule.Name}({string.Join(", ", arguments)});");
        code.Close();
        WriteEnd(code);
    }

    private void WriteEnd(CodeWriter code)
    {
        if (Sums)
        {
            code.Line($"return {_dialect.Lanes}.Total({_sums});");
        }
    }

    private void WriteVectorLoop(CodeWriter code)
    {
        var names = _names.Branch();
        string first = names.Local("first"), end = names.Local("end"), sum = names.Local("sum");
        string[] words = [.. Enumerable.Range(0, 4).Select(word => names.Local($"state{word}"))];
        string State(string modifier) => string.Join(", ", words.Select(word => modifier + word));
        code.Line();
        code.Line(KernelWriter.Compilation(IsLight ? Inlining.Always : Inlining.Default));
        string modifiers = "private" + string.Concat(_rule.Modifiers.Split(' ')
            .Where(word => word is "static" or "readonly")
            .Select(word => " " + word));
        code.Open(Signature(
            modifiers, LoopName + _dialect.Suffix, _parameters.Select(parameter => parameter.LoopDeclaration).Append($"int {_length}")));
        WriteStart(code);
        List<string> prepared = WriteSetup(code, names);
        string? coordinates = _setup!.Coordinates is null ? null : names.Local("coordinates");
        code.Open($"for (int {first} = 0; {first} < 8; {first} += {_dialect.Doubles}.Count)");
        Optional(
            _draws.Count > 0,
            $"{_dialect.InKernels("LaneStreams")}.Load({_random}, {first}, {State($"out {_dialect.Vector}<ulong> ")});");
        Optional(Sums, $"{_dialect.Doubles} {sum} = default;");
        Optional(
            coordinates is not null, $"{_dialect.Vector}<int> {coordinates} = {_dialect.Lanes}.Consecutive{_dialect.Suffix}({first});");

        // The JIT moves constants out of a loop only if it is sure that the body runs.
        code.Line($"nint {_j} = {first}, {end} = {_j} + {_length};");
        code.Open("do");
        _draws.ForEach(draw =>
            code.Line($"{_dialect.Doubles} {draw.Name} = {_dialect.InKernels("LaneStreams")}.{draw.Distribution}({State("ref ")});"));
        code.Line($"if ({_dialect.Doubles}.Count < 8 && {_j} >= {_length}) break;");
        WriteStep(code, names, sum, coordinates is null ? prepared : [.. prepared, coordinates]);
        Optional(coordinates is not null, $"{coordinates} += {_dialect.Vector}.Create<int>(8);");
        code.Close();
        code.Line($"while (({_j} += 8) < {end});");
        Optional(_draws.Count > 0, $"{_dialect.InKernels("LaneStreams")}.Store({_random}, {first}, {State("")});");
        Optional(Sums, $"{_dialect.Vector}.StoreUnsafe({sum}, ref {_sums}[{first}]);");
        code.Close();
        WriteEnd(code);
        code.Close();

        void Optional(bool wanted, string line) => new[] { line }.Where(_ => wanted).ToList().ForEach(code.Line);
    }

    /// <summary>Writes the work that is the same for the whole row, and gives the names of its results.</summary>
    private List<string> WriteSetup(CodeWriter code, Names names)
    {
        var named = UniformsOf(_setup!.Step);
        var expressions = new ExpressionPrinter(_dialect, vectors: 1, local => named[(Local)local]);
        foreach (var let in _setup.Work)
        {
            string value = expressions.Text(let.Op);
            string name = named[let.Result] = names.Local(let.Result.Hint ?? "value");
            code.Line($"{expressions.TypeOf(let.Result.Type)} {name} = {(_rule.Kernel!.ChecksOverflow ? $"unchecked({value})" : value)};");
        }

        return [.. _setup.Results.Select(result => named[result])];
    }

    /// <summary>Loads one vector of each row, calls the kernel, and stores what it wrote.</summary>
    private void WriteStep(CodeWriter code, Names names, string sum, IEnumerable<string> prepared)
    {
        var kernel = _method!;
        string At(string row) => $"ref {row}, (nuint){_j}";
        var written = _rows.Where(row => row.Modifier is "ref " or "out ")
            .ToDictionary(row => row.Name, row => names.Local(row.Name + "Now"));
        foreach (var row in written)
        {
            code.Line($"{_dialect.Doubles} {row.Value} = {_dialect.Vector}.LoadUnsafe({At(row.Key)});");
        }

        string real = $"{_dialect.Lanes}.Below{_dialect.Suffix}({_length} - (int){_j})";
        var arguments = _rule.Parameters.Select(parameter => parameter.Role switch
        {
            RuleRole.Each => written.TryGetValue(parameter.Name, out string? local)
                ? parameter.Modifier + local
                : $"{_dialect.Vector}.LoadUnsafe({At(parameter.Name)})",
            RuleRole.Coordinate => $"(int){_j}",
            _ => parameter.Name,
        }).Concat(prepared)
            .Concat(kernel.TakesMask ? [real] : [])
            .Concat(kernel.TakesScratch ? [$"{_dialect.InKernels("LaneScratch")}.ForRule()"] : []);
        string call = $"{kernel.NameOf(kernel.Routine, _dialect)}({string.Join(", ", arguments)})";
        string next = names.Local("next");
        code.Line(_rule.Kind == RuleKind.Map ? $"{_dialect.Doubles} {next} = {call};" : Sums ? $"{sum} += {call} & {real};" : $"{call};");
        foreach (var row in written.Concat(_rule.Kind == RuleKind.Map ? [new(_result, next)] : []))
        {
            code.Line($"{_dialect.Vector}.StoreUnsafe({row.Value}, {At(row.Key)});");
        }
    }

    /// <summary>
    /// A parameter of the overload, and of the loop that it calls. The overload is inlined and hands the loop only the start of
    /// each row: whole rows would go through the stack, which costs more than a short row's arithmetic.
    /// </summary>
    private sealed record Parameter(string Declaration, string LoopDeclaration, string LoopArgument)
    {
        public static Parameter Row(string name, Dialect dialect) =>
            new($"{dialect.InFastMeta("Row")} {name}", $"ref double {name}", $"ref {dialect.Lanes}.Start({name})");

        public static Parameter Plain(string type, string name) => new($"{type} {name}", $"{type} {name}", name);
    }
}
