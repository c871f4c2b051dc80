using FastMeta.Trades;

namespace FastMeta.Perf;

/// <summary>What the generator does for objectives that were written with no thought of it.</summary>
internal sealed class TradesGroup() : Group("trades", order: 45), ITradeVisitor<(Pair Pair, bool IsLifted)>
{
    public override IEnumerable<Figure> Measure(Bench bench)
    {
        var trades = TradeObjectives.VisitAll(this).ToArray();
        Figure[] ratios = bench.Ratios(trades.Select(trade => trade.Pair));

        // An objective that is not lifted runs its own source, so its ratio is 1 but for noise.
        Figure[] lifted = [.. ratios.Where((_, i) => trades[i].IsLifted)];
        yield return Figure.Median($"{trades.Length} objectives from different trades, kernel beside scalar source: median", ratios) with { AtLeast = 5 };
        yield return Figure.Lowest($"The least gain among the {lifted.Length} of them that are lifted", lifted) with { AtLeast = 1, Parts = [] };
    }

    public (Pair Pair, bool IsLifted) Visit<TObjective>(TObjective objective, SearchSpace space)
        where TObjective : struct, IObjective
    {
        double[] lower = [.. space.Variables.Select(variable => variable.Lower)], upper = [.. space.Variables.Select(variable => variable.Upper)];
        return (Contender.KernelBesideSource(typeof(TObjective).Name, objective, lower, upper), Kernel.IsVectorized<TObjective>());
    }
}
