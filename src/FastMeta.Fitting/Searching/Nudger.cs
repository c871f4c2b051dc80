using FastMeta.Fitting.Models;
using FastMeta.Fitting.Solving;

namespace FastMeta.Fitting.Searching;

/// <summary>Moves the parameters that slopes cannot guide: thresholds, corners and discrete values. Each tries strides of every length.</summary>
internal sealed class Nudger
{
    private const int MostSweeps = 8, MostRepeats = 16;

    private readonly (int Parameter, double LongestStride)[] _rough;

    public Nudger(FitProblem problem, Draws draws)
    {
        bool HasCorner(int j) => problem.Model is FormulaModel formula && formula.Feeds(j, operation => operation.HasCorner);
        bool IsRough(int j) => problem.Ranges[j].IsDiscrete || problem.Jumps(j) || HasCorner(j);
        static double Spread(double[] sorted) => sorted[sorted.Length * 3 / 4] - sorted[sorted.Length / 4];

        _rough = [.. problem.Nonlinear.Where(j => problem.Model is OpaqueModel || IsRough(j)).Select(j => (j, Spread(draws.Seen(j)) / 2))];
    }

    /// <param name="misfit">What to lessen.</param>
    /// <param name="start">A refined estimate.</param>
    /// <param name="effort">Counts the evaluations, if they are counted.</param>
    /// <param name="coarsest">The share of the longest stride to begin with.</param>
    public Estimate Nudge(Misfit misfit, Estimate start, Effort? effort, double coarsest = 1)
    {
        var refiner = new Refiner(misfit, effort);
        Estimate best = start;
        for (int sweep = 0; sweep < MostSweeps && best.IsFinite; sweep++)
        {
            Estimate before = best;
            foreach (var (parameter, longest) in _rough)
            {
                foreach (double stride in Strides(misfit, parameter, longest * coarsest, longest))
                {
                    best = Walk(misfit, refiner, effort, best, parameter, stride);
                }
            }

            if (misfit.IsAsGood(before, best))
            {
                break;
            }

            best = refiner.Refine(best, mostSteps: 50);
        }

        return best;
    }

    private static IEnumerable<double> Strides(Misfit misfit, int parameter, double first, double longest)
    {
        Variable range = misfit.Problem.Ranges[parameter];
        double shortest = Math.Max(range.Step, longest / (16.0 * misfit.Rows.Count));
        for (double stride = first; stride > shortest; stride /= 2)
        {
            yield return stride;
            yield return -stride;
        }

        if (range.Step > 0)
        {
            yield return range.Step;
            yield return -range.Step;
        }
    }

    private static Estimate Walk(Misfit misfit, Refiner refiner, Effort? effort, Estimate best, int parameter, double stride)
    {
        Variable range = misfit.Problem.Ranges[parameter];
        for (int repeat = 0; repeat < MostRepeats; repeat++)
        {
            double value = range.Snap(best.Parameters[parameter] + stride);
            if (value == best.Parameters[parameter] || effort?.TrySpend() == false)
            {
                break;
            }

            Estimate next = misfit.Project(best.With(parameter, value));

            // A whole step may pay only once the other parameters have followed it.
            if (Math.Abs(stride) == range.Step)
            {
                next = refiner.Refine(next, mostSteps: 10);
            }

            if (misfit.IsAsGood(best, next, slack: 1e-12))
            {
                break;
            }

            best = next;
        }

        return best;
    }
}
