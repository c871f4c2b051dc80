namespace FastMeta.Algorithms;

/// <summary>The learning rates of CMA-ES, with the constants of pycma. Hansen's tutorial (2016) has the symbols.</summary>
internal readonly struct CmaRates
{
    /// <summary>Works out the rates, and writes the weight of each rank.</summary>
    public CmaRates(int dimension, bool separable, Span<double> weights)
    {
        double n = dimension;
        int size = weights.Length, parents = size / 2;
        for (int rank = 0; rank < size; rank++)
        {
            weights[rank] = KernelMath.Log((size + 1) / (2.0 * (rank + 1)));
        }

        double mu = Effective = Normalize(weights[..parents], 1);
        StepRate = (mu + 2) / (n + mu + 3);
        Damping = 1 + StepRate + (2 * Math.Max(0, Math.Sqrt((mu - 1) / (n + 1)) - 1));
        ExpectedLength = Math.Sqrt(n) * (1 - (1 / (4 * n)) + (1 / (21 * n * n)));
        if (separable)
        {
            PathRate = (1 + (1 / n) + (mu / n)) / (Math.Sqrt(n) + (1 / n) + (2 * mu / n));
            RankOneRate = 1 / (n + (2 * Math.Sqrt(n)) + (mu / n));
            RankMuRate = Math.Min(1 - RankOneRate, (mu + (1 / mu) - 1.75) / (n + (4 * Math.Sqrt(n)) + (mu / 2)));
        }
        else
        {
            PathRate = (4 + (mu / n)) / (n + 4 + (2 * mu / n));
            RankOneRate = Math.Min(1, size / 6.0) * 2 / (((n + 1.3) * (n + 1.3)) + mu);
            RankMuRate = Math.Min(1 - RankOneRate, 2 * (mu + (1 / mu) - 1.75) / (((n + 2) * (n + 2)) + mu));
        }

        // The negative weights are limited so that the covariance stays positive definite.
        double negativeMu = Normalize(weights[parents..], -1);
        double negativeSum = Math.Min(
            Math.Min(1 + (RankOneRate / RankMuRate), 1 + (2 * negativeMu / (mu + 2))),
            (1 - RankOneRate - RankMuRate) / (n * RankMuRate));
        Normalize(weights[parents..], -negativeSum);
        WeightSum = 1 - negativeSum;
    }

    /// <summary>μ_eff, the effective number of parents.</summary>
    public double Effective { get; }

    /// <summary>c_σ.</summary>
    public double StepRate { get; }

    /// <summary>d_σ.</summary>
    public double Damping { get; }

    /// <summary>c_c.</summary>
    public double PathRate { get; }

    /// <summary>c_1.</summary>
    public double RankOneRate { get; }

    /// <summary>c_μ.</summary>
    public double RankMuRate { get; }

    /// <summary>The sum of all weights, the negative ones included.</summary>
    public double WeightSum { get; }

    /// <summary>The mean length of a standard normal vector.</summary>
    public double ExpectedLength { get; }

    public static int DefaultPopulation(int dimension) => 4 + (int)(3 * KernelMath.Log(dimension));

    /// <summary>Scales weights to a total, and returns their effective number.</summary>
    private static double Normalize(Span<double> weights, double total)
    {
        double sum = 0, sumOfSquares = 0;
        foreach (double weight in weights)
        {
            sum += weight;
            sumOfSquares += weight * weight;
        }

        foreach (ref double weight in weights)
        {
            weight *= total / sum;
        }

        return sum * sum / sumOfSquares;
    }
}
