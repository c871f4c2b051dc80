namespace FastMeta.Generators.Transforms;

/// <summary>Turns an early <c>return</c> or <c>continue</c> into an <c>else</c> where it can, which needs no mask of its own.</summary>
internal static class RemoveExits
{
    /// <summary>A long run of early returns stays as it is, or the code would nest as deeply.</summary>
    private const int DeepestNesting = 24;

    public static Routine Run(Routine routine) => routine with
    {
        Body = routine.Body.Rewrite(statement =>
            [statement is Scope scope ? scope with { Body = EndingAt(scope.Label, scope.Body, 0) } : statement]),
    };

    /// <summary>Rewrites a block whose end is the end of the region.</summary>
    private static IReadOnlyList<Statement> EndingAt(Label end, IReadOnlyList<Statement> block, int depth)
    {
        for (int i = 0; i < block.Count - 1 && depth < DeepestNesting; i++)
        {
            if (block[i] is If branch && (EndsBy(end, branch.Then) || EndsBy(end, branch.Else)))
            {
                var rest = block.Skip(i + 1);
                branch = branch.Then.NeverEnds()
                    ? branch with { Else = [.. branch.Else, .. rest] }
                    : branch with { Then = [.. branch.Then, .. rest] };
                block = [.. block.Take(i), branch];
            }
        }

        var earlier = block.Take(block.Count - 1);
        return block.LastOrDefault() switch
        {
            Exit exit when exit.Target == end => [.. earlier],
            If branch => [.. earlier, branch.MapBlocks(arm => EndingAt(end, arm, depth + 1))],
            Region inner => [.. earlier, inner with { Body = inner.Body.Rewrite(statement => [statement is Exit exit && exit.Target == end
                ? new Exit(inner.Label)
                : statement]) }],
            _ => block,
        };
    }

    private static bool EndsBy(Label end, IReadOnlyList<Statement> block) => block.NeverEnds() && block[^1] switch
    {
        Exit exit => exit.Target == end,
        If branch => EndsBy(end, branch.Then) || EndsBy(end, branch.Else),
        _ => false,
    };
}
