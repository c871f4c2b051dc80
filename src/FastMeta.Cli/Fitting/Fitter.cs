using FastMeta.Cli.Running;

namespace FastMeta.Cli.Fitting;

/// <summary>
/// Fits a model: global searches on the SIMD kernel find the right valley, and the refiner finds its bottom. A long table is
/// searched on a sample, but always refined on every row.
/// </summary>
internal sealed class Fitter(Model model, ModelKernel kernel, SearchPlan plan, Terminal terminal, CancellationToken cancellation)
{
    public const int SampleRows = 4096;
    private const int Scouts = 32, ScoutRows = 512, ScoutEvaluationsPerParameter = 150, ScoutSteps = 100, FinalSteps = 5000;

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

            (best, loss) = (Finish(rows, next, best), next);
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
            Estimate found = Search(sample, loss, best?.Parameters), whole = Finish(rows, loss, found);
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
        var starts = new List<double[]>(earlier is null ? [] : [earlier]);
        if (!plan.IsLimited)
        {
            starts.AddRange(Scout(rows.Sample(ScoutRows, plan.Seed), loss).Take(3));
        }

        using var bar = new ProgressBar(terminal, $"Searching on {Numbers.Count(rows.Count, "row")}");
        var options = new SearchOptions { Observer = progress => bar.Report(progress.Share), Threads = rows.Count >= SampleRows ? Math.Min(Environment.ProcessorCount, 8) : 1 };
        Optimizer optimizer = kernel.Over(rows, loss.Scale).CreateOptimizer(plan.Algorithm, options);
        Evaluations += optimizer.Run(plan.Budget, plan.Seed, cancellationToken: cancellation).Evaluations;
        starts.Add(optimizer.Best.ToArray());

        var refiner = new Refiner(model, rows, loss, cancellation);
        return starts.Select(start => refiner.Refine(start, rows.Count <= ScoutRows ? FinalSteps : ScoutSteps)).MinBy(estimate => estimate.Loss)!;
    }

    /// <summary>Many short searches, each refined, the best first. Together they find narrow valleys that one long search passes over.</summary>
    private IEnumerable<double[]> Scout(Observations rows, Loss loss)
    {
        using var bar = new ProgressBar(terminal, "Scouting");
        Optimizer optimizer = kernel.Over(rows, loss.Scale).CreateOptimizer(plan.Algorithm);
        var (refiner, random, found) = (new Refiner(model, rows, loss, cancellation), new RandomSource(plan.Seed), new List<Estimate>());
        var budget = new Budget { Evaluations = ScoutEvaluationsPerParameter * model.Space.Dimension };
        for (int scout = 0; scout < Scouts && !cancellation.IsCancellationRequested; scout++)
        {
            // People set bounds generously, often by several powers of ten, so half the scouts start nearer to 0.
            var box = model.Space.Variables.Select(variable => Shrunk(variable, scout % 2 == 0 ? 1 : KernelMath.Pow(10, -4 * random.Uniform()))).ToArray();
            optimizer.SetBounds([.. box.Select(range => range.Lower)], [.. box.Select(range => range.Upper)]);
            Evaluations += optimizer.Run(budget, unchecked((plan.Seed * Scouts) + scout + 1), cancellationToken: cancellation).Evaluations;
            found.Add(refiner.Refine(optimizer.Best.ToArray(), ScoutSteps));
            bar.Report((scout + 1.0) / Scouts);
        }

        return found.OrderBy(estimate => estimate.Loss).Select(estimate => estimate.Parameters);
    }

    private static (double Lower, double Upper) Shrunk(Variable variable, double factor)
    {
        double centre = Math.Clamp(0, variable.Lower, variable.Upper);
        double lower = variable.Snap(centre + (factor * (variable.Lower - centre))), upper = variable.Snap(centre + (factor * (variable.Upper - centre)));
        return variable.Kind == VariableKind.Real && lower < upper ? (lower, upper) : (variable.Lower, variable.Upper);
    }

    private Estimate Finish(Observations rows, Loss loss, Estimate start)
    {
        // The number of steps is not known in advance, and is usually about ten.
        using var bar = new ProgressBar(terminal, $"Refining on {Numbers.Count(rows.Count, "row")}");
        var refiner = new Refiner(model, rows, loss, cancellation) { Progress = step => bar.Report(step / (step + 5.0)) };
        return refiner.Refine(start.Parameters, rows.Count <= SampleRows ? FinalSteps : 2 * ScoutSteps);
    }
}
