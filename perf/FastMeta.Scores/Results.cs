using FastMeta.Problems;

namespace FastMeta.Scores;

/// <summary>Median errors, measured on demand. With a file, an experiment that was broken off goes on where it was.</summary>
internal sealed class Results
{
    private const string Header = "FastMeta scores 1: algorithm suite dimension budget instance runs, a tab, each function's median error";

    private readonly Dictionary<string, double[]> _known = [];
    private readonly string? _path;
    private readonly ProblemOptions _options;
    private readonly int _runs;
    private readonly int _threads;

    public Results(string? path, ProblemOptions options, int runs, int threads)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(runs);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(threads);
        (_path, _options, _runs, _threads) = (path, options, runs, threads);
        if (File.Exists(path))
        {
            Read(path);
        }
        else if (path is not null)
        {
            File.WriteAllLines(path, [Header]);
        }
    }

    public double[] MedianErrors(Cell cell, AnyAlgorithm algorithm)
    {
        string key = $"{algorithm} {cell.Suite} {cell.Dimension} {cell.Evaluations} {_options.Instance?.ToString() ?? "official"} {_runs}";
        key += cell.BatchSize is { } size ? $" batch={size}" : "";
        if (!_known.TryGetValue(key, out double[]? errors))
        {
            _known[key] = errors = cell.MedianErrors(algorithm, _options, _runs, _threads);
            if (_path is not null)
            {
                File.AppendAllLines(_path, [$"{key}\t{string.Join(' ', errors)}"]);
            }
        }

        return errors;
    }

    private void Read(string path)
    {
        string[] lines = File.ReadAllLines(path);
        if (lines is not [Header, ..])
        {
            throw new InvalidDataException($"{path} is not a file of scores: its first line should be '{Header}'.");
        }

        foreach (string line in lines.Skip(1))
        {
            _known[line.Split('\t')[0]] = line.Split('\t') is [_, string errors]
                ? [.. errors.Split(' ').Select(text => double.TryParse(text, out double error) ? error : throw Damaged(line))]
                : throw Damaged(line);
        }

        InvalidDataException Damaged(string line) => new($"{path} has a damaged line; delete it: {line}");
    }
}
