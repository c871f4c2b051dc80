using System.Globalization;
using FastMeta.Shared.Documents;
using FastMeta.Studies.Plans;

namespace FastMeta.Studies.Storage;

/// <summary>A finished run.</summary>
internal sealed record RunRecord(
    int Run, long Seed, double Value, bool Feasible, double Violation, long Evaluations, double Seconds, Curve Curve)
{
    /// <summary>Its best point, if the reader was asked to keep it.</summary>
    public double[] Point { get; init; } = [];

    /// <summary>What runs are ranked by: an infeasible one loses to every feasible one.</summary>
    public double Score => Feasible ? Value : double.PositiveInfinity;
}

/// <summary>A run as one line of CSV. A stored line ends in a checksum, so that one which was cut off or edited is never taken for a result.</summary>
internal static class RunLine
{
    public const string ResultColumns = "experiment,algorithm,problem,dim,run,seed,value,error,feasible,violation,evaluations,seconds";
    public const string Header = $"cell,{ResultColumns},x,curve,check";

    // From "run" to "curve". Only the labels before them can hold a comma.
    private const int PlainFields = 10;

    /// <summary>The fields of <see cref="ResultColumns"/>.</summary>
    public static string Result(Cell cell, RunRecord run) => string.Create(
        CultureInfo.InvariantCulture,
        $"{Escape.Csv(cell.Experiment.Name)},{Escape.Csv(cell.Algorithm.Label)},{Escape.Csv(cell.Problem.Label)},{cell.Problem.Dimension},{run.Run},{run.Seed},"
        + $"{Entry.Exact(run.Value)},{Entry.Exact(run.Value - cell.Problem.Optimum ?? double.NaN)},{(run.Feasible ? "true" : "false")},"
        + $"{Entry.Exact(run.Violation)},{run.Evaluations},{Entry.Exact(run.Seconds)}");

    public static string Format(Cell cell, RunRecord run, double[] x)
    {
        // The brackets keep a spreadsheet from reading "-1 2" as a formula.
        string body = $"{cell.Key},{Result(cell, run)},[{string.Join(' ', x.Select(Entry.Exact))}],[{run.Curve}]";
        return $"{body},{Check(body)}";
    }

    public static bool IsWhole(string line) =>
        line.LastIndexOf(',') is > 0 and int end && line.AsSpan(end + 1).SequenceEqual(Check(line[..end]));

    /// <summary>Reads a line that <see cref="IsWhole"/>. Its point stays text.</summary>
    public static (string Cell, RunRecord Run, ReadOnlyMemory<char> X) Parse(string line, bool withCurve)
    {
        var fields = new ReadOnlyMemory<char>[PlainFields];
        for (int i = PlainFields - 1, end = line.LastIndexOf(','); i >= 0; i--)
        {
            int comma = line.LastIndexOf(',', end - 1);
            fields[i] = line.AsMemory((comma + 1)..end);
            end = comma;
        }

        long Whole(int index) => long.Parse(fields[index].Span, CultureInfo.InvariantCulture);
        var run = new RunRecord(
            (int)Whole(0), Whole(1), Number(fields[2].Span), fields[4].Span is "true", Number(fields[5].Span), Whole(6), Number(fields[7].Span),
            withCurve ? Curve.Parse(fields[9].Span[1..^1]) : new Curve([]));
        return (line[..line.IndexOf(',', StringComparison.Ordinal)], run, fields[8][1..^1]);
    }

    public static double[] Point(ReadOnlyMemory<char> x) => [.. x.ToString().Split(' ').Select(coordinate => Number(coordinate))];

    public static double Number(ReadOnlySpan<char> text) => text switch
    {
        "" => double.NaN,
        "inf" => double.PositiveInfinity,
        "-inf" => double.NegativeInfinity,
        _ => double.Parse(text, CultureInfo.InvariantCulture),
    };

    // The letter keeps a spreadsheet from reading "12e34567" as a number.
    private static string Check(string body) => "k" + Digest.Hex(body, 4);
}
