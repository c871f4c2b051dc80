namespace FastMeta.Shared;

/// <summary>Descriptive statistics of some values. Those of an empty sample are NaN.</summary>
internal sealed class Sample
{
    private readonly double[] _sorted;

    public Sample(IEnumerable<double> values)
    {
        _sorted = [.. values.Select(value => double.IsNaN(value) ? double.PositiveInfinity : value).Order()];
        double largest = Math.Max(Math.Abs(Min), Math.Abs(Max));
        if (Min == Max || !double.IsFinite(largest))
        {
            Mean = Min == Max ? Min : Min + Max;
            Deviation = double.IsFinite(Mean) && Count > 1 ? 0 : double.NaN;
            return;
        }

        // Scaling by a power of two is exact, and keeps the squares of results such as 1e-290 from vanishing.
        int exponent = Math.ILogB(largest);
        double[] scaled = [.. _sorted.Select(value => Math.ScaleB(value, -exponent))];
        double mean = scaled[0] + scaled.Average(value => value - scaled[0]);
        Mean = Math.ScaleB(mean, exponent);
        Deviation = Math.ScaleB(Math.Sqrt(scaled.Sum(value => (value - mean) * (value - mean)) / (Count - 1)), exponent);
    }

    public int Count => _sorted.Length;

    public IReadOnlyList<double> Sorted => _sorted;

    public double Min => Quantile(0);

    public double Max => Quantile(1);

    public double Median => Quantile(0.5);

    public double Mean { get; }

    /// <summary>The standard deviation, with n − 1 as the divisor.</summary>
    public double Deviation { get; }

    /// <summary>Interpolates linearly between the sorted values, as NumPy and spreadsheets do.</summary>
    public double Quantile(double share)
    {
        if (Count == 0)
        {
            return double.NaN;
        }

        double position = share * (Count - 1);
        double weight = position - Math.Floor(position);
        double below = _sorted[(int)Math.Floor(position)];
        double above = _sorted[(int)Math.Ceiling(position)];
        return below == above ? below : (below * (1 - weight)) + (above * weight);
    }
}
