namespace FastMeta.Cli.Tables;

/// <summary>A row read as column names, and where the wanted names are in it.</summary>
internal sealed class Header
{
    private const int LongestName = 200;

    private readonly TableRequest _request;
    private readonly List<Match> _matches;

    public Header(int row, IReadOnlyList<Cell> cells, char? separator, TableRequest request)
    {
        Row = row;
        Separator = separator;
        Names = [.. cells.Select(cell => cell.Text.Length > LongestName ? cell.Quoted() : cell.ToString())];
        _request = request;

        var spelt = Array.ConvertAll(
            ColumnName.Spellings, spell => Enumerable.Range(0, Names.Length).ToLookup(column => spell(Names[column])));
        List<Match> all =
            [.. request.Required.Concat(request.Optional).Select(name => ByName(name, spelt) ?? ByPosition(name, cells)).OfType<Match>()];

        // With both T and t in a formula, the column T is the first, and the second is something else.
        bool IsOutbid(Match match) =>
            request.Optional.Contains(match.Name) && all.Exists(other => other.Column == match.Column && other.Looseness < match.Looseness);
        _matches = all.FindAll(match => !IsOutbid(match));
        Missing = request.Required.FirstOrDefault(name => ColumnOf(name) < 0);
        Numeric = [.. _matches.Where(match => match.Name != request.Label).Select(match => (match.Name, match.Column))];
    }

    /// <summary>Its row, or for a table without a header the row before the first.</summary>
    public int Row { get; }

    /// <summary>What the row was split by: a blank for any run of blanks, or null in a spreadsheet.</summary>
    public char? Separator { get; }

    public string[] Names { get; }

    /// <summary>Whether the file has no header, and the names are made up.</summary>
    public bool IsImplied { get; private init; }

    /// <summary>The first of the required names that it lacks, if any.</summary>
    public string? Missing { get; }

    /// <summary>The wanted columns of numbers that it has.</summary>
    public (string Name, int Column)[] Numeric { get; }

    public int Found => _matches.Count;

    /// <summary>The rows above the header that are not empty.</summary>
    public IReadOnlyList<int> RowsAbove { get; set; } = [];

    /// <summary>The names in the columns that nothing has claimed.</summary>
    public IEnumerable<string> Unclaimed =>
        Names.Where((name, column) => name.Length > 0 && !_matches.Exists(match => match.Column == column));

    /// <summary>Names for the columns of a row of data: col1, col2 and so on, or x and y if there are two and those are asked for.</summary>
    public static Header Implied(int firstRow, int columns, char? separator, TableRequest request, bool mayBeXAndY)
    {
        string[] wanted = [.. request.Required, .. request.Optional];
        IEnumerable<string> names = mayBeXAndY && columns == 2 && wanted.Contains("x") && wanted.Contains("y")
            ? ["x", "y"]
            : Enumerable.Range(1, columns).Select(column => $"col{column}");
        return new Header(firstRow - 1, [.. names.Select(name => new Cell(name.AsMemory()))], separator, request) { IsImplied = true };
    }

    /// <summary>The index of a wanted column, or -1.</summary>
    public int ColumnOf(string name) => _matches.Find(match => match.Name == name)?.Column ?? -1;

    public string Describe(int column) => $"column {column + 1} ({Names[column]})";

    /// <summary>Whether a row's cells line up with the names.</summary>
    public bool Fits(List<Cell> cells) => Separator switch
    {
        null => true,
        ' ' => cells.Count == Names.Length,
        _ => cells.FindLastIndex(cell => !cell.IsEmpty) < Names.Length,
    };

    /// <summary>Whether a row lines up, and has a value in each wanted column.</summary>
    public bool Heads(List<Cell> cells) =>
        Fits(cells) && Array.TrueForAll(Numeric, each => Reading.Of(cells.ElementAtOrDefault(each.Column)) is not null);

    /// <summary>Refuses a name that could mean two columns, and returns a note for each name that is not spelt as its column is.</summary>
    public List<string> Confirm(string source)
    {
        foreach (string name in _request.Optional.Where(name => ColumnOf(name) < 0))
        {
            if (SignedTwin(name) is { } twin)
            {
                throw new InputException($"{source} has no column '{name}'.{twin}");
            }
        }

        foreach (Match match in _matches)
        {
            if (match.Rival is int rival)
            {
                throw new InputException($"{source}, row {Row}: '{match.Name}' could be {Describe(match.Column)} or {Describe(rival)}. Rename one of them.");
            }

            if (_matches.Find(other => other.Column == match.Column) is { } first && first != match)
            {
                throw new InputException($"{source}, row {Row}: '{first.Name}' and '{match.Name}' would both be {Describe(match.Column)}. Use one spelling for the column.");
            }
        }

        return IsImplied
            ? [$"{source} has no header: {string.Join(", ", _matches.OrderBy(match => match.Column).Select(match => $"'{match.Name}' is column {match.Column + 1}"))}."]
            : [.. _matches.Where(match => match.Looseness > 0).Select(match => $"{source}: '{match.Name}' is {Describe(match.Column)}.")];
    }

    /// <summary>A sentence about the column that has this name but for a sign, if there is one.</summary>
    public string? SignedTwin(string name) => Unclaimed.FirstOrDefault(column => ColumnName.DiffersBySign(name, column)) is { } twin
        ? $" It has '{twin}', and a sign is part of a column's name."
        : null;

    private static Match? ByName(string name, ILookup<string, int>[] spelt)
    {
        for (int looseness = 0; looseness < spelt.Length; looseness++)
        {
            string key = ColumnName.Spellings[Math.Min(looseness, spelt.Length - 2)](name);
            if (key.Length > 0 && spelt[looseness][key].ToArray() is [int column, .. var others])
            {
                return new Match(name, column, looseness, others.Length > 0 ? others[0] : null);
            }
        }

        return null;
    }

    // A row that has a number there is data, and taking it for the header would lose it.
    private static Match? ByPosition(string name, IReadOnlyList<Cell> cells) =>
        ColumnName.Position(name) is int column && column < cells.Count && cells[column].IsWords
            ? new Match(name, column, ColumnName.Spellings.Length, Rival: null)
            : null;

    private sealed record Match(string Name, int Column, int Looseness, int? Rival);
}
