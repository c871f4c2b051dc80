using FastMeta.Fitting.Solving;
using FastMeta.Fitting.Waves;

namespace FastMeta.Fitting.Searching;

/// <summary>The outcome of a fit, before it is judged.</summary>
/// <param name="Best">The parameters.</param>
/// <param name="Whole">The misfit on all the rows, with the loss that was used in the end.</param>
/// <param name="Sample">The misfit on the rows that the search saw.</param>
/// <param name="Evaluations">The search's evaluations.</param>
/// <param name="HasSettled">Whether the search had stopped gaining when it ended.</param>
internal sealed record Solution(Estimate Best, Misfit Whole, Misfit Sample, long Evaluations, bool HasSettled);

/// <summary>Fits a model: a search finds the right valley, and the refiner its bottom. A long table is searched on a sample, but refined on every row.</summary>
internal sealed class Fitter(FitProblem problem)
{
    private const int SampleRows = 4096, WorstRows = 1024, MostSamples = 3, MostRescalings = 20;

    // Without a budget, a search ends after about so many operations on a row, which is a second or so. A large model gets more.
    private const double UsualWork = 7e9, LeastEvaluationsPerParameter = 800;

    private readonly RandomSource _random = new(problem.Options.Seed);
    private readonly Observations _rows = problem.Rows;
    private long _evaluations;
    private double _reported;
    private bool _hasSettled;

    public Solution Fit()
    {
        FitOptions options = problem.Options;
        if (options.Loss == LossKind.Squares || options.Scale is not null)
        {
            return Fit(new Loss(options.Loss, options.Scale ?? 1));
        }

        // A scale far below the spread of the data makes the first fit ignore outliers of any size.
        double middle = _rows.Median();
        Solution solution = Fit(Loss.Suiting(options.Loss, _rows.Residuals(_ => middle).Select(residual => residual / 20)));
        for (int round = 0; round < MostRescalings && solution.Best.IsFinite; round++)
        {
            Loss next = Loss.Suiting(options.Loss, solution.Whole.Residuals(solution.Best.Parameters));
            if (Math.Abs(next.Scale - solution.Whole.Loss.Scale) <= 1e-3 * next.Scale)
            {
                break;
            }

            var whole = new Misfit(problem, _rows, next);
            solution = solution with { Best = Polish(whole, whole.Measure(solution.Best.Parameters)), Whole = whole };
        }

        return solution;
    }

    private static Estimate Polish(Misfit misfit, Estimate start) =>
        new Refiner(misfit).Refine(start, misfit.Rows.Count <= SampleRows + WorstRows ? 1000 : 60, Refiner.Finest);

    private Solution Fit(Loss loss)
    {
        var whole = new Misfit(problem, _rows, loss);
        if (problem.Nonlinear.Length == 0)
        {
            return new Solution(Polish(whole, whole.Project(problem.Origin())), whole, whole, Evaluations: 1, HasSettled: true);
        }

        Misfit sample = _rows.Count <= SampleRows ? whole : new Misfit(problem, _rows.Pick(_rows.SampleRows(SampleRows, _random)), loss);
        Estimate? best = null;
        for (int round = 1; ; round++)
        {
            var (found, nudger) = SearchOn(sample, best?.Parameters);
            Estimate next = sample == whole ? found : Carry(found, nudger, whole);
            best = best is null || next.Loss < best.Loss ? next : best;

            // If the other rows fit clearly worse than the sample, it has missed something, such as a narrow peak.
            double expected = found.Loss * (round == 1 ? (double)_rows.Count / sample.Rows.Count : 1);
            bool isRepresentative = sample == whole || (best.IsFinite && best.Loss <= whole.Rounding + (1.25 * expected));
            if (isRepresentative || round == MostSamples || problem.Options.Budget != default)
            {
                return new Solution(best, whole, sample, _evaluations, _hasSettled);
            }

            sample = new Misfit(problem, WithWorstRows(whole.Residuals(best.Parameters)), loss);
        }
    }

    private (Estimate Found, Nudger Nudger) SearchOn(Misfit misfit, double[]? earlier)
    {
        Budget budget = problem.Options.Budget;
        double unknowns = problem.Linear.Length + problem.Nonlinear.Length;
        double workPerRow = (2 * problem.Model.Cost) + (unknowns * unknowns);
        double work = ((misfit.Rows.Count + 100.0) * workPerRow) + (10 * unknowns * unknowns * unknowns);
        long usual = (long)Math.Clamp(UsualWork / work, LeastEvaluationsPerParameter * (2 + problem.Nonlinear.Length), 1e6);
        var effort = new Effort(budget.Evaluations ?? (budget.Time is null ? usual : long.MaxValue), budget.Time);
        var search = new Search(misfit, effort, _random, Report);
        List<Estimate> finalists = search.Run(earlier is null ? [problem.Origin()] : [earlier]);
        _evaluations += effort.Spent;
        _hasSettled = search.HasSettled;

        Estimate best = finalists
            .Select(finalist => Polish(misfit, search.Nudger.Nudge(misfit, finalist, effort: null)))
            .MinBy(new WaveScan(misfit).Handicapped)!;
        return (best.IsFinite ? Polish(misfit, new Tidier(misfit).Tidy(best)) : best, search.Nudger);
    }

    /// <summary>Takes an estimate from a sample to all the rows.</summary>
    private Estimate Carry(Estimate found, Nudger nudger, Misfit whole)
    {
        Estimate start = whole.Project(found.Parameters);
        Estimate best = Polish(whole, start);
        bool hasJumps = problem.Nonlinear.Any(j => problem.Ranges[j].IsDiscrete || problem.Jumps(j));
        return hasJumps ? Polish(whole, nudger.Nudge(whole, best, effort: null, coarsest: 64.0 / SampleRows)) : best;
    }

    /// <summary>The rows that fit worst, and a sample of the others that is weighted to stand for them all.</summary>
    private Observations WithWorstRows(double[] residuals)
    {
        int[] order = [.. Enumerable.Range(0, _rows.Count)];
        Array.Sort(Array.ConvertAll(residuals, residual => -Math.Abs(residual)), order);
        HashSet<int> worst = [.. order.Take(WorstRows)];
        int[] typical = [.. _rows.SampleRows(SampleRows, _random).Where(row => !worst.Contains(row))];
        Observations picked = _rows.Pick([.. typical, .. worst.Order()]);
        double standsFor = Math.Sqrt((double)(_rows.Count - WorstRows) / typical.Length);
        for (int i = 0; i < typical.Length; i++)
        {
            picked.RootWeights[i] *= standsFor;
        }

        return picked;
    }

    private void Report(double share)
    {
        _reported = Math.Clamp(share, _reported, 1);
        problem.Options.Progress?.Invoke(_reported);
    }
}
