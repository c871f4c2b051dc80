namespace FastMeta.Problems.Fronts;

/// <summary>ZDT1's front, which no change of one variable at a time reaches quickly.</summary>
[Objective]
internal readonly partial struct TurnedZdt1
{
    private static readonly double[] Rotation = TradeOff.Rotation(9), Weights = TradeOff.Weights(9);

    public int Objectives => 2;

    public void Evaluate(ReadOnlySpan<double> x, Span<double> f)
    {
        double g = 1 + TradeOff.TurnedBowl(x, 1, Rotation, Weights);
        f[0] = x[0];
        f[1] = g * (1 - Math.Sqrt(x[0] / g));
    }

    [Problem("turned/zdt1")]
    internal static Definition Define() => new(
        "Turned ZDT1", "FastMeta's own", Dimensions.Exactly(10),
        TradeOff.InUnitBox(new TurnedZdt1(), ideal: [0, 0], nadir: [1, 1]));
}

/// <summary>The same for DTLZ2's front.</summary>
[Objective]
internal readonly partial struct TurnedDtlz2
{
    private static readonly double[] Rotation = TradeOff.Rotation(8), Weights = TradeOff.Weights(8);

    public int Objectives => 3;

    public void Evaluate(ReadOnlySpan<double> x, Span<double> f)
    {
        Dtlz.OnSphere(x[0], x[1], TradeOff.TurnedBowl(x, 2, Rotation, Weights), f);
    }

    [Problem("turned/dtlz2")]
    internal static Definition Define() => new(
        "Turned DTLZ2", "FastMeta's own", Dimensions.Exactly(10),
        TradeOff.InUnitBox(new TurnedDtlz2(), ideal: [0, 0, 0], nadir: [1, 1, 1]));
}
