namespace FastMeta.Generators.Printing;

/// <summary>Implements <c>IObjective</c> on an objective struct.</summary>
internal sealed class ObjectiveWriter
{
    private readonly ObjectiveModel _model;
    private readonly KernelWriter _file;

    private ObjectiveWriter(ObjectiveModel model)
    {
        _model = model;
        _file = new KernelWriter(model.Host, model.Kernel, "global::FastMeta.IObjective");
    }

    private CodeWriter Code => _file.Code;

    private Dialect Plain => _file.Dialects[0];

    private string Interface => Plain.InFastMeta("IObjective");

    private string Scratch => $"{Plain.InKernels("LaneScratch")} scratch";

    public static string Write(ObjectiveModel model)
    {
        var writer = new ObjectiveWriter(model);
        writer.WriteScalarMembers();
        if (model.Kernel is { } kernel)
        {
            writer.WriteKernels(Plan.For(kernel.Routine), kernel.Inlining);
        }

        return writer._file.Finish();
    }

    private void WriteScalarMembers()
    {
        if (_model.Draws.Count > 0)
        {
            string distribution = Plain.InFastMeta("Distribution");
            string draws = string.Join(", ", _model.Draws.Select(name => $"{distribution}.{name}"));
            Code.Line($"static {Plain.InSystem("ReadOnlySpan")}<{distribution}> {Interface}.Draws => [{draws}];");
        }

        Code.Line($"int {Interface}.ConstraintCount => {(_model.HasConstraints ? "Constraints" : "0")};");
        Code.Line($"int {Interface}.EqualityCount => {(_model.HasEqualities ? "Equalities" : "0")};");
        Code.Line($"double {Interface}.EvaluateOne({Parameters("double")}) => Evaluate({string.Join(", ", Spans("x", "g").Concat(Draws(vectors: 1)))});");
    }

    private void WriteKernels(Plan plan, Inlining inlining)
    {
        string name = plan.Single.Name;
        var single = _file.Prepare(plan.Single, name);
        var batch = plan.Batch is null ? null : _file.Prepare(plan.Batch, name + "Batch");
        var prologue = plan.Prologue is null ? null : _file.Prepare(plan.Prologue with { Vectors = plan.Batch!.Vectors }, name + "Prepare");
        var scalar = plan.Scalar is null ? null : _file.Prepare(plan.Scalar, name + "Scalar");

        var inner = plan.Single.Body.Ops().Where(op => op.Code == OpCode.InnerObjective).Select(op => $"global::FastMeta.Kernel.IsVectorized<{op.Detail}>()");
        Code.Line($"static bool {Interface}.IsVectorized => {string.Join(" && ", inner.Distinct().DefaultIfEmpty("true"))};");
        Code.Line($"static bool {Interface}.UsesScratch => {(single.TakesScratch || prologue is not null ? "true" : "false")};");
        if (scalar is not null)
        {
            Code.Line($"static bool {Interface}.PrefersScalars => true;");
            WriteEntry($"double {Interface}.EvaluateScalars({Parameters("double")}, {Scratch})", scalar, Plain, inlining);
        }

        if (batch is not null)
        {
            Code.Line($"static int {Interface}.VectorsInFlight => {batch.Routine.Vectors};");
        }

        foreach (var dialect in _file.Dialects)
        {
            string parameters = Parameters(dialect.Doubles);
            WriteEntry($"{dialect.Doubles} {Interface}.EvaluateLanes({parameters}, {Scratch})", single, dialect, inlining);
            if (prologue is not null)
            {
                WriteEntry($"void {Interface}.PrepareBatch({parameters}, {Scratch})", prologue, dialect, Inlining.Default, isPrologue: true);
            }

            if (batch is not null)
            {
                WriteEntry($"void {Interface}.EvaluateBatch({parameters}, {dialect.InSystem("Span")}<{dialect.Doubles}> values, {Scratch})", batch, dialect, inlining, givesValues: true);
            }
        }
    }

    /// <summary>Writes a member of the interface, and the method that it calls.</summary>
    private void WriteEntry(string signature, KernelMethod method, Dialect dialect, Inlining inlining, bool isPrologue = false, bool givesValues = false)
    {
        var routine = method.Routine;
        string View(string span) => $"{dialect.Lanes}.View<{dialect.ElementOf(routine.Parameters[0].Local.Type, routine.Vectors)}>({span})";

        var results = givesValues && routine.Vectors > 1 ? Enumerable.Range(0, routine.Vectors).Select(part => $"out values[{part}]") : [];
        IEnumerable<string> arguments = [.. Spans(View("x"), View("g")), .. isPrologue ? [] : Draws(routine.Vectors), .. method.TakesScratch ? ["scratch"] : Array.Empty<string>(), .. results];
        Code.Line();
        Code.Line(KernelWriter.Compilation(Inlining.Always));
        Code.Line($"{signature} =>");
        Code.Line($"    {(givesValues && routine.Vectors == 1 ? "values[0] = " : "")}{method.NameOf(routine, dialect)}({string.Join(", ", arguments)});");
        _file.Write(method, dialect, inlining);
    }

    private string Parameters(string number) =>
        $"{Plain.InSystem("ReadOnlySpan")}<{number}> x, {Plain.InSystem("Span")}<{number}> g, {Plain.InSystem("ReadOnlySpan")}<{number}> draws";

    private IEnumerable<string> Spans(string x, string g) => _model.HasConstraints ? [x, g] : [x];

    private IEnumerable<string> Draws(int vectors) => Enumerable.Range(0, _model.Draws.Count * vectors).Select(i => $"draws[{i}]");
}
