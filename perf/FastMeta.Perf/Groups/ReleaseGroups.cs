using FastMeta.Trades;

namespace FastMeta.Perf;

/// <summary>The trades' kernels beside those that release 0.1.0 generates from the same source.</summary>
internal sealed class ReleaseGroup() : Group("release", order: 47)
{
    public override IEnumerable<Figure> Measure(Bench bench)
    {
        var ours = TradeKernels.All();
        var released = ReleasedTrades.Kernels();
        TradeBatch[] batches = [.. TradeBatch.All];
        List<Figure> ratios = [];
        int changed = 0;

        // One at a time, since so many kernels would outlast a shared warm-up.
        foreach (TradeBatch batch in batches)
        {
            Figure ratio = bench.Ratio(batch.Name, batch.Timed(ours[batch.Name]), batch.Timed(released[batch.Name]));
            bool isSame = Bits(batch.Results(ours[batch.Name])).SequenceEqual(Bits(batch.Results(released[batch.Name])));
            changed += isSame ? 0 : 1;
            ratios.Add(ratio with { Note = $"{ratio.Note}; {(isSame ? "the same bits" : "**other bits**")}" });
        }

        Figure mean = Figure.GeometricMean($"The {batches.Length} trades' kernels beside release 0.1.0's, geometric mean", ratios);
        yield return mean with { AtLeast = ChildGroup.IsAvx2 ? 1.8 : null };
        yield return new Figure("Those of them that give other bits than the release's", changed, Unit: "") { AtMost = 0 };
    }

    private static IEnumerable<long> Bits(double[] values) => values.Select(BitConverter.DoubleToInt64Bits);
}

internal sealed class ReleaseAvx2Group() : Group("release-avx2", order: 47)
{
    public override IEnumerable<Figure> Measure(Bench bench) => bench.WithAvx2Alone("release");
}
