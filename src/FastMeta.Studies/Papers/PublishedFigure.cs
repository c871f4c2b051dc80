using System.Globalization;
using nietras.SeparatedValues;

namespace FastMeta.Studies.Papers;

/// <summary>A row of published.csv: what a paper reports for its own algorithm on one problem. The figures stay as printed, since their digits matter.</summary>
internal sealed record PublishedFigure(string Paper, string Table, string Label, string Problem, int Dimension, long Budget, int Runs, string Mean, string Deviation, string Best, string Note)
{
    private const double Solved = 1e-8;

    public static IReadOnlyList<PublishedFigure> All => field ??= Load();

    /// <summary>The mean, or the best value where the paper gives no mean.</summary>
    public string Printed => Mean.Length > 0 ? Mean : Best;

    /// <summary>-1 where the paper maximizes what the library minimizes.</summary>
    public int Sign => Note.Contains("maximised", StringComparison.Ordinal) ? -1 : 1;

    /// <summary>Our counterpart of <see cref="Printed"/>, with the paper's sign.</summary>
    public double Counterpart(Sample ours) => Sign * (Mean.Length == 0 && Best.Length > 0 ? ours.Min : ours.Mean);

    /// <summary>The rule of <see cref="Judge"/>, for the reader.</summary>
    public static string Rule =>
        "A figure is matching if ours agrees to the printed digits or to one part in a million; or if the two means lie within three standard errors, and their errors within a factor of ten. "
        + "Errors that are both below 1e-8 match if their exponents agree to 15%, or if one is lost in rounding. A best value matches within 0.1%. "
        + "A figure is impossible if no set of runs could give it, such as a mean below the minimum.";

    /// <param name="ours">The values of our feasible runs.</param>
    /// <param name="optimum">The problem's least value, if known.</param>
    public Agreement Judge(Sample ours, double? optimum) =>
        Note.Contains("impossible:", StringComparison.Ordinal) ? Agreement.Impossible
        : Printed.Length == 0 ? Agreement.Unreadable
        : ours.Count > 0 && (AgreesAsPrinted(Counterpart(ours)) || IsClose(ours, optimum)) ? Agreement.Matching
        : Agreement.Differing;

    public static double Number(string printed) => printed.Length == 0 ? double.NaN : double.Parse(printed, CultureInfo.InvariantCulture);

    private static List<PublishedFigure> Load()
    {
        using SepReader reader = Sep.New(',').Reader(options => options with { Unescape = true }).FromText(Papers.Paper.Resource("published.csv"));
        var figures = new List<PublishedFigure>();
        foreach (SepReader.Row row in reader)
        {
            figures.Add(new PublishedFigure(
                row["paper"].ToString(), row["table"].ToString(), row["function_label"].ToString(), row["function_name"].ToString(), row["dim"].Parse<int>(), row["budget"].Parse<long>(),
                row["runs"].TryParse<int>() ?? 30, row["mean"].ToString(), row["std"].ToString(), row["best"].ToString(), row["note"].ToString()));
        }

        return figures;
    }

    /// <summary>The papers cut digits off as often as they round them. A whole number, such as 3, is taken to be exact to six places.</summary>
    private bool AgreesAsPrinted(double ours)
    {
        string[] parts = Printed.Split('e');
        int places = parts[0].Split('.') is [_, var decimals] ? decimals.Length : parts.Length > 1 ? 1 : 6;
        double published = Number(Printed), unit = Math.Pow(10, (parts.Length > 1 ? Number(parts[1]) : 0) - places);
        double beyond = (ours - published) * Math.Sign(published) / unit;
        return published == 0 ? ours == 0 : beyond is >= -0.5 and <= 1 + 1e-6;
    }

    private bool IsClose(Sample ours, double? optimum)
    {
        double published = Sign * Number(Printed), apart = Math.Abs(Counterpart(ours) - Number(Printed)) / Math.Abs(published);
        if (Mean.Length == 0 || apart <= 1e-6)
        {
            return apart <= 1e-3;
        }

        // A few bad runs can carry a mean, and widen its standard error until anything lies within it. So the errors must be alike too.
        double theirError = Math.Abs(published - optimum ?? 1), ourError = Math.Abs(ours.Mean - optimum ?? 1);
        (double small, double large) = (Math.Min(theirError, ourError), Math.Max(theirError, ourError));
        if (large < Solved)
        {
            return small == 0 || optimum != 0 || Math.Log10(large) / Math.Log10(small) >= 0.85;
        }

        static double Variance(double deviation, int runs) => double.IsNaN(deviation) ? 0 : deviation * deviation / runs;
        return large <= 10 * small && Math.Abs(ours.Mean - published) <= 3 * Math.Sqrt(Variance(Number(Deviation), Runs) + Variance(ours.Deviation, ours.Count));
    }
}

/// <summary>How our figure stands to a published one.</summary>
internal enum Agreement
{
    Matching,
    Differing,
    Impossible,
    Unreadable,
}
