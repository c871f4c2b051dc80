namespace FastMeta.Studies.Papers;

/// <summary>Takes a figure for what its table says it is, and asks whether the same kind of runs gave ours.</summary>
internal sealed class StatisticalRule : Rule
{
    private const double Solved = 1e-8;
    private const double StandardErrors = 3;

    public override string Tolerance => "3 SE";

    public override string Text =>
        "A figure is matching if ours agrees to the printed digits or to one part in a million; or if the two means lie within three standard errors, "
        + "and their errors within a factor of ten. Errors that are both below 1e-8 match if their exponents agree to 15%, or if one is lost in rounding. "
        + "A best value matches within 0.1%, and a rate of success within three standard errors. "
        + "A figure is impossible if no set of runs could give it, such as a mean below the minimum.";

    public override double Ours(PublishedFigure figure, OurRuns runs) => figure.Statistic switch
    {
        Statistic.Best => figure.Sign * runs.Values.Min,
        Statistic.Success => 100 * runs.SuccessRate,
        _ => figure.Sign * runs.Values.Mean,
    };

    protected override Agreement Compare(PublishedFigure figure, OurRuns runs)
    {
        if (figure.Impossibility(runs.Optimum) is not null)
        {
            return Agreement.Impossible;
        }

        double ours = Ours(figure, runs), apart = Math.Abs((ours - figure.Value) / figure.Value);
        return MatchingIf(runs.Values.Count > 0 && (figure.AgreesAsPrinted(ours) || figure.Statistic switch
        {
            Statistic.Best => apart <= 1e-3,
            Statistic.Success => RatesAgree(figure, runs),
            _ => apart <= 1e-6 || MeansAgree(figure, runs, ours),
        }));
    }

    private static bool RatesAgree(PublishedFigure figure, OurRuns runs)
    {
        double theirs = figure.Value / 100, pooled = (theirs + runs.SuccessRate) / 2;
        double variance = pooled * (1 - pooled) * ((1.0 / figure.Runs) + (1.0 / runs.Values.Count));
        return Math.Abs(theirs - runs.SuccessRate) <= StandardErrors * Math.Sqrt(variance);
    }

    private static bool MeansAgree(PublishedFigure figure, OurRuns runs, double ours)
    {
        double? optimum = figure.Sign * runs.Optimum;
        double theirError = Math.Abs(figure.Value - optimum ?? 1), ourError = Math.Abs(ours - optimum ?? 1);
        double small = Math.Min(theirError, ourError), large = Math.Max(theirError, ourError);
        if (large < Solved)
        {
            return small == 0 || optimum != 0 || Math.Log10(large) / Math.Log10(small) >= 0.85;
        }

        // A few bad runs can carry a mean, and widen its standard error until anything lies within it. So the errors must be alike too.
        double variance = Variance(PublishedFigure.Number(figure.Deviation), figure.Runs) + Variance(runs.Values.Deviation, runs.Values.Count);
        return AreWithin(10, small, large) && Math.Abs(ours - figure.Value) <= StandardErrors * Math.Sqrt(variance);
    }

    private static double Variance(double deviation, int runs) => double.IsNaN(deviation) ? 0 : deviation * deviation / runs;
}
