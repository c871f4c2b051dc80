using FastMeta.Trades;

namespace FastMeta.Perf;

/// <summary>What lifting gives a user of the default algorithm, whose own work and small batches count too.</summary>
internal sealed class AutoGroup() : Group("auto", order: 1), ITradeVisitor<Pair>
{
    public const int Evaluations = 5_000;

    public override IEnumerable<Figure> Measure(Bench bench)
    {
        // One at a time, since so many kernels would outlast a shared warm-up.
        Figure[] ratios = [.. TradeObjectives.VisitAll(this).SelectMany(pair => bench.Ratios([pair]))];
        yield return Figure.GeometricMean(
            $"Runs of the default, `auto`, on {ratios.Length} realistic objectives, beside the same unlifted", ratios)
            .AsHeadline();
    }

    public Pair Visit<TObjective>(TObjective objective, SearchSpace space)
        where TObjective : struct, IObjective
    {
        var source = new FunctionObjective(
            (x, g) => objective.EvaluateOne(x, g, draws: []), objective.ConstraintCount, objective.EqualityCount);
        Contender lifted = Contender.Of(Optimizer.Create(Optimizer.DefaultAlgorithm, objective, space), Evaluations);
        Contender unlifted = Contender.Of(Optimizer.Create(Optimizer.DefaultAlgorithm, source, space), Evaluations);
        return new Pair(typeof(TObjective).Name, lifted, unlifted);
    }
}
