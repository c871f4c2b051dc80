namespace FastMeta.Generators.Printing;

/// <summary>Implements <c>IObjective</c> on a struct, for an objective.</summary>
internal sealed partial class ObjectiveWriter
{
    private readonly ObjectiveModel _model;
    private readonly KernelWriter _file;

    private ObjectiveWriter(ObjectiveModel model)
    {
        _model = model;
        _file = new KernelWriter(
            model.Host,
            model.Kernel,
            model.Home == Binding.Home.Nested ? "global::FastMeta.IObjectiveClass" : "global::FastMeta.IObjective");
    }

    private CodeWriter Code => _file.Code;

    private Dialect Plain => _file.Dialects[0];

    private string Interface => Plain.InFastMeta("IObjective");

    private string Scratch => $"{Plain.InKernels("LaneScratch")} scratch";

    public static string Write(ObjectiveModel model)
    {
        var writer = new ObjectiveWriter(model);
        if (model.Home == Binding.Home.Nested)
        {
            writer.OpenNestedStruct();
        }
        else if (model.Function is { } function)
        {
            writer.WriteFactory(function);
        }

        writer.WriteScalarMembers();
        if (model.Kernel is { } kernel)
        {
            writer.WriteKernels(Plan.For(kernel.Routine), kernel.Inlining);
        }

        return writer._file.Finish();
    }

    private void WriteKernels(Plan plan, Inlining inlining)
    {
        string name = plan.Single.Name;
        var single = _file.Prepare(plan.Single, name);
        var batches = plan.Batches.Select(batch =>
            _file.Prepare(batch, name + batch.Vectors switch { 1 => "Prepared", 2 => "Two", _ => "Four" }))
            .ToList();
        var prologue = plan.Prologue is null ? null : _file.Prepare(plan.Prologue, name + "Prepare");

        var inner = plan.Single.Body.Ops()
            .Where(op => op.Code == OpCode.InnerObjective)
            .Select(op => $"global::FastMeta.Kernel.IsVectorized<{op.Detail}>()");
        Code.Line($"static bool {Interface}.IsVectorized => {string.Join(" && ", inner.Distinct().DefaultIfEmpty("true"))};");
        Code.Line($"static bool {Interface}.UsesScratch => {(single.TakesScratch || prologue is not null ? "true" : "false")};");
        if (_model.Kernel!.IsDebugBuild)
        {
            Code.Line($"static bool {Interface}.IsDebugBuild => true;");
        }

        if (plan.Reach is { } reach)
        {
            Code.Line($"static int {Interface}.Reach => {reach};");
        }

        if (batches.Count > 0)
        {
            Code.Line($"static int {Interface}.VectorsInFlight => {batches[^1].Routine.Vectors};");
        }

        if (prologue is not null)
        {
            Code.Line($"static bool {Interface}.PreparesBatches => true;");
        }

        if (plan.Scalar is not null)
        {
            var scalar = _file.Prepare(plan.Scalar, name + "Scalar");
            Code.Line($"static bool {Interface}.PrefersScalars => true;");
            WriteEntry($"double {Interface}.EvaluateScalars({Parameters("double")}, {Scratch})", [Call(scalar, Plain)], isTiered: true);
            _file.Write(scalar, Plain, inlining);
        }

        foreach (var dialect in _file.Dialects)
        {
            WriteEntry($"{dialect.Doubles} {Interface}.EvaluateLanes({Parameters(dialect.Doubles)}, {Scratch})", [Call(single, dialect)]);
            _file.Write(single, dialect, inlining);
            if (prologue is not null)
            {
                WriteEntry(
                    $"void {Interface}.PrepareBatch({Parameters(dialect.Doubles)}, {Scratch})",
                    [Call(prologue, dialect, takesDraws: false)]);
                _file.Write(prologue, dialect, Inlining.Default);
            }

            // Two of the widest vectors already hold more candidates than most batches.
            WriteBatches([.. batches.Where(batch => !dialect.IsWide || batch.Routine.Vectors <= 2)], dialect, inlining);
        }
    }

    private void WriteBatches(List<KernelMethod> batches, Dialect dialect, Inlining inlining)
    {
        if (batches.Count == 0)
        {
            return;
        }

        var calls = batches.Select(batch =>
        {
            int vectors = batch.Routine.Vectors;
            var results = Enumerable.Range(0, vectors).Select(part => $"out values[{part}]");
            string call = vectors == 1 ? $"values[0] = {Call(batch, dialect)}" : Call(batch, dialect, results: results);
            return batches.Count == 1 ? call : $"if (values.Length == {vectors}) {call}";
        });
        WriteEntry(
            $"void {Interface}.EvaluateBatch({Parameters(dialect.Doubles)}, {dialect.InSystem("Span")}<{dialect.Doubles}> values, {Scratch})",
            [.. calls]);
        batches.ForEach(batch => _file.Write(batch, dialect, inlining));
    }

    /// <summary>Writes a member of the interface that only hands on the call.</summary>
    private void WriteEntry(string signature, List<string> calls, bool isTiered = false)
    {
        Code.Line();
        Code.Line(KernelWriter.Compilation(Inlining.Always, isTiered));
        Code.Open(signature);
        calls.ForEach(call => Code.Line($"{(signature.StartsWith("void", StringComparison.Ordinal) ? "" : "return ")}{call};"));
        Code.Close();
    }

    private string Call(KernelMethod method, Dialect dialect, bool takesDraws = true, IEnumerable<string>? results = null)
    {
        var routine = method.Routine;
        string View(string span) => $"{dialect.Lanes}.View<{dialect.ElementOf(routine.Parameters[0].Local.Type, routine.Vectors)}>({span})";

        var arguments = Spans(View("x"), View("g")).Concat(takesDraws ? Draws(routine.Vectors) : [])
            .Concat(method.TakesScratch ? ["scratch"] : [])
            .Concat(results ?? []);
        return $"{method.NameOf(routine, dialect)}({string.Join(", ", arguments)})";
    }

    private string Parameters(string number) =>
        $"{Plain.InSystem("ReadOnlySpan")}<{number}> x, {Plain.InSystem("Span")}<{number}> g, {Plain.InSystem("ReadOnlySpan")}<{number}> draws";

    private IEnumerable<string> Spans(string x, string g) => _model.Signature.HasOutputs ? [x, g] : [x];

    private IEnumerable<string> Draws(int vectors) =>
        Enumerable.Range(0, _model.Signature.Draws.Count * vectors).Select(i => $"draws[{i}]");
}
