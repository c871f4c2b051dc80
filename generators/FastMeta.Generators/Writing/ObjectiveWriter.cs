using FastMeta.Generators.Model;

namespace FastMeta.Generators.Writing;

/// <summary>Implements <c>IObjective</c> on an objective struct.</summary>
internal static class ObjectiveWriter
{
    private const string Interface = "global::FastMeta.IObjective";

    public static string Write(ObjectiveModel model)
    {
        var code = new CodeWriter(model.Host, Interface);
        code.Line($"int {Interface}.ConstraintCount => {(model.HasConstraints ? "Constraints" : "0")};");
        code.Line($"int {Interface}.EqualityCount => {(model.HasEqualities ? "Equalities" : "0")};");
        if (model.Draws.Count > 0)
        {
            string draws = string.Join(", ", model.Draws.Select(name => $"global::FastMeta.Distribution.{name}"));
            code.Line($"static global::System.ReadOnlySpan<global::FastMeta.Distribution> {Interface}.Draws => [{draws}];");
        }

        string arguments = "x" + (model.HasConstraints ? ", g" : "") + string.Concat(model.Draws.Select((_, i) => $", draws[{i}]"));
        code.Line($"double {Interface}.EvaluateOne(global::System.ReadOnlySpan<double> x, global::System.Span<double> g, global::System.ReadOnlySpan<double> draws) => Evaluate({arguments});");
        return code.Finish();
    }
}
