using System.Text.RegularExpressions;

namespace FastMeta.Cli.Tables;

/// <summary>A cell read as a number, with what it shows about the file's decimal mark.</summary>
/// <param name="Value">The number. In doubt, the mark is taken as decimal.</param>
/// <param name="Mark">The decimal mark that the cell has or implies, if any.</param>
/// <param name="InDoubt">Whether the mark could also separate thousands, as in 1,234.</param>
/// <param name="Grouped">Whether the other mark certainly separates thousands, as in 1,234.5.</param>
internal readonly partial record struct CellNumber(double Value, DecimalMark? Mark = null, bool InDoubt = false, bool Grouped = false)
{
    private const int LongestNumber = 400;

    /// <summary>The cell's finite number, or null.</summary>
    public static CellNumber? Read(Cell cell)
    {
        if (cell.Number is { } stored)
        {
            return double.IsFinite(stored) ? new CellNumber(stored) : null;
        }

        if (cell.Text.Length is 0 or > LongestNumber || cell.Text.Span[0] is 'd' or 'D')
        {
            return null;
        }

        Span<char> text = stackalloc char[cell.Text.Length];
        for (int i = 0; i < text.Length; i++)
        {
            text[i] = cell.Text.Span[i] switch
            {
                '\u2212' or '\u2013' => '-',
                '\u00A0' or '\u202F' or '\u2009' or '\'' or '\u2019' => ' ', // Other separators of thousands.
                'D' or 'd' => 'e', // Fortran's exponent.
                >= '！' and <= '～' and var wide => (char)(wide - '！' + '!'), // As East Asian keyboards type them.
                var letter => letter,
            };
        }

        int mark = text.IndexOfAny('.', ',');
        if (text.Contains(' ') || mark != text.LastIndexOfAny('.', ','))
        {
            return ReadGrouped(text.ToString());
        }

        DecimalMark? kind = mark < 0 ? null : text[mark] == '.' ? DecimalMark.Point : DecimalMark.Comma;
        text.Replace(',', '.');
        ReadOnlySpan<char> digits = text.TrimStart("+-");
        bool inDoubt = digits is [not '0', .., '.', _, _, _] and { Length: <= 7 } && !digits.ContainsAny('e', 'E');
        return Numbers.ParseReal(text) is { } value ? new CellNumber(value, kind, inDoubt) : null;
    }

    private static CellNumber? ReadGrouped(string text)
    {
        if (Thousands().Match(text) is not { Success: true } match)
        {
            return null;
        }

        string group = match.Groups["group"].Value;
        string mark = match.Groups["mark"].Value;
        if (group == mark || Numbers.ParseReal(text.Replace(group, "").Replace(',', '.')) is not { } value)
        {
            return null;
        }

        DecimalMark? kind = (group, mark) switch
        {
            (_, ".") or (",", _) => DecimalMark.Point,
            (_, ",") or (".", _) => DecimalMark.Comma,
            _ => null,
        };
        return new CellNumber(value, kind, Grouped: group != " ");
    }

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}(?<group>[., ])[0-9]{3}(\k<group>[0-9]{3})*((?<mark>[.,])[0-9]+)?\z")]
    private static partial Regex Thousands();
}
