using System.Text.Json;
using System.Text.Json.Serialization;

namespace FastMeta.Perf;

/// <summary>One row of the table.</summary>
/// <param name="Work">What was measured, and beside what.</param>
/// <param name="Value">The figure; NaN if it could not be measured.</param>
/// <param name="Unit">Follows the number. <see cref="Times"/> is for speed-ups, which the chart shows.</param>
internal sealed record Figure(string Work, double Value, string Unit = Figure.Times)
{
    public const string Times = "×";

    public static JsonSerializerOptions Json { get; } = new() { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };

    public double? AtLeast { get; init; }

    public double? AtMost { get; init; }

    /// <summary>The figure as each round alone gave it.</summary>
    public IReadOnlyList<double> Rounds { get; init; } = [];

    /// <summary>The raw times, or why there are none.</summary>
    public string Note { get; init; } = "";

    /// <summary>The cases that this row sums up.</summary>
    public IReadOnlyList<Figure> Parts { get; init; } = [];

    [JsonIgnore]
    public bool Missed => Value < AtLeast || Value > AtMost;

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

    private static Figure Summary(string work, IEnumerable<Figure> cases, Func<IEnumerable<double>, double> combine)
    {
        Figure[] parts = [.. cases];

        // Worst round with worst and best with best, so that the range holds the value.
        double[][] sorted = [.. parts.Select(part => part.Rounds.Order().ToArray())];
        return new Figure(work, combine(parts.Select(part => part.Value)), parts[0].Unit)
        {
            Parts = parts,
            Rounds = [.. Enumerable.Range(0, sorted.Min(rounds => rounds.Length)).Select(rank => combine(sorted.Select(rounds => rounds[rank])))],
        };
    }
}
