namespace FastMeta.Generators.Transforms;

/// <summary>Takes the sine and the cosine of one angle together. That gives the same bits, for little more than the cost of one.</summary>
internal static class PairSines
{
    private static readonly LaneFunction Sin = new(LaneFunction.KernelMath, "Sin");
    private static readonly LaneFunction Cos = new(LaneFunction.KernelMath, "Cos");

    public static Routine Run(Routine routine) => routine with { Body = Visit(routine.Body) };

    private static IReadOnlyList<Statement> Visit(IReadOnlyList<Statement> block)
    {
        var replacements = new Dictionary<Statement, Statement?>();
        var calls = block.OfType<Let>().Where(let => Sin.Equals(let.Op.Detail) || Cos.Equals(let.Op.Detail));
        foreach (var angle in calls.GroupBy(call => call.Op[0]))
        {
            if (angle.ToList() is [var first, var second] && !first.Op.Detail!.Equals(second.Op.Detail))
            {
                Local[] results = Sin.Equals(first.Op.Detail) ? [first.Result, second.Result] : [second.Result, first.Result];
                replacements[first] = new Let(results, first.Op with { Detail = Sin with { Name = "SinCos" } });
                replacements[second] = null;
            }
        }

        return [.. block.Select(statement => replacements.TryGetValue(statement, out var other) ? other : statement.MapBlocks(Visit))
            .OfType<Statement>()];
    }
}
