namespace FastMeta.Cli.Tables;

/// <summary>Something that a summary row may hold.</summary>
/// <param name="Labels">What such a row is called, in letters alone.</param>
/// <param name="IsUnmistakable">Whether hardly anything else is called so.</param>
/// <param name="Of">The values that it may have for a column.</param>
internal sealed record Statistic(string Labels, bool IsUnmistakable, Func<double[], double[]> Of)
{
    private const int LongestLabel = 40;

    private static readonly Statistic Sum = new(
        "total totals subtotal grandtotal sum summe gesamt somme suma totale totaal итого 合計 合计", true, values => [values.Sum()]);
    private static readonly Statistic Mean = new(
        "mean means average averages avg mittelwert durchschnitt moyenne promedio média gemiddelde среднее 平均",
        true,
        values => [values.Average()]);

    private static readonly Statistic[] All =
    [
        Sum,
        Mean,
        new("median", true, values => [values.Order().Take((values.Length / 2) + 1).Skip((values.Length - 1) / 2).Average()]),
        new("stdev stddev stdevs stdevp stddeviation standarddeviation standardabweichung stabw écarttype", true, Deviations),
        new("sd std", false, Deviations),
        new("se sem stderr stderror standarderror", false, values => [Deviations(values)[0] / Math.Sqrt(values.Length)]),
        new("var variance", false, values => [.. Deviations(values).Select(deviation => deviation * deviation)]),
        new("cv rsd", false, values => [Deviations(values)[0] / values.Average(), 100 * Deviations(values)[0] / values.Average()]),
        new("min minimum", false, values => [values.Min()]),
        new("max maximum", false, values => [values.Max()]),
        new("range", false, values => [values.Max() - values.Min()]),
        new("n count", false, values => [values.Length]),
    ];

    private static readonly Dictionary<string, Statistic>.AlternateLookup<ReadOnlySpan<char>> ByLabel = All
        .SelectMany(statistic => statistic.Labels.Split(' ').Select(label => (label, statistic)))
        .ToDictionary(StringComparer.OrdinalIgnoreCase)
        .GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>The statistic that a cell of the row names, as "Std. dev." and "Mean (n = 6)" do; or null.</summary>
    public static Statistic? NamedIn(GridRow row)
    {
        foreach (Cell cell in row.Cells)
        {
            if (cell.Text.Length is > 0 and <= LongestLabel && char.IsLetter(cell.Text.Span[0]) && NamedBy(cell.Text.Span) is { } statistic)
            {
                return statistic;
            }
        }

        return null;
    }

    /// <summary>Whether a row is the sum or the mean of those above it in every column, whatever it is called.</summary>
    public static bool SumsUp(Table table, int row)
    {
        bool Matches(Statistic statistic, double[] column) =>
            column[row] != column[row - 1] && Math.Abs(statistic.Of(column[..row])[0] - column[row]) < 1e-3 * Math.Abs(column[row]);

        return row >= 4
            && table.Numbers.Count > 1
            && new[] { Sum, Mean }.Any(statistic => table.Numbers.Values.All(column => Matches(statistic, column)));
    }

    /// <summary>Whether a row holds this statistic of others: in some column if its label is unmistakable, and otherwise in all.</summary>
    public bool Holds(Table table, int row, int[] others)
    {
        bool HoldsIn(double[] column) =>
            Array.Exists(Of(Array.ConvertAll(others, other => column[other])), value => IsRounded(column[row], value));

        // A column that never changes is its own mean, and proves nothing.
        bool Proves(double[] column) => HoldsIn(column) && Array.Exists(others, other => column[other] != column[row]);

        return others.Length >= 2 && table.Numbers.Values.Any(Proves) && (IsUnmistakable || table.Numbers.Values.All(HoldsIn));
    }

    private static Statistic? NamedBy(ReadOnlySpan<char> label)
    {
        Span<char> letters = stackalloc char[LongestLabel];
        int length = 0;
        foreach (char letter in label)
        {
            // "Total sales" is a total, but "Max Planck" no maximum.
            if (letter == ' ' && ByLabel.TryGetValue(letters[..length], out Statistic? first) && first.IsUnmistakable)
            {
                return first;
            }

            if (letter == '(')
            {
                break;
            }

            if (char.IsLetterOrDigit(letter))
            {
                letters[length++] = letter;
            }
        }

        return ByLabel.TryGetValue(letters[..length], out Statistic? statistic) ? statistic : null;
    }

    /// <summary>Whether a number is another, rounded to the digits that it shows.</summary>
    private static bool IsRounded(double shown, double exact)
    {
        int decimals = Enumerable.Range(0, 16).FirstOrDefault(digits => Math.Round(shown, digits) == shown, 16);
        double rounding = Math.Min(0.51 * Math.Pow(10, -decimals), 0.05 * Math.Abs(exact));
        return shown != 0 && Math.Abs(shown - exact) <= Math.Max(rounding, 1e-3 * Math.Abs(exact));
    }

    /// <summary>The standard deviations of a sample and of a population.</summary>
    private static double[] Deviations(double[] values)
    {
        double mean = values.Average();
        double squares = values.Sum(value => (value - mean) * (value - mean));
        return [Math.Sqrt(squares / (values.Length - 1)), Math.Sqrt(squares / values.Length)];
    }
}
