using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using FastMeta.Studies.Plans;
using static System.FormattableString;

namespace FastMeta.Studies.Storage;

/// <summary>Writes runs as IOHexperimenter does from its version 0.3.3 on: for each algorithm and function a JSON file, and a data file for each dimension.</summary>
internal static partial class IohExport
{
    private const string FormatVersion = "0.3.5";

    private static readonly JsonSerializerOptions Json = new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    /// <summary>Needs results that were read with their curves and points.</summary>
    public static void Write(Results results, string target)
    {
        // Files of an earlier export would be read along with these.
        if (File.Exists(target) || (Directory.Exists(target) && Directory.EnumerateFileSystemEntries(target).Any()))
        {
            throw new ArgumentException($"{target} is not empty. The export needs a new or empty folder.");
        }

        foreach (var experiment in results.Cells.GroupBy(cell => cell.Cell.Experiment.Name))
        {
            string[] functions = [.. experiment.Select(cell => cell.Cell.Problem.Label).Distinct()];
            foreach ((int index, var algorithm) in experiment.GroupBy(cell => cell.Cell.Algorithm.Label).Index())
            {
                string folder = Path.Combine(target, experiment.Key, Invariant($"{index + 1}-{FileName(algorithm.Key)}"));
                foreach (var function in algorithm.Where(cell => cell.Count > 0).GroupBy(cell => cell.Cell.Problem.Label))
                {
                    WriteFunction(folder, Array.IndexOf(functions, function.Key) + 1, [.. function]);
                }
            }
        }
    }

    private static void WriteFunction(string folder, int id, CellResults[] dimensions)
    {
        Cell first = dimensions[0].Cell;
        string name = Invariant($"f{id}_{FileName(first.Problem.Label)}");
        object Scenario(CellResults cell)
        {
            string path = Invariant($"data_{name}/IOHprofiler_f{id}_DIM{cell.Cell.Problem.Dimension}.dat");
            Save(Path.Combine(folder, path), string.Concat(cell.Runs.Select(Data)));
            return new { cell.Cell.Problem.Dimension, Path = path, Runs = cell.Runs.Select(Summary) };
        }

        var index = new
        {
            Version = FormatVersion,
            Suite = first.Experiment.Name,
            FunctionId = id,
            FunctionName = first.Problem.Label,
            Maximization = false,
            Algorithm = new { Name = first.Algorithm.Label, Info = first.Algorithm.Settings },
            Attributes = (string[])["evaluations", "raw_y"],
            Scenarios = dimensions.Select(Scenario).ToArray(),
        };
        Save(Path.Combine(folder, $"IOHprofiler_{name}.json"), JsonSerializer.Serialize(index, Json) + "\n");
    }

    private static object Summary(RunRecord run)
    {
        (long evaluations, double error) = Steps(run)[^1];
        return new { Instance = 1, Evals = run.Evaluations, Best = new { Evals = evaluations, Y = error, X = run.Point } };
    }

    /// <summary>The last line of a run gives its length.</summary>
    private static string Data(RunRecord run)
    {
        List<(long Evaluations, double Error)> steps = [.. Steps(run)];
        if (steps[^1].Evaluations < run.Evaluations)
        {
            steps.Add((run.Evaluations, steps[^1].Error));
        }

        return "evaluations raw_y\n" + string.Concat(steps.Select(step =>
            string.Create(CultureInfo.InvariantCulture, $"{step.Evaluations} {step.Error:R}\n")));
    }

    /// <summary>JSON has no infinity, and to leave out a run that found no feasible point would flatter its algorithm. It gets the largest number.</summary>
    private static (long Evaluations, double Error)[] Steps(RunRecord run) => run.Curve.Steps.Length == 0
        ? [(run.Evaluations, double.MaxValue)]
        : [.. run.Curve.Steps.Select(step => (step.Evaluations, Math.Clamp(step.Error, double.MinValue, double.MaxValue)))];

    private static void Save(string path, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, text);
    }

    private static string FileName(string label) => Unsafe().Replace(label, "-").Trim('-');

    [GeneratedRegex("[^A-Za-z0-9]+")]
    private static partial Regex Unsafe();
}
