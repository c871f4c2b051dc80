namespace FastMeta.Trades.Finance;

/// <summary>Portfolio weights that trade the mean return against the mean of the worst 5% of scenarios.</summary>
[Objective]
public readonly partial struct ExpectedShortfall(double[][] scenarios, double riskAversion)
{
    public static ExpectedShortfall Example => new(
        Synthetic.Series(120, (s, market) => Synthetic.Series(10, (asset, own) => 0.001 * asset + 0.004 * asset * market + 0.02 * own, seed: s + 1)),
        riskAversion: 0.3);

    public static SearchSpace Space => SearchSpace.Box(10, 0.001, 1);

    public double Evaluate(ReadOnlySpan<double> x)
    {
        double total = 0;
        foreach (double holding in x)
        {
            total += holding;
        }

        Span<double> returns = stackalloc double[scenarios.Length];
        double mean = 0;
        for (int s = 0; s < scenarios.Length; s++)
        {
            double sum = 0;
            for (int asset = 0; asset < x.Length; asset++)
            {
                sum += x[asset] * scenarios[s][asset];
            }

            returns[s] = sum / total;
            mean += returns[s] / scenarios.Length;
        }

        returns.Sort();
        var worst = returns[..(scenarios.Length / 20)];
        double shortfall = 0;
        foreach (double r in worst)
        {
            shortfall -= r / worst.Length;
        }

        return riskAversion * shortfall - mean;
    }
}
