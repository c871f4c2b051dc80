using FastMeta.Problems;
using FastMeta.Shared;
using FastMeta.Shared.Documents;
using FastMeta.Studies.Reports;
using FastMeta.Studies.Running;
using FastMeta.Studies.Storage;
using static System.FormattableString;

namespace FastMeta.Studies;

/// <summary>A page with the papers' pictures of one run: landscape, search history, trajectory, convergence, mean fitness, diversity and exploration.</summary>
public static class RunReport
{
    /// <summary>Makes the run, and writes it to one self-contained HTML file.</summary>
    /// <param name="path">The file, which is replaced if it exists.</param>
    /// <param name="problem">The problem.</param>
    /// <param name="algorithm">The algorithm.</param>
    /// <param name="budget">When to stop.</param>
    /// <param name="seed">With a budget of evaluations, the run is the one that this seed gives without a report.</param>
    /// <param name="options">Threads, an observer, and the handling of constraints.</param>
    /// <param name="cancellationToken">Ends the run with the best point so far, which is still reported.</param>
    public static Result Write(
        string path, Problem problem, AnyAlgorithm algorithm, Budget budget = default, long seed = 0, SearchOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(algorithm);
        if (Directory.Exists(path))
        {
            throw new ArgumentException($"{path} is a folder; the report needs the name of a file.", nameof(path));
        }

        var recorder = new PictureRecorder(problem);
        options ??= new SearchOptions();
        Result result = problem.Minimize(
            budget, seed, algorithm, options with { Observer = options.Observer + recorder.Observe }, cancellationToken);
        RunPictures pictures = recorder.Finish(result.X, result.Evaluations);
        AtomicFile.Write(path, writer => HtmlPage.Write(writer, $"{algorithm} on {problem}", page =>
        {
            if (problem.Note is { } note)
            {
                page.Warning(note);
            }

            page.Table(RunTable(problem, seed, result));
            page.Figures(PictureCharts.Of(pictures, problem.Optimum is not null));
            page.Paragraph(PictureCharts.Legend);
            page.Fold("The best point", open: problem.Dimension <= 12, () => page.Table(PointTable(problem.Space, result)));
        }));
        return result;
    }

    private static Table RunTable(Problem problem, long seed, Result result)
    {
        Entry[] row =
        [
            Invariant($"{seed}"),
            problem.Shift,
            result.Evaluations,
            new Entry(null, result.Value, 10),
            result.Value - problem.Optimum,
            result.Feasible ? "yes" : "no",
            $"{result.Stop}".ToLowerInvariant(),
        ];
        return new Table("run", "The run.", ["seed", "shift", "evaluations", "value", "error", "feasible", "ended by"], [row]);
    }

    private static Table PointTable(SearchSpace space, Result result) => new(
        "point",
        "Each variable with its bounds.",
        ["variable", "value", "lower", "upper"],
        space.Variables.Select((variable, j) => new Entry[] { variable.Name, new(null, result.X[j], 10), variable.Lower, variable.Upper }));
}
