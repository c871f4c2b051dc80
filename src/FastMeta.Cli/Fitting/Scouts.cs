using FastMeta.Cli.Running;
using FastMeta.Problems;

namespace FastMeta.Cli.Fitting;

/// <summary>Many short searches, each refined. Together they find narrow valleys that one long search passes over.</summary>
internal sealed class Scouts(Model model, Problem kernel, Refiner refiner, SearchPlan plan, CancellationToken cancellation)
{
    private const int Starts = 32, EvaluationsPerParameter = 150, Steps = 100, Agreeing = 4, TriesPerTerm = 8, MostTermTries = 400;

    private readonly Optimizer _optimizer = kernel.CreateOptimizer(plan.Algorithm);
    private readonly RandomSource _random = new(plan.Seed);

    public long Evaluations { get; private set; }

    /// <summary>The most promising parameters, given those that are already known.</summary>
    public List<Estimate> Explore(IEnumerable<double[]> known, Action<double> progress)
    {
        var found = known.Select(start => refiner.Refine(start, Steps)).ToList();
        for (int start = 0; start < Starts && !cancellation.IsCancellationRequested; start++)
        {
            // People set bounds generously, often by several powers of ten, so half the searches stay nearer to 0.
            found.Add(Search(j => start % 2 == 0 ? Whole(j) : Around(j, Math.Clamp(0, model.Space[j].Lower, model.Space[j].Upper), KernelMath.Pow(10, -4 * _random.Uniform()))));
            progress(0.5 * (start + 1) / Starts);
        }

        found = [.. found.OrderBy(estimate => estimate.Loss)];
        if (found.Count > Agreeing && IsBetter(found[0], found[Agreeing - 1]))
        {
            found[0] = MoveTerms(found[0], progress);
        }

        return [.. found.Take(3)];
    }

    private static bool IsBetter(Estimate one, Estimate other) => one.Loss < other.Loss * (1 - 1e-6);

    /// <summary>A sum of peaks or waves often has all its terms right but one. So each in turn is sought again, while the others stay.</summary>
    private Estimate MoveTerms(Estimate best, Action<double> progress)
    {
        HashSet<string>[] terms = [.. model.Predicted.NamesByTerm().Where(names => model.Parameters.Count(names.Contains) is > 1 and int count && count < model.Parameters.Length)];
        for (int tries = 0, fruitless = 0; fruitless < TriesPerTerm * terms.Length && tries < MostTermTries && !cancellation.IsCancellationRequested; tries++)
        {
            // Every other round keeps to a random part of the box, or the term would only return to where it was.
            HashSet<string> moving = terms[tries % terms.Length];
            double share = tries / terms.Length % 2 == 0 ? 1 : 0.4;
            Estimate next = Search(j => moving.Contains(model.Parameters[j])
                ? Around(j, double.Lerp(model.Space[j].Lower, model.Space[j].Upper, _random.Uniform()), share)
                : model.Space[j].IsDiscrete ? Whole(j) : (best.Parameters[j], best.Parameters[j]));
            (best, fruitless) = IsBetter(next, best) ? (next, 0) : (best, fruitless + 1);
            progress(1 - (0.5 * terms.Length / (terms.Length + (0.2 * tries))));
        }

        return best;
    }

    private Estimate Search(Func<int, (double Lower, double Upper)> range)
    {
        var box = Enumerable.Range(0, model.Space.Dimension).Select(range).ToArray();
        _optimizer.SetBounds([.. box.Select(side => side.Lower)], [.. box.Select(side => side.Upper)]);
        var budget = new Budget { Evaluations = EvaluationsPerParameter * Math.Max(1, box.Count(side => side.Lower < side.Upper)) };
        Evaluations += _optimizer.Run(budget, _random.Index(int.MaxValue), cancellationToken: cancellation).Evaluations;
        return refiner.Refine(_optimizer.Best.ToArray(), Steps);
    }

    private (double Lower, double Upper) Whole(int parameter) => (model.Space[parameter].Lower, model.Space[parameter].Upper);

    /// <summary>A real parameter's range, shrunk toward a point in it.</summary>
    private (double Lower, double Upper) Around(int parameter, double centre, double share)
    {
        Variable variable = model.Space[parameter];
        double lower = variable.Snap(centre + (share * (variable.Lower - centre))), upper = variable.Snap(centre + (share * (variable.Upper - centre)));
        return variable.Kind == VariableKind.Real && lower < upper ? (lower, upper) : Whole(parameter);
    }
}
