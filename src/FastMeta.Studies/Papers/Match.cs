using FastMeta.Shared;
using FastMeta.Shared.Documents;
using FastMeta.Studies.Storage;

namespace FastMeta.Studies.Papers;

/// <summary>A published figure beside our cell.</summary>
internal sealed class Match
{
    private readonly PublishedFigure _figure;
    private readonly CellResults _cell;
    private readonly double? _optimum;
    private readonly double _ours;

    public Match(PublishedFigure figure, CellResults cell, Rule rule)
    {
        _optimum = cell.Cell.Problem.Optimum - figure.Bias;
        var runs = new OurRuns(new Sample(cell.Values.Sorted.Select(value => value - figure.Bias)), _optimum, cell.SuccessRate);
        _figure = figure;
        _cell = cell;
        _ours = rule.Ours(figure, runs);
        Agreement = rule.Judge(figure, runs);
    }

    public static string[] Columns =>
        ["table", "function", "problem", "dim", "algorithm", "figure", "published", "ours", "published deviation", "our deviation", "verdict", "ours is", "note"];

    public Agreement Agreement { get; }

    public string Id => _cell.Cell.Algorithm.Id;

    public string Label => _cell.Cell.Algorithm.Label;

    /// <summary>The settings in our label that the table does not vary: those of our own reading.</summary>
    public string Reading => string.Join(' ', Label.Split(' ').Except(_figure.Algorithm.Split(' ')));

    public bool IsUnfinished => _cell.Count < _cell.Cell.Experiment.Runs;

    private Entry Verdict => Agreement switch
    {
        Agreement.Matching => new Entry("matching") { Tone = "good" },
        Agreement.Differing => new Entry("differing") { Tone = "bad" },
        Agreement.Impossible => new Entry("impossible as published") { Tone = "odd" },
        Agreement.Incomparable => "not comparable",
        _ => "unreadable",
    };

    private string Direction
    {
        get
        {
            if (Agreement != Agreement.Differing)
            {
                return "";
            }

            int sign = _figure.Statistic == Statistic.Success ? -1 : _figure.Sign;
            return sign * (_ours - _figure.Value) < 0 ? "better" : "worse";
        }
    }

    private string Note
    {
        get
        {
            string? infeasible = _cell.Values.Count < _cell.Count ? $"{_cell.Values.Count} of our {_cell.Count} runs are feasible." : null;
            string? impossible = Agreement == Agreement.Impossible ? _figure.Impossibility(_optimum) : null;
            return string.Join(' ', new[] { infeasible, impossible, _figure.Note }.Where(part => !string.IsNullOrEmpty(part)));
        }
    }

    public Entry[] Row() =>
    [
        _figure.Table, _figure.Label, _figure.Problem, _cell.Cell.Problem.Dimension, Label, $"{_figure.Statistic}".ToLowerInvariant(),
        new(null, _figure.Value, 8), new(null, _ours, 8), PublishedFigure.Number(_figure.Deviation),
        _figure.Statistic == Statistic.Success ? double.NaN : _cell.Values.Deviation,
        Verdict, Direction, Note,
    ];
}
