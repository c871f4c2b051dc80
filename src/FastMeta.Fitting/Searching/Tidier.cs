using FastMeta.Fitting.Solving;
using FastMeta.Fitting.Waves;

namespace FastMeta.Fitting.Searching;

/// <summary>Of parameters that give the same curve, chooses those that a person would write: low frequencies, small phases and few minus signs.</summary>
internal sealed class Tidier(Misfit misfit)
{
    private readonly FitProblem _problem = misfit.Problem;

    public Estimate Tidy(Estimate best)
    {
        foreach (Wave wave in _problem.Waves.Where(wave => wave.Frequencies.Length > 0))
        {
            best = Lowered(wave, best);
        }

        int[] phases = [.. _problem.Waves.Select(wave => wave.Phase)];
        int[] Negative(IEnumerable<int> among) => [.. among.Except(phases).Where(j => best.Parameters[j] < 0)];
        foreach (int[] flipped in Negative(_problem.Nonlinear).Select(j => new[] { j }).Prepend(Negative(_problem.Nonlinear)))
        {
            if (flipped.Length > 0 && Array.TrueForAll(flipped, j => best.Parameters[j] < 0))
            {
                double Mirrored(double value, int j) => flipped.Contains(j) ? _problem.Ranges[j].Snap(-value) : value;
                best = IfAsGood(best, [.. best.Parameters.Select(Mirrored)]);
            }
        }

        foreach (Wave wave in _problem.Waves.Where(wave => wave.Phase >= 0))
        {
            Estimate opposite = IfAsGood(best, wave.Shifted(best.Parameters, turns: 0.5));
            bool isPlainer = _problem.Linear.Count(j => opposite.Parameters[j] < 0) < Negative(_problem.Linear).Length;
            best = isPlainer ? opposite : IfAsGood(best, wave.Shifted(best.Parameters, turns: 0));
        }

        return best;
    }

    private Estimate Lowered(Wave wave, Estimate best)
    {
        int frequency = wave.Frequencies[0];
        double cycles = wave.Cycles(best.Parameters);
        double lowest = wave.SpacingAt(best.Parameters)?.LowestAlias(cycles, wave.CyclesAllowed(best, frequency).Fewest) ?? cycles;
        bool isPlain = best.Parameters[frequency] > 0 && lowest > 0.999 * cycles;
        if (isPlain || new WaveScan(misfit).Retuned(wave, best, lowest) is not { } lower)
        {
            return best;
        }

        return misfit.IsAsGood(lower, best, slack: 1e-6) ? lower : best;
    }

    private Estimate IfAsGood(Estimate best, double[] parameters)
    {
        misfit.Trust(best.Parameters);
        Estimate other = misfit.ProjectNearby(parameters);
        return misfit.IsAsGood(other, best) ? other : best;
    }
}
