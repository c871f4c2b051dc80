using FastMeta.Generators.Model;

namespace FastMeta.Generators.Writing;

/// <summary>Writes the overload that applies a rule to whole rows.</summary>
internal static class RuleWriter
{
    public static string Write(RuleModel rule)
    {
        var code = new CodeWriter(rule.Host);
        var declared = rule.Parameters.Where(p => p.Role is RuleRole.Each or RuleRole.Uniform)
            .Select(p => p.Role == RuleRole.Each ? $"global::FastMeta.Row {p.Name}" : $"{p.Modifier}{p.Type} {p.Name}").ToList();
        if (rule.Kind == RuleKind.Map) declared.Insert(0, "global::FastMeta.Row result");
        if (rule.Parameters.Any(p => p.Role == RuleRole.Draw)) declared.Add("global::FastMeta.RandomSource random");
        code.Open($"{rule.Modifiers} {(rule.Kind == RuleKind.Sum ? "double" : "void")} {rule.Name}({string.Join(", ", declared)})");
        code.Line($"int length_ = {(rule.Kind == RuleKind.Map ? "result" : rule.Parameters.First(p => p.Role == RuleRole.Each).Name)}.Length;");
        code.Line("double sum_ = 0;");
        code.Open("for (int j_ = 0; j_ < ((length_ + 7) & ~7); j_++)");
        foreach (var p in rule.Parameters.Where(p => p.Role == RuleRole.Draw))
        {
            code.Line($"double {p.Name} = random.Draw(j_, global::FastMeta.Distribution.{p.Distribution});");
        }

        string call = $"{rule.Name}({string.Join(", ", rule.Parameters.Select(p => p.Modifier + (p.Role == RuleRole.Each ? $"{p.Name}[j_]" : p.Role == RuleRole.Coordinate ? "j_" : p.Name)))})";
        code.Line($"if (j_ < length_) {(rule.Kind == RuleKind.Map ? "result[j_] = " : rule.Kind == RuleKind.Sum ? "sum_ += " : "")}{call};");
        code.Close();
        if (rule.Kind == RuleKind.Sum) code.Line("return sum_;");
        return code.Finish();
    }
}
