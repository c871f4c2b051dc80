using System.Globalization;

namespace FastMeta.Shared.Documents;

/// <summary>A table that can be written in any of the report's formats.</summary>
/// <param name="Name">The stem of its files.</param>
/// <param name="Caption">What it shows.</param>
/// <param name="Columns">The headings.</param>
/// <param name="Rows">The rows, which may be enumerated once for each format.</param>
internal sealed record Table(string Name, string Caption, IReadOnlyList<string> Columns, IEnumerable<Entry[]> Rows)
{
    /// <summary>What the colours of its entries mean, on a page.</summary>
    public string? Colours { get; init; }

    /// <summary>Columns that would mislead a reader. CSV keeps them, so that a program always finds the same ones.</summary>
    public IReadOnlyList<string> Withheld { get; init; } = [];

    public Table ForPeople()
    {
        if (Withheld.Count == 0)
        {
            return this;
        }

        int[] kept = [.. Enumerable.Range(0, Columns.Count).Where(column => !Withheld.Contains(Columns[column]))];
        return this with
        {
            Columns = [.. kept.Select(column => Columns[column])],
            Rows = Rows.Select(row => kept.Select(column => row[column]).ToArray()),
            Withheld = [],
        };
    }
}

/// <summary>One entry of a table: text, or a number that is rounded for people and exact for programs.</summary>
internal readonly record struct Entry(string? Text, double Number = double.NaN, int Digits = 4)
{
    public bool Bold { get; init; }

    /// <summary>A sign that people see after the text or the number.</summary>
    public string? Mark { get; init; }

    /// <summary>The style of the entry on a page: <c>good</c>, <c>bad</c> or <c>odd</c>.</summary>
    public string? Tone { get; init; }

    public string Shown => (Text ?? Rounded(Number, Digits)) + (Mark is null ? "" : " " + Mark);

    public static implicit operator Entry(string? text) => new(text ?? "");

    public static implicit operator Entry(double? number) => new(null, number ?? double.NaN);

    public static implicit operator Entry(long count) => new(null, count, 15);

    /// <summary>The shortest text that reads back as the same number: <c>inf</c> as pandas writes it, and nothing for NaN.</summary>
    public static string Exact(double number) => number switch
    {
        double.NaN => "",
        double.PositiveInfinity => "inf",
        double.NegativeInfinity => "-inf",
        _ => number.ToString("R", CultureInfo.InvariantCulture),
    };

    public static string Rounded(double number, int digits = 4)
    {
        if (number == 0)
        {
            return "0";
        }

        if (!double.IsFinite(number))
        {
            return Exact(number);
        }

        double size = Math.Abs(number);
        bool needsExponent = size < 1e-3 || size >= Math.Pow(10, Math.Max(digits, 6));
        int wholeDigits = 1 + (int)Math.Floor(Math.Log10(size));
        string format = needsExponent
            ? $"0.{new string('0', Math.Min(digits, 4) - 1)}e0"
            : $"0.{new string('#', Math.Max(0, digits - wholeDigits))}";
        return number.ToString(format, CultureInfo.InvariantCulture);
    }
}
