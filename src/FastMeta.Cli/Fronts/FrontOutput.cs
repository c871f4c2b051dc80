using FastMeta.Cli.Running;
using FastMeta.Shared;
using FastMeta.Studies;

namespace FastMeta.Cli.Fronts;

/// <summary>Prints runs with several objectives: each at once as a JSON line, or all at the end as tables. It also writes the files.</summary>
internal sealed class FrontOutput(Subject subject, FrontSettings settings, AnyAlgorithm algorithm, bool json, Terminal terminal) : IRunOutput
{
    private const int MostRunsListed = 100, MostPointsListed = 200, MostVariablesListed = 8;

    private readonly FrontScore? _score = FrontScore.Of(settings, subject.Known);
    private readonly List<Summary> _runs = [];

    // The front that is printed: the best by its summary's rank, and of equals the first.
    private (Summary Run, Front Front)? _shown;

    private string Title =>
        $"{algorithm} on {subject.Id}, {Numbers.Count(subject.Space.Dimension, "variable")}, {subject.Objectives} objectives";

    public void Add(RunResult run)
    {
        Front front = run.Front!;
        RunResult withoutPoints = run with { X = [], G = [], Front = null, Feasible = front.Feasible, Violation = front.Violation };
        var summary = new Summary(withoutPoints, front.Count, _score?.Volume(front));
        _runs.Add(summary);
        if (_shown is not { } shown || summary.Rank.CompareTo(shown.Run.Rank) < 0)
        {
            _shown = (summary, front);
        }

        if (json)
        {
            JsonLine.Write(terminal.Out, line => Fill(line, run, front));
        }
    }

    public int Finish(Exception? failure = null)
    {
        if (_shown is var (run, front))
        {
            if (!json)
            {
                PrintTables(run, front);
            }

            WriteFiles(run, front);
        }

        if (failure is not null)
        {
            throw failure;
        }

        terminal.WatchForInterrupt().ThrowIfCancellationRequested();
        int infeasible = _runs.Count(each => !each.Result.Feasible);
        if (infeasible == _runs.Count)
        {
            throw new FailureException(_shown?.Front is [_, ..] nearest
                ? $"No feasible point was found. The best one misses its constraints by {Numbers.Show(nearest.Violation, 4)} in all."
                : "No evaluation gave usable values: each had one that was NaN or infinite, or did not finish.");
        }

        if (infeasible > 0)
        {
            terminal.Warn($"{infeasible} of {_runs.Count} runs found no feasible point.");
        }

        return ExitCode.Done;
    }

    private void Fill(JsonLine line, RunResult run, Front front)
    {
        line.Add("algorithm", algorithm.Id).Add("problem", subject.Id).Add("dim", subject.Space.Dimension).Add("seed", run.Seed)
            .Add("objectives", settings.Names)
            .Add("goals", settings.Goals.Select(goal => goal == Goal.Maximize ? "max" : "min"))
            .Add("feasible", front.Feasible)
            .Add("evaluations", run.Evaluations)
            .Add("seconds", run.Seconds)
            .Add("stop", RunOutput.Words(run.Stop));
        _score?.AddTo(line, front);
        if (front.Feasible)
        {
            List<FrontPoint> points = [.. front];
            line.Add("best", [.. settings.Names.Select((_, m) => (double)points.IndexOf(front.Best(m)))])
                .Add("compromise", points.IndexOf(front.Compromise));
        }
        else if (front.Count > 0)
        {
            line.Add("violation", front.Violation);
        }

        line.Add("front", front, (entry, point) => entry.Add("x", point.X).Add("f", point.Values));
    }

    private void PrintTables(Summary shown, Front front)
    {
        terminal.Out.WriteLine(TextTable.Printable(Title));
        terminal.Out.WriteLine();
        PrintRuns();
        if (_runs.Count > 1)
        {
            terminal.Out.WriteLine($"The front of {(_score is null ? "one" : "the best")} run, with seed {shown.Result.Seed}:");
        }

        if (front.Count > 0)
        {
            PrintPoints(front);
        }
    }

    private void PrintRuns()
    {
        var table = new TextTable("seed", "points", "hypervolume", "feasible", "evaluations", "time", "ended by");
        bool anyInfeasible = _runs.Exists(each => !each.Result.Feasible);
        foreach ((RunResult run, int points, double? volume) in _runs.Take(MostRunsListed))
        {
            string feasible = run.Feasible ? "yes" : "NO";
            table.Add(
                $"{run.Seed}", $"{points}", volume is null ? "" : Numbers.Show(volume.Value, 6), anyInfeasible ? feasible : "",
                $"{run.Evaluations}", Numbers.Duration(run.Seconds), RunOutput.Words(run.Stop));
        }

        terminal.Print(table);
        if (_runs.Count > MostRunsListed)
        {
            terminal.Out.WriteLine($"... and {_runs.Count - MostRunsListed} more, which --json gives.");
        }

        if (_score is not null)
        {
            string median = _runs.Count == 1
                ? ""
                : $" Its median is {Numbers.Show(new Sample(_runs.Select(run => run.Volume!.Value)).Median, 6)}.";
            terminal.Out.WriteLine($"The hypervolume is {_score.Method}.{median}");
        }

        terminal.Out.WriteLine();
    }

    private void PrintPoints(Front front)
    {
        int variables = Math.Min(subject.Space.Dimension, MostVariablesListed);
        ILookup<FrontPoint, string> choices = Choices(front).ToLookup(choice => choice.Point, choice => choice.Label);
        IEnumerable<string> variableNames = subject.Space.Variables.Take(variables).Select(variable => variable.Name);
        var table = new TextTable([.. settings.Names, .. variableNames, "choice"]);
        int stride = ((front.Count - 1) / MostPointsListed) + 1;
        foreach (FrontPoint point in front.Where((point, i) => i % stride == 0 || choices.Contains(point)))
        {
            IEnumerable<double> numbers = point.Values.Concat(point.X.Take(variables));
            table.Add([.. numbers.Select(number => Numbers.Show(number, 7)), string.Join(", ", choices[point])]);
        }

        terminal.Print(table);
        if (stride > 1 || variables < subject.Space.Dimension)
        {
            terminal.Out.WriteLine($"This leaves out some {(stride > 1 ? "points" : "variables")}. --csv and --json give all.");
        }
    }

    private (FrontPoint Point, string Label)[] Choices(Front front) => !front.Feasible
        ? [(front[0], "INFEASIBLE")]
        : [.. settings.Names.Select((name, m) => (front.Best(m), $"best {name}")), (front.Compromise, "compromise")];

    private void WriteFiles(Summary run, Front front)
    {
        string volume = run.Volume is { } known ? $" The hypervolume is {Numbers.Show(known, 6)}, {_score!.Method}." : "";
        var report = new FrontReport(front, subject.Space, settings.Names)
        {
            Title = Title,
            Note = $"The run had the seed {run.Result.Seed}, and made {Numbers.Count(run.Result.Evaluations, "evaluation")}.{volume}",
        };
        if (settings.Csv is { } csv)
        {
            report.WriteCsv(csv);
        }

        if (settings.Report is { } page)
        {
            report.WriteHtml(page);
        }
    }

    private sealed record Summary(RunResult Result, int Points, double? Volume)
    {
        /// <summary>Orders runs from the best.</summary>
        public (bool IsEmpty, double Violation, double Loss) Rank => (Points == 0, Result.Violation, -Volume ?? 0);
    }
}
