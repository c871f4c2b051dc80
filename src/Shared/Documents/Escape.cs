using System.Net;

namespace FastMeta.Shared.Documents;

/// <summary>Keeps text as text in each format that a report is written in.</summary>
internal static class Escape
{
    public static string Html(string text) => WebUtility.HtmlEncode(OneLine(text));

    /// <summary>A spreadsheet runs a cell that starts with one of <c>= + - @</c>, so such text gets a leading apostrophe.</summary>
    public static string Csv(string text)
    {
        string safe = OneLine(text);
        if (safe.TrimStart() is ['=' or '+' or '-' or '@', ..])
        {
            safe = "'" + safe;
        }

        return safe.AsSpan().ContainsAny(",;\"") ? $"\"{safe.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : safe;
    }

    public static string Markdown(string text) => string.Concat(OneLine(text).Select(c => c switch
    {
        '<' => "&lt;",
        '>' => "&gt;",
        '&' => "&amp;",
        '\\' or '`' or '*' or '_' or '[' or ']' or '|' or '~' or '$' or '#' => $"\\{c}",
        _ => $"{c}",
    }));

    public static string Latex(string text) => string.Concat(OneLine(text).Select(c => c switch
    {
        '\\' => @"\textbackslash{}",
        '~' => @"\textasciitilde{}",
        '^' => @"\textasciicircum{}",
        '<' => @"\textless{}",
        '>' => @"\textgreater{}",
        '|' => @"\textbar{}",
        '&' or '%' or '$' or '#' or '_' or '{' or '}' => $"\\{c}",

        // At the start of a row, these would be read as arguments of the line break before it.
        '[' or ']' or '*' => $"{{{c}}}",
        _ => $"{c}",
    }));

    /// <summary>One word of a POSIX shell command.</summary>
    public static string Shell(string text) => $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private static string OneLine(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c)) : text;
}
