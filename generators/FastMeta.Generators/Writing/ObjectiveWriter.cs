using FastMeta.Generators.Model;
using static FastMeta.Generators.Model.Gaps;

namespace FastMeta.Generators.Writing;

/// <summary>Implements <c>IObjective</c> on an objective struct.</summary>
internal static class ObjectiveWriter
{
    private const string Interface = InFastMeta + "IObjective";

    public static string Write(ObjectiveModel model) =>
        KernelWriter.Write(model.Host, "global::FastMeta.IObjective", code => WriteScalarMembers(code, model), model.Kernel, code => WriteLanes(code, model, model.Kernel!));

    private static void WriteScalarMembers(CodeWriter code, ObjectiveModel model)
    {
        if (model.Kernel is { } kernel)
        {
            var inner = kernel.InnerObjectives.Select(type => $"global::FastMeta.Kernel.IsVectorized<{type}>()").DefaultIfEmpty("true");
            code.Line($"static bool {Interface}.IsVectorized => {string.Join(" && ", inner)};");
            code.Line($"static bool {Interface}.UsesScratch => {(kernel.TakesScratch ? "true" : "false")};");
        }

        if (model.Draws.Count > 0)
        {
            string draws = string.Join(", ", model.Draws.Select(name => $"{InFastMeta}Distribution.{name}"));
            code.Line($"static {InSystem}ReadOnlySpan<{InFastMeta}Distribution> {Interface}.Draws => [{draws}];");
        }

        code.Line($"int {Interface}.ConstraintCount => {(model.HasConstraints ? "Constraints" : "0")};");
        code.Line($"int {Interface}.EqualityCount => {(model.HasEqualities ? "Equalities" : "0")};");
        code.Line($"double {Interface}.EvaluateOne({Parameters("double")}) => Evaluate({Arguments(model)});");
    }

    private static void WriteLanes(CodeWriter code, ObjectiveModel model, LaneKernel kernel)
    {
        code.Line();
        code.Line(KernelWriter.Compilation(Inlining.Always));
        code.Line($"{Doubles} {Interface}.EvaluateLanes({Parameters(Doubles)}, {InKernels}LaneScratch scratch) =>");
        code.Line($"    {kernel.Name}({Arguments(model)}{(kernel.TakesScratch ? ", scratch" : "")});");
    }

    private static string Parameters(string number) => $"{InSystem}ReadOnlySpan<{number}> x, {InSystem}Span<{number}> g, {InSystem}ReadOnlySpan<{number}> draws";

    private static string Arguments(ObjectiveModel model) => "x" + (model.HasConstraints ? ", g" : "") + string.Concat(model.Draws.Select((_, i) => $", draws[{i}]"));
}
