using FastMeta.Problems;
using static System.FormattableString;

namespace FastMeta.Studies.Plans;

/// <summary>What a study asks of problems with several objectives, and what it says of them.</summary>
internal static class FrontRules
{
    /// <summary>Null for a problem with one objective.</summary>
    public static string? Note(Problem problem) => problem.Objectives == 1 ? null
        : "The value of a run is the hypervolume of its front with a minus sign, so that lower is better here too. "
        + Invariant($"Each objective is scaled from 0 at the problem's ideal to 1 at its nadir, and the reference point is {Problem.HypervolumeReference} in each.");

    public static void Check(Scope experiment, ProblemEntry[] entries)
    {
        Problem[] problems = [.. entries.Select(entry => entry.Problem!)];
        if (Array.Find(problems, problem => problem.Objectives > 1) is not { } several)
        {
            return;
        }

        TomlValue list = experiment["problems"]!;
        if (Array.Find(problems, problem => problem.Objectives == 1) is { } single)
        {
            throw list.Mistake($"'{single.Id}' has one objective and '{several.Id}' has several, so no algorithm can run both. Put them in two experiments.");
        }

        if (Array.Find(problems, problem => problem.Ideal.IsEmpty) is { } unscaled)
        {
            throw list.Mistake($"the hypervolume of '{unscaled.Id}' needs its ideal and its nadir. Keep a built-in problem's bounds, and give your own problem both with Problem.WithScale.");
        }

        if ((experiment["penalty"] ?? experiment["measure"]) is { } misfit)
        {
            throw misfit.Mistake($"'{misfit.Key}' is for problems with one objective, and '{several.Id}' has {several.Objectives}.");
        }
    }
}
