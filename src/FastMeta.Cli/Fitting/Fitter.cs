using FastMeta.Cli.Running;

namespace FastMeta.Cli.Fitting;

/// <summary>
/// Fits a model: global searches on the SIMD kernel find the right valley, and the refiner finds its bottom. A long table is
/// searched on a sample, but always refined on every row.
/// </summary>
internal sealed class Fitter(Model model, ModelKernel kernel, SearchPlan plan, Terminal terminal, CancellationToken cancellation)
{
    private const int SampleRows = 4096, ScoutRows = 512;

    /// <summary>The evaluations that the searches made.</summary>
    public long Evaluations { get; private set; }

    /// <summary>The rows that the last search saw.</summary>
    public int RowsSearched { get; private set; }

    /// <summary>Fits with a robust loss whose scale comes from the residuals.</summary>
    public (Estimate Estimate, Loss Loss) FitAndScale(Observations rows, LossKind kind)
    {
        // A scale far below the spread of the data makes the first fit ignore outliers of any size.
        double middle = rows.Values.Order().ElementAt(rows.Count / 2);
        Loss loss = Loss.Suiting(kind, rows.Residuals(_ => middle).Select(residual => residual / 20));
        Estimate best = Fit(rows, loss);
        for (int round = 0; round < 20 && double.IsFinite(best.Loss); round++)
        {
            double[] predicted = rows.Predict(model, best.Parameters);
            Loss next = Loss.Suiting(kind, rows.Residuals(i => predicted[i]));
            if (Math.Abs(next.Scale - loss.Scale) <= 1e-3 * loss.Scale)
            {
                break;
            }

            (best, loss) = (Finish(rows, next, best.Parameters), next);
        }

        return (best, loss);
    }

    public Estimate Fit(Observations rows, Loss loss)
    {
        Estimate? best = null;
        for (long size = SampleRows; ; size *= 8)
        {
            Observations sample = rows.Sample((int)Math.Min(size, rows.Count), plan.Seed);
            RowsSearched = sample.Count;
            Estimate found = Search(sample, loss, best?.Parameters), whole = Finish(rows, loss, found.Parameters);
            best = best is null || whole.Loss < best.Loss ? whole : best;

            // If the other rows fit clearly worse than the sample, it has missed something, such as a narrow peak.
            double rounding = 1e-20 * rows.Residuals(_ => 0).Sum(loss.Of);
            bool representative = best.Loss <= rounding + (1.25 * found.Loss / sample.Count * rows.Count);
            if (representative || sample == rows || plan.IsLimited || cancellation.IsCancellationRequested)
            {
                return best;
            }
        }
    }

    private Estimate Search(Observations rows, Loss loss, double[]? earlier)
    {
        List<double[]> starts = [SearchOnce(rows, loss), .. earlier is null ? [] : new[] { earlier }];
        if (!plan.IsLimited)
        {
            using var bar = new ProgressBar(terminal, "Trying other starts");
            Observations few = rows.Sample(ScoutRows, plan.Seed);
            var scouts = new Scouts(model, kernel.Over(few, loss.Scale), new Refiner(model, few, loss, cancellation), plan, cancellation);
            starts.AddRange(scouts.Explore(starts, bar.Report).Select(estimate => estimate.Parameters));
            Evaluations += scouts.Evaluations;
        }

        return starts.Select(start => Finish(rows, loss, start)).MinBy(estimate => estimate.Loss)!;
    }

    private double[] SearchOnce(Observations rows, Loss loss)
    {
        using var bar = new ProgressBar(terminal, $"Searching on {Numbers.Count(rows.Count, "row")}");
        var options = new SearchOptions { Observer = progress => bar.Report(progress.Share), Threads = rows.Count >= SampleRows ? Math.Min(Environment.ProcessorCount, 8) : 1 };
        Optimizer optimizer = kernel.Over(rows, loss.Scale).CreateOptimizer(plan.Algorithm, options);
        Evaluations += optimizer.Run(plan.Budget, plan.Seed, cancellationToken: cancellation).Evaluations;
        return optimizer.Best.ToArray();
    }

    private Estimate Finish(Observations rows, Loss loss, double[] start)
    {
        // The number of steps is not known in advance, and is usually about ten.
        using var bar = new ProgressBar(terminal, $"Refining on {Numbers.Count(rows.Count, "row")}");
        var refiner = new Refiner(model, rows, loss, cancellation) { Progress = step => bar.Report(step / (step + 5.0)) };
        return refiner.Refine(start, rows.Count <= ScoutRows ? 5000 : 300);
    }
}
