using FastMeta.Shared;
using MathNet.Numerics.Statistics;
using static System.FormattableString;

namespace FastMeta.Tracking;

/// <summary>Measurements and comparisons as tables of text.</summary>
internal static class Report
{
    public static string Of(IEnumerable<Measurement> work) =>
        Table(
            ["Work", "Time", "Bytes", "Result"],
            work.Select(row => (string[])[row.Name, Time(row), Invariant($"{row.Bytes}"), row.Result]));

    public static string Of(IReadOnlyList<Comparison> rows)
    {
        int regressed = rows.Count(row => row.Regressed);
        int noisy = rows.Count(row => row.IsTooNoisy);
        string table = Table(["Work", "Time", "New/old", "99% interval", "Bytes", "Verdict"], rows.Select(Cells));
        string verdict = regressed == 0 ? "No regression." : $"{regressed} of {rows.Count} regressed.";
        string doubt = noisy == 0 ? "" : $" The times of {noisy} were too noisy to tell; try again on an idle machine.";
        string notes = string.Concat(rows.Where(row => row.IsRevised).Select(RevisionNote).Distinct());
        return table + verdict + doubt + Environment.NewLine + notes;
    }

    private static string RevisionNote(Comparison row) =>
        OneLine(Invariant($"Note: the algorithm '{row.Now!.Algorithm!.Id}' went from revision {row.RevisionBefore} to {row.Now.Algorithm.Revision}, "))
        + "which changes its search. The results and times of work marked 'revised' are not judged until the baseline has that revision too."
        + Environment.NewLine;

    private static string[] Cells(Comparison row) => (row.Before, row.Now) switch
    {
        ({ } before, { } now) =>
        [
            row.Name,
            Time(now),
            Invariant($"{row.Time?.Value ?? now.Nanoseconds.Median() / before.Nanoseconds.Median():F3}"),
            row.Time is { } time ? Invariant($"{time.Low:F3} to {time.High:F3}") : "not judged",
            before.Bytes == now.Bytes ? Invariant($"{now.Bytes}") : Invariant($"{before.Bytes} -> {now.Bytes}"),
            Verdict(row),
        ],
        (null, { } now) => [row.Name, Time(now), "", "", Invariant($"{now.Bytes}"), "new"],
        _ => [row.Name, "", "", "", "", "removed"],
    };

    private static string Verdict(Comparison row)
    {
        (bool Holds, string Words)[] findings =
        [
            (row.IsSlower, "SLOWER"), (row.AllocatesMore, "ALLOCATES MORE"), (row.ResultChanged, "RESULT CHANGED"),
            (row.IsRevised, "revised"), (row.IsFaster, "faster"), (row.IsTooNoisy, "too noisy to tell"),
        ];
        return string.Join(", ", findings.Where(finding => finding.Holds).Select(finding => finding.Words).DefaultIfEmpty("ok"));
    }

    private static string Time(Measurement work) => work.Nanoseconds.Median() switch
    {
        < 1e6 and var time => Invariant($"{time / 1e3:F2} us"),
        var time => Invariant($"{time / 1e6:F2} ms"),
    };

    private static string Table(string[] header, IEnumerable<string[]> body) =>
        new TextTable(header, body.Select(row => Array.ConvertAll(row, OneLine))).ToText() + Environment.NewLine;

    private static string OneLine(string text) => TextTable.Printable(text.ReplaceLineEndings(" "));
}
