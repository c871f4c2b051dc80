using static System.FormattableString;

namespace FastMeta.Fitting.Solving;

/// <summary>The rows to fit.</summary>
/// <param name="Inputs">A column for each of the model's inputs.</param>
/// <param name="Values">The observed value in each row.</param>
/// <param name="RootWeights">The square root of each row's weight, by which its residual is multiplied.</param>
internal sealed record Observations(double[][] Inputs, double[] Values, double[] RootWeights)
{
    public int Count => Values.Length;

    public static Observations Checked(double[][] inputs, double[] y, double[]? weights, string[] inputNames)
    {
        if (y.Length == 0)
        {
            throw new ArgumentException("There are no rows to fit.", nameof(y));
        }

        RequireFinite(y, "y");
        for (int k = 0; k < inputs.Length; k++)
        {
            RequireFinite(inputs[k], inputNames[k]);
        }

        return new Observations(inputs, y, weights is null ? Array.ConvertAll(y, _ => 1.0) : RootsOf(weights, y.Length));
    }

    /// <summary>The rows whose weight is not 0.</summary>
    public Observations Counted() =>
        RootWeights.Contains(0) ? Pick([.. Enumerable.Range(0, Count).Where(row => RootWeights[row] > 0)]) : this;

    /// <summary>One row at random from each of so many equal stretches. Even spacing would alias a periodic signal.</summary>
    public int[] SampleRows(int count, RandomSource random) =>
        [.. Enumerable.Range(0, count).Select(i => Math.Min(Count - 1, (int)((i + random.Uniform()) * Count / count)))];

    public Observations Pick(int[] rows)
    {
        double[] From(double[] column) => Array.ConvertAll(rows, row => column[row]);
        return new Observations(Array.ConvertAll(Inputs, From), From(Values), From(RootWeights));
    }

    /// <summary>The weighted differences between the observed values and others.</summary>
    public double[] Residuals(Func<int, double> predicted)
    {
        double[] residuals = new double[Count];
        for (int i = 0; i < residuals.Length; i++)
        {
            residuals[i] = RootWeights[i] * (Values[i] - predicted(i));
        }

        return residuals;
    }

    /// <summary>The weighted mean, which is exact if the values are all equal.</summary>
    public double Mean()
    {
        double excess = 0, weight = 0;
        for (int i = 0; i < Count; i++)
        {
            excess += RootWeights[i] * RootWeights[i] * (Values[i] - Values[0]);
            weight += RootWeights[i] * RootWeights[i];
        }

        return Values[0] + (excess / weight);
    }

    public double Median()
    {
        double[] sorted = [.. Values];
        Array.Sort(sorted);
        return sorted[Count / 2];
    }

    /// <summary>The total loss of a constant.</summary>
    public double LossOf(double level, Loss loss)
    {
        double total = 0;
        for (int i = 0; i < Count; i++)
        {
            total += loss.Of(RootWeights[i] * (Values[i] - level));
        }

        return total;
    }

    private static void RequireFinite(double[] column, string name)
    {
        int row = Array.FindIndex(column, value => !double.IsFinite(value));
        if (row >= 0)
        {
            throw new ArgumentException(Invariant($"{name}[{row}] is {column[row]}, but must be a finite number."));
        }
    }

    private static double[] RootsOf(double[] weights, int rows)
    {
        if (weights.Length != rows)
        {
            throw new ArgumentException(Invariant($"There are {weights.Length} weights for {rows} rows."));
        }

        int bad = Array.FindIndex(weights, weight => weight is not (>= 0 and <= double.MaxValue));
        if (bad >= 0)
        {
            throw new ArgumentException(Invariant($"Weights[{bad}] is {weights[bad]}, but must be finite and at least 0."));
        }

        return Array.Exists(weights, weight => weight > 0)
            ? Array.ConvertAll(weights, Math.Sqrt)
            : throw new ArgumentException("Every row has the weight 0.");
    }
}
