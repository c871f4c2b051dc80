using FastMeta.Problems;

namespace FastMeta.Cli.Compiling;

/// <summary>An objective struct whose type is known only at run time.</summary>
internal static class LoadedObjective
{
    private interface IMaker
    {
        Problem Make(string id, IObjective objective, SearchSpace space);
    }

    /// <summary>A problem that holds the struct unboxed, and so runs as fast as any other.</summary>
    public static Problem ToProblem(string id, IObjective objective, SearchSpace space) =>
        ((IMaker)Activator.CreateInstance(typeof(Maker<>).MakeGenericType(objective.GetType()))!).Make(id, objective, space);

    private sealed class Maker<TObjective> : IMaker
        where TObjective : struct, IObjective
    {
        public Problem Make(string id, IObjective objective, SearchSpace space) => Problem.From(id, (TObjective)objective, space);
    }
}
