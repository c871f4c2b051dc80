namespace FastMeta.Cli.Tables;

/// <summary>A row read as column names, and where the wanted names are in it.</summary>
internal sealed class Header
{
    private const int LongestName = 200;

    // Ways to compare a column's name with a wanted one, strictest first.
    private static readonly Func<string, string>[] Spellings =
    [
        name => name,
        name => name.ToUpperInvariant(),
        Squeezed,
        name => name is [.., ')' or ']'] && name.IndexOfAny(['(', '[']) is > 0 and int unit ? Squeezed(name[..unit]) : Squeezed(name),
    ];

    private readonly (int Spelling, int[] Columns)[] _matches;

    public Header(int row, IEnumerable<Cell> cells, IReadOnlyList<string> wanted)
    {
        Row = row;
        Names = [.. cells.Select(cell => cell.Text.Length > LongestName ? cell.Quoted() : cell.ToString())];
        var spelt = Array.ConvertAll(Spellings, spell => Enumerable.Range(0, Names.Length).ToLookup(column => spell(Names[column])));
        _matches = [.. wanted.Select(name => Match(name, spelt))];
        Columns = [.. _matches.Select(match => match.Columns.FirstOrDefault(-1))];
    }

    public int Row { get; }

    public string[] Names { get; }

    /// <summary>The index of each wanted column, or -1.</summary>
    public int[] Columns { get; }

    public int Found => Columns.Count(column => column >= 0);

    /// <summary>The rows above the header that are not empty.</summary>
    public IReadOnlyList<int> RowsAbove { get; set; } = [];

    public string Describe(int column) => $"column {column + 1} ({Names[column]})";

    /// <summary>Whether a row's cells line up with the names.</summary>
    public bool Fits(List<Cell> cells, char? separator) => separator switch
    {
        null => true,
        ' ' => cells.Count == Names.Length,
        _ => cells.FindLastIndex(cell => !cell.IsEmpty) < Names.Length,
    };

    /// <summary>Refuses a name that could mean two columns, and returns a note for each name matched by leaving out a unit.</summary>
    public List<string> Confirm(string source, IReadOnlyList<string> wanted)
    {
        var notes = new List<string>();
        for (int k = 0; k < wanted.Count; k++)
        {
            if (_matches[k].Columns is [int one, int other, ..])
            {
                throw new InputException($"{source}, row {Row}: '{wanted[k]}' could be {Describe(one)} or {Describe(other)}. Rename one of them.");
            }

            if (Array.IndexOf(Columns, Columns[k]) is int first && first < k)
            {
                throw new InputException($"{source}, row {Row}: '{wanted[first]}' and '{wanted[k]}' would both be {Describe(Columns[k])}. Use one spelling for the column.");
            }

            if (_matches[k].Spelling == Spellings.Length - 1)
            {
                notes.Add($"{source}: '{wanted[k]}' is {Describe(Columns[k])}.");
            }
        }

        return notes;
    }

    private static (int, int[]) Match(string name, ILookup<string, int>[] spelt)
    {
        for (int spelling = 0; spelling < Spellings.Length; spelling++)
        {
            // A wanted name keeps its unit: "time (s)" is not "time (h)".
            string key = Spellings[Math.Min(spelling, Spellings.Length - 2)](name);
            if (key.Length > 0 && spelt[spelling].Contains(key))
            {
                return (spelling, [.. spelt[spelling][key]]);
            }
        }

        return (0, []);
    }

    /// <summary>A name without its case, blanks and punctuation.</summary>
    public static string Squeezed(string name) =>
        string.Concat(name.Where(letter => !char.IsWhiteSpace(letter) && !"_-./()[]\uFEFF\u200B".Contains(letter))).Replace('³', '3').ToUpperInvariant();
}
