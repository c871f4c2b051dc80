using System.Text.RegularExpressions;

namespace FastMeta.Cli.Tables;

/// <summary>
/// Splits text into rows and cells. CSV libraries need the separator in advance, and take neither runs of blanks nor the
/// stray quotes of a title.
/// </summary>
internal sealed partial class DelimitedText(string source, string text, List<string> notes)
{
    public const int MaxColumns = 100_000;

    private static readonly char[] Separators = ['\t', ';', ',', '|'];

    public Grid FindGrid(TableRequest request, Action<double>? progress)
    {
        if (request.Sheet is not null)
        {
            throw new InputException($"{source} is text, not a workbook, so it has no sheet '{request.Sheet}'.");
        }

        var search = new HeaderSearch(request);
        var starts = new Dictionary<int, int>();
        for (int start = 0, row = 1; start < text.Length; start = AfterLine(start), row++)
        {
            if (text.AsSpan(start, EndOfLine(start) - start).IsWhiteSpace())
            {
                continue;
            }

            starts[row] = start;
            if (search.Offer(row, separator => CellsAt(start, separator!.Value), AsNames(start))
                || starts.Count > 10 * HeaderSearch.MaxRows)
            {
                break;
            }
        }

        IEnumerable<GridRow> Below(Header header, Action<double>? progress, List<string> notes)
        {
            int first = header.IsImplied ? header.Row + 1 : header.Row;
            return RowsFrom(starts[first], first, header.Separator!.Value, progress, notes).Skip(header.IsImplied ? 0 : 1);
        }

        if (search.Unconfirmed.FirstOrDefault(header => RowNames.Lead(header, Below(header, null, []))) is { } shorter)
        {
            notes.Add($"{source}: every row has one cell more than the header, so the first was taken as the row's name, as R writes it.");
            return new Grid(source, shorter, RowNames.Remove(Below(shorter, progress, notes)));
        }

        Header best = search.Best ?? throw search.Failure(source);
        return new Grid(source, best, Below(best, progress, notes));
    }

    private IEnumerable<(List<Cell>, char?)> AsNames(int start)
    {
        // NIST's files put "Data:" before the names, and NumPy puts "#".
        int afterLabel = start + Label().Match(text, start, EndOfLine(start) - start).Length;
        foreach (char separator in Separators)
        {
            yield return (CellsAt(text[start] is '#' or '%' ? start + 1 : start, separator), separator);
        }

        yield return (CellsAt(afterLabel, ' '), ' ');

        // In an aligned table, names may hold single spaces.
        string[] aligned = WideGap().Split(text[afterLabel..EndOfLine(start)].Trim(), MaxColumns);
        yield return ([.. aligned.Select(name => new Cell(name.AsMemory()))], ' ');
    }

    private IEnumerable<GridRow> RowsFrom(int start, int row, char separator, Action<double>? progress, List<string> notes)
    {
        var cells = new List<Cell>();
        bool noted = false;
        while (start < text.Length)
        {
            int end = Split(start, separator, cells), first = row;
            for (; start <= end && start < text.Length; start = AfterLine(start))
            {
                row++;
            }

            if (row - first > 1 && !noted)
            {
                notes.Add($"{source}: lines {first} to {row - 1} are one row, because a quoted cell spans them.");
                noted = true;
            }

            progress?.Invoke((double)start / text.Length);
            yield return new GridRow(first, cells);
        }
    }

    private List<Cell> CellsAt(int start, char separator)
    {
        var cells = new List<Cell>();
        Split(start, separator, cells);
        return cells;
    }

    /// <summary>Reads the row that starts at a position, and returns the position of its line end.</summary>
    private int Split(int position, char separator, List<Cell> cells)
    {
        cells.Clear();
        while (cells.Count < MaxColumns)
        {
            position = SkipPadding(position, separator);
            if (separator == ' ' && EndsLine(position))
            {
                return position;
            }

            int start = position;
            if (ClosingQuote(start, separator) is int closing)
            {
                ReadOnlyMemory<char> inner = text.AsMemory((start + 1)..closing).Trim();
                ReadOnlyMemory<char> unescaped = inner.Span.Contains('"') ? inner.ToString().Replace("\"\"", "\"").AsMemory() : inner;
                cells.Add(new Cell(unescaped) { IsQuoted = true });
                position = SkipPadding(closing + 1, separator);
            }
            else
            {
                while (!EndsCell(position, separator))
                {
                    position++;
                }

                cells.Add(new Cell(text.AsMemory(start..position).Trim()));
            }

            if (EndsLine(position))
            {
                return position;
            }

            position += separator == ' ' ? 0 : 1;
        }

        throw new InputException($"{source} has a row of more than {MaxColumns:N0} cells, which is the limit.");
    }

    /// <summary>Where the quoted cell at a position closes; or null if its quote is only a character of the text.</summary>
    private int? ClosingQuote(int start, char separator)
    {
        if (start == text.Length || text[start] != '"')
        {
            return null;
        }

        int quote = text.IndexOf('"', start + 1);
        while (quote >= 0 && quote + 1 < text.Length && text[quote + 1] == '"')
        {
            quote = text.IndexOf('"', quote + 2);
        }

        return quote >= 0 && (EndsCell(quote + 1, separator) || EndsCell(SkipPadding(quote + 1, separator), separator)) ? quote : null;
    }

    private int SkipPadding(int position, char separator)
    {
        while (position < text.Length && (text[position] == ' ' || (text[position] == '\t' && separator != '\t')))
        {
            position++;
        }

        return position;
    }

    private bool EndsCell(int position, char separator) =>
        EndsLine(position) || text[position] == separator || (separator == ' ' && text[position] == '\t');

    private bool EndsLine(int position) => position == text.Length || text[position] is '\n' or '\r';

    private int EndOfLine(int position) =>
        text.AsSpan(position).IndexOfAny('\n', '\r') is >= 0 and int length ? position + length : text.Length;

    private int AfterLine(int position)
    {
        int end = EndOfLine(position);
        return end + (text.AsSpan(end).StartsWith("\r\n") ? 2 : 1);
    }

    [GeneratedRegex(@"^(?>\s*)([#%]|Data:)", RegexOptions.IgnoreCase)]
    private static partial Regex Label();

    [GeneratedRegex(@"\s{2,}|\t")]
    private static partial Regex WideGap();
}
