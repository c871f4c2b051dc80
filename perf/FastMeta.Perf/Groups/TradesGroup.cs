using FastMeta.Trades;

namespace FastMeta.Perf;

/// <summary>What the generator does for objectives that were written with no thought of it.</summary>
internal sealed class TradesGroup() : Group("trades", order: 45), ITradeVisitor<Pair>
{
    public override IEnumerable<Figure> Measure(Bench bench)
    {
        // One at a time, since so many kernels would outlast a shared warm-up.
        Figure[] ratios = [.. TradeObjectives.VisitAll(this).SelectMany(pair => bench.Ratios([pair]))];
        yield return Figure.Median($"Kernels of the {ratios.Length} realistic objectives, beside their scalar source", ratios).AsHeadline();
    }

    public Pair Visit<TObjective>(TObjective objective, SearchSpace space)
        where TObjective : struct, IObjective
    {
        double[] lower = [.. space.Variables.Select(variable => variable.Lower)];
        double[] upper = [.. space.Variables.Select(variable => variable.Upper)];
        string name = typeof(TObjective).Name + (Kernel.IsVectorized<TObjective>() ? "" : " (not lifted)");
        return Contender.KernelBesideSource(name, objective, lower, upper);
    }
}
