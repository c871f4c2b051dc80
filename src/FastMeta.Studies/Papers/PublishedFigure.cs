using System.Globalization;
using nietras.SeparatedValues;

namespace FastMeta.Studies.Papers;

/// <summary>What a published figure says of its runs.</summary>
internal enum Statistic
{
    Mean,
    Best,

    /// <summary>The percentage of runs that succeed.</summary>
    Success,
}

/// <summary>A row of a paper's CSV file: what it reports for one algorithm on one problem. Numbers stay as printed, since their digits matter.</summary>
internal sealed record PublishedFigure
{
    public required int Table { get; init; }

    /// <summary>An id, and after it the settings that the table varies, as in a label.</summary>
    public required string Algorithm { get; init; }

    /// <summary>The paper's name for the problem.</summary>
    public required string Label { get; init; }

    public required string Problem { get; init; }

    public required int Dimension { get; init; }

    public required long Budget { get; init; }

    public required int Runs { get; init; }

    public required Statistic Statistic { get; init; }

    /// <summary>Empty if it cannot be read.</summary>
    public required string Printed { get; init; }

    public required string Deviation { get; init; }

    /// <summary>A constant of the function that the paper has taken off its values.</summary>
    public required double Bias { get; init; }

    public required string Note { get; init; }

    /// <summary>-1 where the paper maximizes what the library minimizes.</summary>
    public int Sign => Says("maximised") ? -1 : 1;

    public double Value => Number(Printed);

    public static IReadOnlyList<PublishedFigure> Parse(string csv)
    {
        using SepReader reader = Sep.New(',').Reader(options => options with { Unescape = true }).FromText(csv);
        var figures = new List<PublishedFigure>();
        foreach (SepReader.Row row in reader)
        {
            figures.Add(new PublishedFigure
            {
                Table = row["table"].Parse<int>(),
                Algorithm = row["algorithm"].ToString(),
                Label = row["function"].ToString(),
                Problem = row["problem"].ToString(),
                Dimension = row["dim"].Parse<int>(),
                Budget = row["budget"].Parse<long>(),
                Runs = row["runs"].Parse<int>(),
                Statistic = Enum.Parse<Statistic>(row["statistic"].Span, ignoreCase: true),
                Printed = row["figure"].ToString(),
                Deviation = row["deviation"].ToString(),
                Bias = row["bias"].TryParse<double>() ?? 0,
                Note = row["note"].ToString(),
            });
        }

        return figures;
    }

    public static double Number(string printed) => printed.Length == 0 ? double.NaN : double.Parse(printed, CultureInfo.InvariantCulture);

    public bool Says(string words) => Note.Contains(words, StringComparison.Ordinal);

    /// <summary>Whether an algorithm with this label is the figure's. It may name more settings.</summary>
    public bool IsOf(string label) => !Algorithm.Split(' ').Except(label.Split(' ')).Any();

    /// <summary>The papers cut digits off as often as they round them. A whole number, such as 3, is taken to be exact to six places.</summary>
    public bool AgreesAsPrinted(double ours)
    {
        if (Value == 0)
        {
            return ours == 0;
        }

        double unit = Unit(Printed) * (Printed.Contains('.') ? 1 : Printed.Contains('e') ? 0.1 : 1e-6);
        double beyond = (ours - Value) * Math.Sign(Value) / unit;
        return beyond is >= -0.5 and <= 1 + 1e-6;
    }

    /// <summary>Why no set of runs could give it, however its last digits were cut; null if one could.</summary>
    public string? Impossibility(double? optimum)
    {
        if (Says("impossible:"))
        {
            return "";
        }

        if (Statistic == Statistic.Success || optimum is not { } least || Printed.Length == 0)
        {
            return null;
        }

        // The optimum is itself rounded.
        double largestError = (Sign * Value) + Unit(Printed) - least + (1e-9 * Math.Abs(least));
        if (largestError < 0)
        {
            return "It is below the minimum.";
        }

        // The deviation is greatest if one run has all the error.
        bool tooWide = Deviation.Length > 0 && Number(Deviation) - Unit(Deviation) > Math.Sqrt(Runs) * largestError;
        return tooWide ? $"{Runs} values at or above the minimum cannot have this mean and deviation." : null;
    }

    /// <summary>What a 1 in the last printed place is worth.</summary>
    private static double Unit(string printed)
    {
        string[] parts = printed.Split('e');
        int places = parts[0].Split('.') is [_, var decimals] ? decimals.Length : 0;
        double exponent = parts.Length > 1 ? Number(parts[1]) : 0;
        return Math.Pow(10, exponent - places);
    }
}
