using System.Text.RegularExpressions;

namespace FastMeta.Cli.Tests.Docs;

/// <summary>Reads as much of the shell's language as the manual uses.</summary>
internal static partial class ShellBlock
{
    /// <summary>Each command as its words, without quotes, comments and the variables that are set before it.</summary>
    public static IEnumerable<string[]> Commands(string code)
    {
        var words = new List<string>();
        foreach (Match token in Token().Matches(code.Replace("\\\n", " ") + "\n"))
        {
            if (token.Groups["end"].Success && words.Count > 0)
            {
                yield return [.. words];
                words.Clear();
            }

            Group word = token.Groups["word"];
            bool setsVariable = words.Count == 0 && word.Value.Contains('=');
            if (word.Success && !setsVariable)
            {
                words.Add(word.Value);
            }
        }
    }

    [GeneratedRegex("""#.*|(?<end>\n|&&|\|)|"(?<word>[^"]*)"|'(?<word>[^']*)'|(?<word>\S+)""")]
    private static partial Regex Token();
}
