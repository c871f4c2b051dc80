namespace FastMeta.Trades.Statistics;

/// <summary>A Weibull model of bearing life under load, from tests of which some were stopped before a failure.</summary>
[Objective]
public readonly partial struct WeibullSurvival(List<WeibullSurvival.Test> tests)
{
    public static WeibullSurvival Example => new([.. Synthetic.Series(60, (i, noise) =>
    {
        double load = 1 + i % 4 * 0.5, hours = 3000 / (load * load) * Math.Exp(0.5 * noise);
        return new Test(load, Math.Min(hours, 2500), Failed: hours < 2500);
    })]);

    public static SearchSpace Space => SearchSpace.Box([0.5, 500, 0], [5, 10_000, 4]);

    public double Evaluate(ReadOnlySpan<double> x)
    {
        double shape = x[0], ratedLife = x[1], exponent = x[2];
        return -tests.Sum(test =>
        {
            double scale = ratedLife / Math.Pow(test.Load, exponent);
            double hazard = Math.Pow(test.Hours / scale, shape);
            return test.Failed ? Math.Log(shape * hazard / test.Hours) - hazard : -hazard;
        });
    }

    public sealed record Test(double Load, double Hours, bool Failed);
}
