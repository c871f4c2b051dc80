using FastMeta.Shared;

namespace FastMeta.Cli.Running;

/// <summary>Prints runs: each at once as a JSON line, or all at the end as tables.</summary>
internal sealed class RunOutput(Subject subject, AnyAlgorithm algorithm, bool json, Terminal terminal) : IRunOutput
{
    private const int MostRunsListed = 100;

    private readonly List<RunResult> _runs = [];
    private RunResult? _best;

    public void Add(RunResult run)
    {
        if (_best is null || subject.Rank(run).CompareTo(subject.Rank(_best)) < 0)
        {
            _best = run;
        }

        _runs.Add(run with { X = [], G = [] });
        if (json)
        {
            JsonLine.Write(terminal.Out, line => Fill(line, run));
        }
    }

    public int Finish(Exception? failure = null)
    {
        if (_best is not null && !json)
        {
            PrintTables(_best);
        }

        if (failure is not null)
        {
            throw failure;
        }

        terminal.WatchForInterrupt().ThrowIfCancellationRequested();
        int infeasible = _runs.Count(run => !run.Feasible);
        if (infeasible == _runs.Count)
        {
            throw new FailureException(double.IsNaN(_best!.Value)
                ? "No evaluation gave a usable value: each was NaN or infinite, or did not finish."
                : $"No feasible point was found. The best one misses its constraints by {Numbers.Show(_best.Violation, 4)} in all.");
        }

        if (infeasible > 0)
        {
            terminal.Warn($"{infeasible} of {_runs.Count} runs found no feasible point.");
        }

        return ExitCode.Done;
    }

    private void Fill(JsonLine line, RunResult run)
    {
        line.Add("algorithm", algorithm.Id).Add("problem", subject.Id).Add("dim", subject.Space.Dimension).Add("seed", run.Seed)
            .Add("value", run.Value)
            .Add("error", subject.ErrorOf(run))
            .Add("x", run.X)
            .Add("feasible", run.Feasible)
            .Add("evaluations", run.Evaluations)
            .Add("seconds", run.Seconds)
            .Add("stop", Words(run.Stop));
        if (run.StandardError is { } standardError)
        {
            line.Add("noisy", true).Add("standard_error", standardError);
        }

        if (run.G.Length > 0)
        {
            line.Add("g", run.G).Add("violation", run.Violation);
        }

        if (subject.Known is { Instance: int instance } problem)
        {
            line.Add("instance", instance).Add("official", problem.IsOfficial);
        }

        if (subject.Known is { Shift: not 0 and double shift })
        {
            line.Add("shift", shift);
        }

        if (subject.Known?.Note is { } note)
        {
            line.Add("note", note);
        }
    }

    public static string Words(StopReason stop) =>
        stop == StopReason.NoUsableValue ? "no usable value" : stop.ToString().ToLowerInvariant();

    private void PrintTables(RunResult best)
    {
        TextWriter output = terminal.Out;
        string instance = subject.Known?.Instance is { } number ? $", instance {number}" : "";
        string shift = subject.Known is { Shift: not 0 and double by } ? $", shift {by}" : "";
        output.WriteLine(TextTable.Printable($"{algorithm} on {subject.Id}, {Numbers.Count(subject.Space.Dimension, "variable")}{instance}{shift}"));
        if (subject.Known?.Note is { } note)
        {
            output.WriteLine(note);
        }

        output.WriteLine();
        if (_runs.Count <= MostRunsListed)
        {
            PrintRuns();
        }

        if (_runs.Count > 1)
        {
            PrintStatistics();
            output.WriteLine($"The best run, with seed {best.Seed}:");
        }

        if (best.StandardError is { } standardError)
        {
            output.WriteLine(double.IsNaN(standardError)
                ? "The objective is noisy. The point is an estimate, and the run ended before it had been evaluated twice."
                : $"The objective is noisy. The point is an estimate, and its value is a mean of fresh evaluations, with standard error {Numbers.Show(standardError, 3)}.");
            output.WriteLine();
        }

        PointTables.Print(subject, best, terminal);
    }

    private void PrintRuns()
    {
        var table = new TextTable("seed", "value", "error", "feasible", "evaluations", "time", "ended by");
        foreach (RunResult run in _runs)
        {
            table.Add(
                $"{run.Seed}", Numbers.Show(run.Value), subject.ErrorOf(run) is { } error ? Numbers.Show(error, 4) : "",
                _best!.G.Length == 0 ? "" : run.Feasible ? "yes" : "NO",
                $"{run.Evaluations}",
                Numbers.Duration(run.Seconds),
                Words(run.Stop));
        }

        terminal.Print(table);
        terminal.Out.WriteLine();
    }

    private void PrintStatistics()
    {
        double[] values = [.. _runs.Where(run => run.Feasible).OrderBy(subject.Rank).Select(run => run.Value)];
        if (values.Length == 0)
        {
            return;
        }

        var table = new TextTable(
            values.Length == _runs.Count ? "runs" : "feasible runs", "best", "median", "mean", "worst", "standard deviation");
        var sample = new Sample(values);
        double[] figures = [values[0], sample.Median, sample.Mean, values[^1], sample.Deviation];
        table.Add([$"{values.Length}", .. figures.Select(figure => Numbers.Show(figure, 7))]);
        terminal.Print(table);
        terminal.Out.WriteLine();
    }
}
