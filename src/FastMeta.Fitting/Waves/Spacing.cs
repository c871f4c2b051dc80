namespace FastMeta.Fitting.Waves;

/// <summary>How the rows lie along a wave, as frequencies in cycles for each unit of position.</summary>
/// <param name="Nyquist">Half a cycle to the mean gap between rows.</param>
/// <param name="Finest">Half a cycle to the median gap, which is more where the rows come in clusters.</param>
/// <param name="Repeat">If the rows lie on a grid, a cycle to its step: frequencies that differ by so much look alike.</param>
internal sealed record Spacing(double Nyquist, double Finest, double? Repeat)
{
    // Months in decimal years, or a logger's clock, miss the grid by a little.
    private const double GridSlack = 0.02;

    /// <summary>The spacing of finite positions that are not all equal.</summary>
    public static Spacing Of(double[] positions)
    {
        double[] sorted = [.. positions];
        Array.Sort(sorted);
        double span = sorted[^1] - sorted[0];
        double[] gaps = [.. sorted.Skip(1).Select((position, i) => position - sorted[i]).Where(gap => gap > 1e-10 * span)];
        Array.Sort(gaps);
        double median = gaps[gaps.Length / 2];

        double? GridOf(double step)
        {
            double repeat = gaps.Sum(gap => Math.Round(gap / step)) / span;
            bool IsOnGrid(double position) => Math.Abs(Math.IEEERemainder((position - sorted[0]) * repeat, 1)) <= GridSlack;
            return Array.TrueForAll(sorted, IsOnGrid) ? repeat : null;
        }

        return new Spacing(0.5 * gaps.Length / span, 0.5 / median, GridOf(median) ?? GridOf(gaps[0]));
    }

    /// <summary>The least frequency from <paramref name="floor"/> on that looks like this one.</summary>
    public double LowestAlias(double frequency, double floor)
    {
        if (Repeat is not { } repeat)
        {
            return frequency;
        }

        double FirstFrom(double alias) => alias + (repeat * Math.Ceiling((floor - alias) / repeat));
        return Math.Min(FirstFrom(frequency), FirstFrom(-frequency));
    }
}
