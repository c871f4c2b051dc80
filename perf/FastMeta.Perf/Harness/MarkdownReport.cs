using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text;
using BenchmarkDotNet.Environments;

namespace FastMeta.Perf;

/// <summary>The figures as Markdown.</summary>
internal static class MarkdownReport
{
    private const string Begin = "<!-- begin: written by perf/run -->";
    private const string End = "<!-- end: written by perf/run -->";
    private const string ChartFile = "performance.svg";

    /// <summary>Three significant digits, or more for a large number.</summary>
    public static string Number(double value) => Math.Abs(value) >= 100 ? value.ToString("N0") : value.ToString("G3");

    /// <summary>The main table, then the cases behind each row that sums some up.</summary>
    public static string Tables(IReadOnlyList<Figure> figures)
    {
        var text = new StringBuilder("| Work | Measured | Range over rounds | Target | Note |\n|---|--:|--:|---|---|\n");
        foreach (Figure figure in figures)
        {
            text.Append($"| {Cell(figure.Work)} | {Measured(figure)} | {Range(figure)} | {Target(figure)} | {Cell(figure.Note)} |\n");
        }

        foreach (Figure figure in figures.Where(figure => figure.Parts.Count > 0))
        {
            text.Append($"\n<details><summary>{figure.Work}</summary>\n\n| Case | Measured | Note |\n|---|--:|---|\n");
            foreach (Figure part in figure.Parts)
            {
                text.Append($"| {Cell(part.Work)} | {Measured(part)} | {Cell(part.Note)} |\n");
            }

            text.Append("\n</details>\n");
        }

        return text.ToString();
    }

    /// <summary>Replaces the marked part of docs/performance.md, and the chart beside it.</summary>
    public static void WriteDocs(IReadOnlyList<Figure> figures)
    {
        string page = Path.Combine(Shell.Root, "docs", "performance.md");
        string text = File.ReadAllText(page);
        int begin = text.IndexOf(Begin, StringComparison.Ordinal), end = text.IndexOf(End, StringComparison.Ordinal);
        if (begin < 0 || end < begin)
        {
            throw new InvalidDataException($"{page} must hold the lines '{Begin}' and '{End}', in that order.");
        }

        File.WriteAllText(Path.Combine(Shell.Root, "docs", ChartFile), Chart.Svg(figures));
        File.WriteAllText(page, $"{text[..begin]}{Begin}\n{Machine()}\n\n![Speed-ups and their targets]({ChartFile})\n\n{Tables(figures)}\n{text[end..]}");
    }

    private static string Machine()
    {
        int bits = Vector512.IsHardwareAccelerated ? 512 : 64 * Vector<double>.Count;
        return $"Measured on {HostEnvironmentInfo.GetCurrent().Cpu.Value.ProcessorName} ({Environment.ProcessorCount} logical cores, "
            + $"{bits}-bit vectors), {RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}.";
    }

    private static string Cell(string text) => text.Replace("|", "\\|").ReplaceLineEndings(" ");

    private static string WithUnit(double value, string unit) => Number(value) + (unit is Figure.Times or "%" or "" ? unit : " " + unit);

    private static string Measured(Figure figure) => double.IsNaN(figure.Value) ? "not measured" : WithUnit(figure.Value, figure.Unit);

    private static string Range(Figure figure) => figure.Rounds.Count == 0 ? "" : $"{Number(figure.Rounds.Min())} to {Number(figure.Rounds.Max())}";

    private static string Target(Figure figure)
    {
        string verdict = double.IsNaN(figure.Value) ? "" : figure.Missed ? ", **missed**" : ", met";
        return figure.AtLeast is { } least ? $"≥ {WithUnit(least, figure.Unit)}{verdict}"
            : figure.AtMost is { } most ? $"≤ {WithUnit(most, figure.Unit)}{verdict}"
            : "";
    }
}
