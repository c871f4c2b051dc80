using FastMeta.Perf.Awkward;

namespace FastMeta.Perf;

/// <summary>Kernels of what suits vectors badly, beside their scalar source. None should lose to it.</summary>
internal sealed class AwkwardGroup() : Group("awkward", order: 48)
{
    private const int Dimension = 16;

    public override IEnumerable<Figure> Measure(Bench bench)
    {
        Pair[] pairs =
        [
            Case<IntCast>(), Case<LookUp>(), Case<Interpolation>(), Case<IntDivision>(), Case<LongDivision>(), Case<UintArithmetic>(),
            Case<Vector3Operators>(), Case<QuaternionOperators>(), Case<MatrixTransform>(), Case<SingleMath>(),
            Case<ConvertToInt32>(), Case<ScaleB>(), Case<RootN>(), Case<FromHours>(), Case<CheckedCast>(), Case<ShortCircuit>(),
        ];
        Figure lowest = Figure.Lowest($"The least gain among {pairs.Length} awkward kernels, beside their scalar source", bench.Ratios(pairs));
        return [lowest with { AtLeast = 0.9 }];
    }

    private static Pair Case<TObjective>()
        where TObjective : struct, IObjective
    {
        string name = typeof(TObjective).Name + (Kernel.IsVectorized<TObjective>() ? "" : " (not lifted)");
        return Contender.KernelBesideSource(name, default(TObjective), [.. Enumerable.Repeat(0.0, Dimension)], [.. Enumerable.Repeat(4.0, Dimension)]);
    }
}

internal sealed class AwkwardAvx2Group() : Group("awkward-avx2", order: 48)
{
    public override IEnumerable<Figure> Measure(Bench bench) => bench.WithAvx2Alone("awkward");
}

/// <summary>Without tiering the base library stays precompiled for SSE, so a call into it from AVX code can be slow.</summary>
internal sealed class AwkwardUntieredGroup() : Group("awkward-untiered", order: 48)
{
    public override IEnumerable<Figure> Measure(Bench bench) => bench
        .InChild("awkward", ChildGroup.NoTiering, ChildGroup.NoAvx512)
        .Select(figure => figure with { Work = figure.Work + ", without tiering or AVX-512" });
}
