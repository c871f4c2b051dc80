using System.Runtime.Intrinsics.X86;
using FastMeta.Trades;

namespace FastMeta.Perf;

/// <summary>The ten trades that are nearest to plain arithmetic, branches and look-ups, beside their twins in ISPC.</summary>
internal sealed class IspcGroup() : Group("ispc", order: 46)
{
    /// <summary>The objectives that have a twin, and the data that it takes.</summary>
    private static readonly Dictionary<string, string[]> Twins = new()
    {
        ["BatteryDispatch"] = ["netLoad", "tariff"],
        ["CameraPose"] = ["sightings", "FocalLength"],
        ["EchoDelays"] = ["sent", "received"],
        ["ExpectedShortfall"] = ["scenarios", "riskAversion"],
        ["KalmanTuning"] = ["fixes", "dt"],
        ["PathPlanning"] = ["obstacles", "roughness"],
        ["PidTuning"] = ["gain", "slowLag", "fastLag", "deadTime"],
        ["ReactionKinetics"] = ["runs"],
        ["TrussSizing"] = ["nodes", "bars", "loads"],
        ["WindFarm"] = ["rose"],
    };

    public override IEnumerable<Figure> Measure(Bench bench)
    {
        if (!Avx2.IsSupported)
        {
            throw new UnavailableException("The twins are compiled for AVX2 or AVX-512.");
        }

        var kernels = TradeKernels.All();
        IEnumerable<Figure> ratios = TradeBatch.All
            .Where(batch => Twins.ContainsKey(batch.Name))
            .Select(batch => BesideBestTarget(bench, batch, batch.Timed(kernels[batch.Name])));
        return [Figure.GeometricMean($"{Twins.Count} of those kernels, beside the same written by hand in ISPC", ratios).AsHeadline()];
    }

    private static Figure BesideBestTarget(Bench bench, TradeBatch batch, Contender ours)
    {
        List<IspcTwin> twins = [.. IspcCompiler.Targets.Select(target => new IspcTwin(batch, Twins[batch.Name], target))];
        try
        {
            twins.ForEach(twin => twin.Check());
            Figure[] ratios = bench.Ratios(IspcCompiler.Targets.Zip(
                twins, (target, twin) => new Pair(target, ours, TradeBatch.Timed(twin.Evaluate))));
            Figure best = ratios.MinBy(ratio => ratio.Value)!;
            string each = string.Join(", ", ratios.Select(ratio => $"{ratio.Work} {Markdown.Number(ratio.Value)}"));
            return best with { Work = batch.Name, Note = $"{best.Note}; {each}" };
        }
        finally
        {
            twins.ForEach(twin => twin.Dispose());
        }
    }
}
