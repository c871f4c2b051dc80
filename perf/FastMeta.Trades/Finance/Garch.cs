namespace FastMeta.Trades.Finance;

/// <summary>The negative log-likelihood of daily returns under a GJR-GARCH(1,1) model.</summary>
[Objective]
public readonly partial struct Garch(ReadOnlyMemory<double> returns)
{
    private readonly double _sampleVariance = returns.ToArray().Average(r => r * r);

    public static Garch Example => new(Synthetic.Series(500, (day, noise) => (1 + 0.6 * Math.Sin(day / 25.0)) * noise));

    public static SearchSpace Space => SearchSpace.Box([-0.2, 1e-4, 0, 0, 0.4], [0.2, 0.5, 0.25, 0.2, 0.99]);

    public double Evaluate(ReadOnlySpan<double> x)
    {
        var (mu, omega, alpha, gamma, beta) = (x[0], x[1], x[2], x[3], x[4]);
        if (alpha + gamma / 2 + beta >= 1)
        {
            return double.PositiveInfinity; // not stationary
        }

        double variance = _sampleVariance, logLikelihood = 0;
        foreach (double r in returns.Span)
        {
            double shock = r - mu;
            logLikelihood -= 0.5 * (Math.Log(2 * Math.PI * variance) + shock * shock / variance);
            variance = omega + (shock < 0 ? alpha + gamma : alpha) * shock * shock + beta * variance;
        }

        return -logLikelihood;
    }
}
