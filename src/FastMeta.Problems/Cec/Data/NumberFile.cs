using System.Globalization;

namespace FastMeta.Problems.Cec;

/// <summary>A text file of numbers between blanks. Every complaint names the file, and the line as an editor counts it.</summary>
internal sealed class NumberFile
{
    /// <summary>The largest official file has 2.5 MB.</summary>
    private const long LargestBytes = 32 << 20;

    private const int LongestQuoted = 30, ShortestOfficial = 10;

    private readonly string _path;
    private readonly (int Number, string Text)[] _lines;

    public NumberFile(string path)
    {
        _path = path;
        if (new FileInfo(path).Length > LargestBytes)
        {
            throw Fault($"is larger than {LargestBytes >> 20} MB, so it is not one of the official files");
        }

        string[] lines;
        try
        {
            lines = File.ReadAllText(path).ReplaceLineEndings("\n").Split('\n');
        }
        catch (UnauthorizedAccessException error)
        {
            throw new IOException($"The data file '{path}' cannot be read: permission is denied.", error);
        }

        if (EndsInsideANumber(lines[^1]))
        {
            throw Fault($"is too short: it ends inside a number, on line {lines.Length}");
        }

        _lines = [.. lines.Select((text, i) => (Number: i + 1, Text: text)).Where(line => !string.IsNullOrWhiteSpace(line.Text))];
    }

    /// <summary>One of the stacked n by n matrices.</summary>
    public double[][] Matrix(int block, int n)
    {
        double[][] rows = [.. Enumerable.Range(block * n, n).Select(line => Row(line, n, isWholeLine: true))];
        return _lines.Length % n == 0
            ? rows
            : throw Fault($"is damaged: its {_lines.Length} lines of numbers are not whole matrices of {n} lines");
    }

    /// <param name="line">Counted from 0, without blank lines.</param>
    /// <param name="count">How many numbers to take.</param>
    /// <param name="isWholeLine">Whether more numbers than that are a fault.</param>
    public double[] Row(int line, int count, bool isWholeLine)
    {
        if (line >= _lines.Length)
        {
            throw Fault($"is too short: it has {_lines.Length} lines of numbers, and at least {line + 1} are needed");
        }

        double[] numbers = Parse(_lines[line]);
        return numbers.Length == count || (numbers.Length > count && !isWholeLine)
            ? numbers[..count]
            : throw Fault($"is {(numbers.Length < count ? "too short" : "damaged")}: line {_lines[line].Number} has {numbers.Length} numbers where {count} are needed");
    }

    /// <summary>The file counts from 1 and the result from 0.</summary>
    public int[] Permutation(int block, int n)
    {
        double[] entries = [.. _lines.SelectMany(Parse).Skip(block * n).Take(n)];
        if (entries.Length < n)
        {
            throw Fault($"is too short: it must hold at least {(block + 1) * n} numbers");
        }

        return entries.Order().SequenceEqual(Table(n, i => i + 1))
            ? [.. entries.Select(entry => (int)entry - 1)]
            : throw Fault($"is damaged: its numbers {block * n + 1} to {(block + 1) * n} must be 1 to {n}, each once");
    }

    private static string[] Words(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The official numbers are long and end in exponents of one length, so one that is cut off would still parse.</summary>
    private static bool EndsInsideANumber(string text)
    {
        string[] words = Words(text);
        return words.Length > 1
            && words[..^1].All(word => word.Length >= ShortestOfficial && ExponentLength(word) > ExponentLength(words[^1]));

        static int ExponentLength(string word) =>
            word.IndexOf('e', StringComparison.OrdinalIgnoreCase) is >= 0 and int place ? word.Length - place : 0;
    }

    private double[] Parse((int Number, string Text) line) => Array.ConvertAll(
        Words(line.Text),
        word => double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
            ? number
            : throw Fault($"is damaged: line {line.Number} has '{string.Concat(word.Take(LongestQuoted).Select(c => char.IsControl(c) ? '?' : c))}', which is not a finite number"));

    private InvalidDataException Fault(string what) => new($"The data file '{_path}' {what}.");
}
