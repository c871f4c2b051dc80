using FastMeta.Trades;
using KernelsByName = System.Collections.Generic.Dictionary<string, System.Action<double[], double[], double[]>>;
using RunsByName = System.Collections.Generic.Dictionary<string, System.Func<long, double>>;

namespace FastMeta.Perf;

/// <summary>The trades' kernels beside those that release 0.1.0 generates from the same source.</summary>
internal sealed class ReleaseGroup() : Group("release", order: 55)
{
    public override IEnumerable<Figure> Measure(Bench bench)
    {
        KernelsByName ours = TradeKernels.All();
        KernelsByName released = TradesBuild.Released.Call<KernelsByName>(typeof(TradeKernels), nameof(TradeKernels.All));
        List<Figure> ratios = [];
        int changed = 0;

        // One at a time, since so many kernels would outlast a shared warm-up.
        foreach (TradeBatch batch in TradeBatch.All)
        {
            Figure ratio = bench.Ratio(batch.Name, batch.Timed(ours[batch.Name]), batch.Timed(released[batch.Name]));
            bool isSame = Bits(batch.Results(ours[batch.Name])).SequenceEqual(Bits(batch.Results(released[batch.Name])));
            changed += isSame ? 0 : 1;
            ratios.Add(isSame ? ratio : ratio with { Note = $"{ratio.Note}; **other bits**" });
        }

        yield return Figure.GeometricMean($"The {ratios.Count} realistic kernels, beside FastMeta 0.1", ratios).AsHeadline();
        yield return new Figure("Those that give other bits than in 0.1", changed, Unit: "");
    }

    private static IEnumerable<long> Bits(double[] values) => values.Select(BitConverter.DoubleToInt64Bits);
}

/// <summary>Whole runs beside the same runs in release 0.1.0.</summary>
internal sealed class ReleaseRunsGroup() : Group("release-runs", order: 56)
{
    private const int CheapEvaluations = 50_000, CheapDimension = 30;

    private static readonly string[] Algorithms = ["de", "aft", "aam", "sa-mfo", "aha"];

    public override IEnumerable<Figure> Measure(Bench bench)
    {
        IEnumerable<Figure> cheap = Algorithms.SelectMany(id => bench.Ratios(OnCheapFunctions(id)));
        yield return Figure.GeometricMean("Runs of `de` and the four papers' algorithms, beside FastMeta 0.1", cheap).AsHeadline();
        yield return Figure.GeometricMean("Runs of `auto` on cheap functions, beside FastMeta 0.1", bench.Ratios(OnCheapFunctions("auto")));
        IEnumerable<Pair> brief = ((int[])[2, 4, 8, 16, 24]).SelectMany(dimension =>
            OnCheapFunctions("auto", AutoGroup.Evaluations, dimension));
        yield return Figure.GeometricMean(
            $"The same on {AutoGroup.Evaluations:N0} evaluations, with 2 to 24 variables", bench.Ratios(brief));

        RunsByName ours = WholeRuns.OnTrades("auto", AutoGroup.Evaluations);
        RunsByName released = TradesBuild.Released.Call<RunsByName>(
            typeof(WholeRuns), nameof(WholeRuns.OnTrades), "auto", AutoGroup.Evaluations);
        IEnumerable<Figure> trades = ours.Keys.Select(name => bench.Ratio(name, Contender.Of(ours[name]), Contender.Of(released[name])));
        yield return Figure.GeometricMean($"Runs of `auto` on the {ours.Count} realistic objectives, beside FastMeta 0.1", trades)
            .AsHeadline();
    }

    private static IEnumerable<Pair> OnCheapFunctions(string algorithm, int evaluations = CheapEvaluations, int dimension = CheapDimension)
    {
        RunsByName ours = WholeRuns.OnCheapFunctions(algorithm, evaluations, dimension);
        RunsByName released = TradesBuild.Released.Call<RunsByName>(
            typeof(WholeRuns), nameof(WholeRuns.OnCheapFunctions), algorithm, evaluations, dimension);
        return ours.Keys.Select(name =>
            new Pair($"`{algorithm}` on {name}, D = {dimension}", Contender.Of(ours[name]), Contender.Of(released[name])));
    }
}
