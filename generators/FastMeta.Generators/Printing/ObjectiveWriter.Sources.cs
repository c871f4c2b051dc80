using FastMeta.Generators.Binding;

namespace FastMeta.Generators.Printing;

// The members that lead to the user's own code and data, wherever those are.
internal sealed partial class ObjectiveWriter
{
    private const string Self = Surroundings.SelfField;
    private const string Holder = "ObjectiveKernelLanes";

    /// <summary>An optimizer takes structs, so a class gets one inside it, where all its members are within reach.</summary>
    private void OpenNestedStruct()
    {
        string kernel = "global::FastMeta.Kernels.FunctionKernel";
        Code.Line($"{kernel} global::FastMeta.IObjectiveClass.Kernel => {kernel}.Of(new {Holder}(this));");
        Code.Line();
        Code.Open($"private readonly struct {Holder} : {Interface}");
        Code.Line($"private readonly {_model.SelfType} {Self};");
        Code.Line();
        Code.Line($"public {Holder}({_model.SelfType} self) => {Self} = self;");
        Code.Line();
    }

    private void WriteFactory(FunctionModel function)
    {
        const string Kernels = "global::FastMeta.Kernels", Analysis = "global::System.Diagnostics.CodeAnalysis";
        string name = _model.Host.FileName;
        Code.Line($"private readonly {function.DelegateType} _function;");
        Code.Line($"private readonly {Kernels}.OutputCounts _counts;");
        function.Captures.ToList().ForEach(capture => Code.Line($"private readonly {Kernels}.Captured<{capture.Type}> {capture.Field};"));
        var finds = function.Captures.Select(capture =>
            $"{Kernels}.Closures.TryFind(function, {Literals.Spell(capture.Name)}, out {capture.Field})")
            .ToList();
        if (_model.SelfType is not null)
        {
            Code.Line($"private readonly {_model.SelfType} {Self};");
            finds.Add($"{Kernels}.Closures.TryFindThis(function, out {Self})");
        }

        if (function.IsVirtual)
        {
            finds.Add($"function.Target.GetType().FullName == {Literals.Spell(function.HostName)}");
        }

        Code.Line();
        Code.Open($"private {name}({function.DelegateType} function, {Kernels}.OutputCounts counts, out bool isWhole)");
        Code.Line("_function = function;");
        Code.Line("_counts = counts;");
        Code.Line($"isWhole = {string.Join(" && ", finds.DefaultIfEmpty("true"))};");
        Code.Close();
        Code.Line();

        // Trimming would otherwise drop the names of the captured variables.
        if (finds.Count > 0)
        {
            string host = $"{Literals.Spell(function.HostName.Replace('+', '.'))}, {Literals.Spell(function.Assembly)}";
            Code.Line($"[{Analysis}.DynamicDependency({Analysis}.DynamicallyAccessedMemberTypes.NonPublicNestedTypes, {host})]");
        }

        Code.Open($"public static {Kernels}.FunctionKernel TryCreate(global::System.Delegate function, {Kernels}.OutputCounts counts)");
        Code.Line($"var kernel = new {name}(({function.DelegateType})function, counts, out bool isWhole);");
        Code.Line($"return isWhole ? {Kernels}.FunctionKernel.Of(kernel) : null;");
        Code.Close();
        Code.Line();
    }

    /// <summary>A member of the user's, from inside the struct that implements the interface.</summary>
    private string Member(string name) => _model.Home switch
    {
        Home.Apart => name == "Evaluate" ? "_function" : $"_counts.{name}",
        Home.Nested when !_model.StaticMembers.Contains(name) => $"{Self}.{name}",
        _ => name,
    };

    private void WriteScalarMembers()
    {
        var signature = _model.Signature;
        if (signature.Draws.Count > 0)
        {
            string distribution = Plain.InFastMeta("Distribution");
            string draws = string.Join(", ", signature.Draws.Select(name => $"{distribution}.{name}"));
            Code.Line($"static {Plain.InSystem("ReadOnlySpan")}<{distribution}> {Interface}.Draws => new[] {{ {draws} }};");
        }

        string?[] counts = [signature.HasConstraints ? "Constraints" : null, signature.HasSeveralValues ? "Objectives" : null];
        var outputs = counts.OfType<string>().Select(Member);
        Code.Line($"int {Interface}.ConstraintCount => {string.Join(" + ", outputs.DefaultIfEmpty("0"))};");
        Code.Line($"int {Interface}.EqualityCount => {(_model.HasEqualities || _model.Home == Home.Apart ? Member("Equalities") : "0")};");
        if (signature.HasSeveralValues)
        {
            Code.Line($"static bool {Interface}.HasSeveralValues => true;");
            Code.Line($"int {Interface}.ObjectiveCount => {Member("Objectives")};");
        }

        WriteEvaluateOne(signature);
    }

    private void WriteEvaluateOne(Signature signature)
    {
        Code.Open($"double {Interface}.EvaluateOne({Parameters("double")})");
        if (signature.Candidate != Candidate.Span)
        {
            Code.Line("using var candidate = new global::FastMeta.Kernels.CandidateArray(x);");
        }

        string x = signature.Candidate switch
        {
            Candidate.Span => "x",
            Candidate.Array => "candidate.Numbers",
            _ => "global::MathNet.Numerics.LinearAlgebra.Vector<double>.Build.Dense(candidate.Numbers)",
        };
        string evaluate = (_model.Home == Home.Beside && !_model.StaticMembers.Contains("Evaluate") ? "this." : "") + Member("Evaluate");
        string draws = string.Concat(Draws(vectors: 1).Select(draw => $", {draw}"));
        if (signature.HasSeveralValues)
        {
            Code.Line($"int constraints = g.Length - {Member("Objectives")};");
            Code.Line($"{evaluate}({x}, g.Slice(constraints){(signature.HasConstraints ? ", g.Slice(0, constraints)" : "")}{draws});");
            Code.Line("return g[constraints];");
        }
        else
        {
            Code.Line($"return {evaluate}({x}{(signature.HasConstraints ? ", g" : "")}{draws});");
        }

        Code.Close();
    }
}
