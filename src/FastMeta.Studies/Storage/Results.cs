using FastMeta.Shared;
using FastMeta.Studies.Plans;

namespace FastMeta.Studies.Storage;

/// <summary>The finished runs of a grid, read a line at a time. Of their points, only each cell's best is kept, unless all are asked for.</summary>
internal sealed class Results
{
    private readonly OrderedDictionary<string, CellResults> _cells = [];
    private readonly List<string> _warnings = [];

    public Results(Grid grid, IEnumerable<string> files, bool withCurves, bool withPoints = false)
    {
        Grid = grid;
        foreach (Cell cell in grid.Cells())
        {
            _cells.Add(cell.Key, new CellResults(cell));
        }

        foreach (string file in files)
        {
            Read(file, withCurves, withPoints);
        }

        NoteRetiredRuns();
    }

    public Grid Grid { get; }

    /// <summary>In the order of the grid.</summary>
    public IReadOnlyList<CellResults> Cells => _cells.Values;

    public IReadOnlyList<string> Warnings => _warnings;

    public long Planned => Cells.Sum(cell => (long)(cell.Cell.IsRetired ? cell.Count : cell.Cell.Experiment.Runs));

    public long Finished => Cells.Sum(cell => (long)cell.Count);

    private void Read(string file, bool withCurves, bool withPoints)
    {
        using var reader = new StreamReader(new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 16));
        List<int> damaged = [], foreign = [];
        int number = 0;
        while (reader.ReadLine()?.Trim() is { } line)
        {
            number++;
            if (RunLine.IsWhole(line))
            {
                (string key, RunRecord run, ReadOnlyMemory<char> x) = RunLine.Parse(line, withCurves);
                if (!_cells.TryGetValue(key, out CellResults? cell)
                    || !cell.TryAdd(withPoints ? run with { Point = RunLine.Point(x) } : run, x))
                {
                    foreign.Add(number);
                }
            }
            else if (line is not (RunLine.Header or ""))
            {
                damaged.Add(number);
            }
        }

        // A last line that is cut off is the ordinary trace of a kill, or of a part that is still at work.
        damaged.Remove(number);
        Warn(file, damaged, "damaged or edited");
        Warn(file, foreign, "from another plan");
    }

    private void NoteRetiredRuns()
    {
        CellResults[] kept = [.. Cells.Where(cell => cell.Cell.IsRetired && cell.Count > 0)];
        foreach (var retired in kept.Where(cell => cell.Cell.Algorithm.IsRetired).GroupBy(cell => cell.Cell.Algorithm))
        {
            AlgorithmEntry algorithm = retired.Key;
            AlgorithmEntry? heir = Array.Find(retired.First().Cell.Experiment.Algorithms, entry => entry.Label == algorithm.FormerLabel);
            string change = heir?.Revision == algorithm.Revision ? "has other settings in the paper's plan" : "has been revised";
            _warnings.Add($"'{algorithm.Id}' {change}, so '{algorithm.FormerLabel}' is run afresh. "
                + $"Its earlier runs ({retired.Sum(cell => cell.Count)}) are kept as '{algorithm.Label}'.");
        }

        foreach (var retired in kept.Where(cell => cell.Cell.Problem.IsRetired).GroupBy(cell => cell.Cell.Experiment.Name))
        {
            _warnings.Add($"The paper's plan has other budgets in '{retired.Key}', so those problems are run afresh. "
                + $"Their earlier runs ({retired.Sum(cell => cell.Count)}) are kept under labels such as '{retired.First().Cell.Problem.Label}'.");
        }
    }

    private void Warn(string file, List<int> lines, string fault)
    {
        if (lines.Count > 0)
        {
            _warnings.Add($"{file}: {(lines.Count == 1 ? $"line {lines[0]} is" : $"{lines.Count} lines, from line {lines[0]} on, are")} {fault}, and not counted.");
        }
    }
}

/// <summary>The finished runs of one cell.</summary>
internal sealed class CellResults(Cell cell)
{
    private readonly RunRecord?[] _runs = new RunRecord?[cell.Experiment.Runs];

    public Cell Cell { get; } = cell;

    public int Count { get; private set; }

    public IEnumerable<RunRecord> Runs => _runs.OfType<RunRecord>();

    public RunRecord? Best { get; private set; }

    public string BestPoint { get; private set; } = "";

    /// <summary>The values of the feasible runs.</summary>
    public Sample Values => field ??= new Sample(Runs.Where(run => run.Feasible).Select(run => run.Value));

    /// <inheritdoc cref="RunRecord.Score"/>
    public double[] Scores => field ??= [.. Runs.Select(run => run.Score)];

    /// <summary>The share of the runs whose error is within the experiment's limit; NaN if the optimum is unknown.</summary>
    public double SuccessRate =>
        Cell.Problem.Optimum is { } optimum
            ? Scores.Count(score => score - optimum <= Cell.Experiment.Success) / (double)Count
            : double.NaN;

    /// <summary>A run by its number, from 1; null if it has not finished.</summary>
    public RunRecord? this[int run] => _runs[run - 1];

    /// <summary>False if the plan has no such run. A run that two files hold counts once.</summary>
    public bool TryAdd(RunRecord run, ReadOnlyMemory<char> x)
    {
        if (run.Run < 1 || run.Run > _runs.Length)
        {
            return false;
        }

        if (this[run.Run] is null)
        {
            _runs[run.Run - 1] = run;
            Count++;
            if (Best is null || (run.Score, run.Violation, run.Run).CompareTo((Best.Score, Best.Violation, Best.Run)) < 0)
            {
                Best = run;
                BestPoint = x.ToString();
            }
        }

        return true;
    }
}
