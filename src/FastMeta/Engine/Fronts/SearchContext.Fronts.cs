using System.Runtime.CompilerServices;

namespace FastMeta;

public sealed partial class SearchContext
{
    /// <summary>An algorithm for several objectives sets it when it reserves.</summary>
    internal Selection Selection { get; set; } = null!;

    internal int Objectives => _run.Shape.Objectives;

    internal int FrontSize => _run.Options.FrontSize;
}

internal static class FrontWorkspace
{
    /// <summary>Gives a population room for its members' objectives, which the engine fills whenever it evaluates them.</summary>
    public static Population WithObjectives(this Population population, Workspace workspace)
    {
        population.ObjectiveValues = workspace.Rows(workspace.Search.Objectives, population.Capacity);
        return population;
    }

    /// <summary>Overwrites a member with a member of any population, its objectives included.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SetWithObjectives(this Population population, int member, Population source, int sourceMember)
    {
        population.Set(member, source, sourceMember);
        Rows from = source.ObjectiveValues!, to = population.ObjectiveValues!;
        for (int m = 0; m < from.Count; m++)
        {
            to[m, member] = from[m, sourceMember];
        }
    }
}
