using System.Text.Json.Serialization;

namespace FastMeta.Perf;

/// <summary>One row of the table.</summary>
/// <param name="Work">What was measured, and beside what.</param>
/// <param name="Value">The figure.</param>
/// <param name="Unit">Follows the number. <see cref="Times"/> is for speed-ups, which the chart shows.</param>
internal sealed record Figure(string Work, double Value, string Unit = Figure.Times)
{
    public const string Times = "×";

    /// <summary>A ratio nearer to 1 than this is within the noise.</summary>
    private const double Level = 0.95;

    /// <summary>Whether it answers what a user would ask, and so stands in the manual's table.</summary>
    public bool IsHeadline { get; init; }

    /// <summary>The figure as each round alone gave it.</summary>
    public IReadOnlyList<double> Rounds { get; init; } = [];

    /// <summary>The raw times, and whatever else the details should say.</summary>
    public string Note { get; init; } = "";

    /// <summary>The cases that this row sums up.</summary>
    public IReadOnlyList<Figure> Parts { get; init; } = [];

    [JsonIgnore]
    public bool Loses => Unit == Times && Value < Level;

    /// <summary>The median of what the rounds gave.</summary>
    public static Figure Of(string work, IEnumerable<double> rounds, string unit)
    {
        double[] values = [.. rounds.Select(Rounded)];
        return new Figure(work, Median(values), unit) { Rounds = values };
    }

    public static Figure GeometricMean(string work, IEnumerable<Figure> parts) =>
        Summary(work, parts, values => Math.Exp(values.Average(Math.Log)));

    public static Figure Median(string work, IEnumerable<Figure> parts) => Summary(work, parts, Median);

    public static Figure Lowest(string work, IEnumerable<Figure> parts) => Summary(work, parts, Enumerable.Min);

    public static Figure Highest(string work, IEnumerable<Figure> parts) => Summary(work, parts, Enumerable.Max);

    /// <summary>The middle value; of two, the lower.</summary>
    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return sorted[(sorted.Length - 1) / 2];
    }

    public Figure AsHeadline() => this with { IsHeadline = true };

    // More digits would only lengthen the stored figures.
    private static double Rounded(double value) => double.Parse(value.ToString("G4"));

    private static Figure Summary(string work, IEnumerable<Figure> cases, Func<IEnumerable<double>, double> combine)
    {
        Figure[] parts = [.. cases];

        // Worst round with worst and best with best, so that the range holds the value.
        double[][] sorted = [.. parts.Select(part => part.Rounds.Order().ToArray())];
        return new Figure(work, combine(parts.Select(part => part.Value)), parts[0].Unit)
        {
            Parts = parts,
            Rounds = [.. Enumerable.Range(0, sorted.Min(rounds => rounds.Length))
                .Select(rank => Rounded(combine(sorted.Select(rounds => rounds[rank]))))],
        };
    }
}
