using FastMeta.Fitting.Searching;
using FastMeta.Fitting.Solving;
using FastMeta.Fitting.Waves;

namespace FastMeta.Fitting.Verdicts;

/// <summary>Says which waves have aliases within their bounds. The next one is fitted, to be sure.</summary>
internal static class Aliases
{
    public static IEnumerable<Remark> Find(Solution solution)
    {
        Misfit misfit = solution.Sample;
        Estimate best = misfit.Measure(solution.Best.Parameters);
        foreach (Wave wave in misfit.Problem.Waves.Where(wave => wave.Frequencies.Length > 0).DistinctBy(wave => wave.Frequencies[0]))
        {
            if (wave.SpacingAt(best.Parameters) is not { Repeat: not null } spacing)
            {
                continue;
            }

            double cycles = wave.Cycles(best.Parameters);
            double next = spacing.LowestAlias(cycles, floor: cycles + 1e-3);
            if (new WaveScan(misfit).Retuned(wave, best, next) is not { } alias)
            {
                continue;
            }

            bool hasStayedThere = wave.Cycles(alias.Parameters) > (cycles + next) / 2;
            if (hasStayedThere && misfit.IsAsGood(alias, best, slack: 0.01))
            {
                int frequency = wave.Frequencies[0];
                string name = misfit.Problem.Model.Parameters[frequency];
                yield return new Remark(
                    RemarkKind.Aliases,
                    $"The rows are evenly spaced, so the wave has aliases that fit as well, such as {name} = {alias.Parameters[frequency]:g6}. The lowest frequency is given.",
                    name);
            }
        }
    }
}
