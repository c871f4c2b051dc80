using FastMeta.Perf.Awkward;

namespace FastMeta.Perf;

/// <summary>Kernels of what suits vectors badly, beside their scalar source. None should lose to it.</summary>
internal sealed class AwkwardGroup() : Group("awkward", order: 48)
{
    private const int Dimension = 16;

    public override IEnumerable<Figure> Measure(Bench bench) => [Worst(bench).AsHeadline()];

    public static Figure Worst(Bench bench)
    {
        Pair[] pairs =
        [
            Case<IntCast>(), Case<LookUp>(), Case<Interpolation>(), Case<IntDivision>(), Case<LongDivision>(), Case<UintArithmetic>(),
            Case<Vector3Operators>(), Case<QuaternionOperators>(), Case<MatrixTransform>(), Case<SingleMath>(),
            Case<ConvertToInt32>(), Case<ScaleB>(), Case<RootN>(), Case<FromHours>(), Case<CheckedCast>(), Case<ShortCircuit>(),
        ];
        return Figure.Lowest($"The worst of {pairs.Length} kernels that suit vectors badly, beside its scalar source", bench.Ratios(pairs));
    }

    private static Pair Case<TObjective>()
        where TObjective : struct, IObjective
    {
        string name = typeof(TObjective).Name + (Kernel.IsVectorized<TObjective>() ? "" : " (not lifted)");
        return Contender.KernelBesideSource(
            name, default(TObjective), [.. Enumerable.Repeat(0.0, Dimension)], [.. Enumerable.Repeat(4.0, Dimension)]);
    }
}

/// <summary>Without tiering the base library stays precompiled for SSE, so a call into it from AVX code can be slow.</summary>
internal sealed class AwkwardUntieredGroup() : Group("awkward-untiered", order: 49)
{
    public override IReadOnlyList<(string Name, string Value)> Settings => [Launch.NoTiering, Launch.NoAvx512];

    public override IEnumerable<Figure> Measure(Bench bench) =>
        [AwkwardGroup.Worst(bench) with { Work = "The worst of them with tiered compilation off" }];
}
