namespace FastMeta.Trades.Statistics;

/// <summary>The negative log-likelihood of a normal mixture. Each component has a logit, a mean and a log standard deviation.</summary>
[Objective]
public readonly partial struct GaussianMixture(double[] sample, int components)
{
    public static GaussianMixture Example => new(Synthetic.Series(120, (i, noise) => 3 * (i % 3 - 1) + (0.5 + 0.3 * (i % 3)) * noise), components: 3);

    public static SearchSpace Space => SearchSpace.Box([-2, -2, -2, -6, -6, -6, -2, -2, -2], [2, 2, 2, 6, 6, 6, 1, 1, 1]);

    public double Evaluate(ReadOnlySpan<double> x)
    {
        var logits = x[..components];
        var means = x.Slice(components, components);
        var logSigmas = x[^components..];
        double normalizer = LogSumExp(logits) + 0.5 * Math.Log(2 * Math.PI);

        Span<double> terms = stackalloc double[components];
        double total = 0;
        foreach (double y in sample)
        {
            for (int k = 0; k < components; k++)
            {
                double z = (y - means[k]) / Math.Exp(logSigmas[k]);
                terms[k] = logits[k] - logSigmas[k] - z * z / 2;
            }

            total += normalizer - LogSumExp(terms);
        }

        return total;
    }

    private static double LogSumExp(ReadOnlySpan<double> values)
    {
        double largest = double.NegativeInfinity;
        foreach (double value in values)
        {
            if (value > largest)
            {
                largest = value;
            }
        }

        double sum = 0;
        foreach (double value in values)
        {
            sum += Math.Exp(value - largest);
        }

        return largest + Math.Log(sum);
    }
}
