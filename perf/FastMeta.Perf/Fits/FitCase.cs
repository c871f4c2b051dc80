namespace FastMeta.Perf.Fits;

/// <summary>Data, a formula for it, and the least sum of squares.</summary>
internal sealed record FitCase(string Name, string Formula, string Input, double[] X, double[] Y, double SumOfSquares)
{
    /// <summary>The invented fits that the tests use.</summary>
    public static IEnumerable<FitCase> Invented()
    {
        string folder = Path.Combine(Shell.Root, "tests", "FastMeta.Cli.Tests", "Cases");
        foreach (string[] entry in Cells(Path.Combine(folder, "cases.tsv"), '\t').Skip(1))
        {
            string[] sides = entry[1].Split('=', StringSplitOptions.TrimEntries);
            string[][] table = Cells(Path.Combine(folder, entry[0]), ',');
            int y = Array.IndexOf(table[0], sides[0]), x = 1 - y;
            yield return new FitCase(entry[0], sides[1], table[0][x], Column(table[1..], x), Column(table[1..], y), double.Parse(entry[3]));
        }
    }

    /// <summary>NIST's files in a folder whose bounds.csv names each file and its formula.</summary>
    public static IEnumerable<FitCase> Nist(string folder)
    {
        const int HeaderLines = 60;
        foreach (string[] entry in Cells(Path.Combine(folder, "bounds.csv"), ',').Skip(1))
        {
            string[][] lines = Cells(Path.Combine(folder, entry[0]), ' ');
            string[][] table = [.. lines.Skip(HeaderLines).Where(line => line.Length == 2)];
            string certified = lines.First(line => line is ["Residual", "Sum", ..])[^1];
            yield return new FitCase(entry[0], entry[1].Split('=')[1], "x", Column(table, 1), Column(table, 0), double.Parse(certified));
        }
    }

    /// <summary>Whether a sum of squares is the least, to the digits that are known of it.</summary>
    public bool IsSolvedBy(double sumOfSquares) => sumOfSquares <= SumOfSquares * (1 + 1e-4);

    private static string[][] Cells(string path, char separator) =>
        [.. File.ReadLines(path).Select(line => line.Split(separator, StringSplitOptions.RemoveEmptyEntries))];

    private static double[] Column(string[][] rows, int index) => Array.ConvertAll(rows, row => double.Parse(row[index]));
}
