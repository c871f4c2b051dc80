using System.Text.RegularExpressions;

namespace FastMeta.Cli.Tables;

/// <summary>The ways in which a name in a formula may differ from its column's.</summary>
internal static partial class ColumnName
{
    /// <summary>Ways to spell a column's name, strictest first. A wanted name is never given the last: "time (s)" is not "time (h)".</summary>
    public static readonly Func<string, string>[] Spellings = [name => name, name => name.ToUpperInvariant(), Squeezed, WithoutUnit];

    /// <summary>A name without its case, blanks and punctuation. A sign at either end stays, since -Im(Z) is not Im(Z), nor Cl- Cl.</summary>
    public static string Squeezed(string name)
    {
        string plainDashes = name.Replace('\u2212', '-').Replace('\u2013', '-');
        string bare = string.Concat(plainDashes.Where(letter => !char.IsWhiteSpace(letter) && !"_./()[]\uFEFF\u200B".Contains(letter)));
        string inner = string.Concat(bare.Where((letter, at) => letter != '-' || at == 0 || at == bare.Length - 1));
        return inner.Replace('³', '3').ToUpperInvariant();
    }

    /// <summary>Whether two names are the same but for a sign.</summary>
    public static bool DiffersBySign(string wanted, string column) =>
        Squeezed(wanted).Trim('-', '+') is { Length: > 0 } bare
            && (bare == Squeezed(column).Trim('-', '+') || bare == WithoutUnit(column).Trim('-', '+'));

    /// <summary>The place, from 0, that a name such as col2 stands for; or null.</summary>
    public static int? Position(string name) =>
        ByPosition().Match(name) is { Success: true } match ? int.Parse(match.Groups[1].ValueSpan) - 1 : null;

    /// <summary>The column that a name was probably meant to be: one that starts with it, or is a slip of the finger away; or null.</summary>
    public static string? Resembled(string wanted, IEnumerable<string> columns)
    {
        string name = Squeezed(wanted);
        bool Extends(string longer, string shorter) => shorter.Length >= 3 && longer.StartsWith(shorter, StringComparison.Ordinal);
        int allowedSlips = name.Length >= 7 ? 2 : 1;
        bool IsSlip(string column) =>
            name.Length >= 3 && Math.Abs(column.Length - name.Length) <= 2 && Spelling.Distance(name, column) <= allowedSlips;
        bool IsClose(string column) => column == name || Extends(column, name) || Extends(name, column) || IsSlip(column);

        return columns.FirstOrDefault(column => IsClose(WithoutUnit(column)) || FirstWord().Match(column).Value.ToUpperInvariant() == name);
    }

    private static string WithoutUnit(string name) =>
        name is [.., ')' or ']'] && name.IndexOfAny(['(', '[']) is > 0 and int unit ? Squeezed(name[..unit]) : Squeezed(name);

    [GeneratedRegex("^col(?:umn)?_?([1-9][0-9]{0,5})\\z", RegexOptions.IgnoreCase)]
    private static partial Regex ByPosition();

    [GeneratedRegex(@"^[\p{L}\p{N}]+")]
    private static partial Regex FirstWord();
}
