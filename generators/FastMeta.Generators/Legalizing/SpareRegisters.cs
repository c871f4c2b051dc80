namespace FastMeta.Generators.Legalizing;

/// <summary>
/// Keeps what a crowded loop only reads on the stack, where an instruction takes it at no cost. When registers run out, the JIT
/// keeps those values in them, since they are used most, and spills the results in between instead.
/// </summary>
internal static class SpareRegisters
{
    /// <summary>Of AVX2's 16, the rest are needed for results in between, and for constants.</summary>
    private const int MostHeld = 10;

    public static Routine Run(Routine routine)
    {
        var onStack = new HashSet<Local>();
        foreach (var loop in routine.Body.All().OfType<Loop>())
        {
            var vectors = loop.Body.Uses()
                .Where(local => local.Type is { InLanes: true, IsBoxed: false, IsPrimitive: true })
                .Except(loop.All().SelectMany(Walk.Declared))
                .ToList();
            if (vectors.Count > MostHeld)
            {
                onStack.UnionWith(vectors.Where(local => !local.IsVariable));
            }
        }

        return onStack.Count == 0 ? routine : routine with
        {
            Body = routine.Body.Rewrite(statement => [statement, .. statement.Declared().Where(onStack.Contains).Select(Pin)]),
        };
    }

    private static Let Pin(Local vector) => new([], Runtime.Effect("KeepOnStack", vector));
}
