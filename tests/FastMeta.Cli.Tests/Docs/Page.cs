using System.Text.RegularExpressions;

namespace FastMeta.Cli.Tests.Docs;

/// <summary>A page of the manual, split into its prose and its blocks of code.</summary>
internal sealed partial class Page(string path)
{
    public string Text { get; } = File.ReadAllText(path).ReplaceLineEndings("\n");

    public IEnumerable<CodeBlock> Blocks => Fence().Matches(Text)
        .Select(block => new CodeBlock(block.Groups["language"].Value, block.Groups["code"].Value, block.Groups["source"].Value));

    public IEnumerable<string> InlineCode => Backticks().Matches(Prose).Select(span => span.Groups[1].Value);

    /// <summary>The links that stay inside the repository. Without an anchor, that part is empty.</summary>
    public IEnumerable<(string Path, string Anchor)> Links => LocalLink().Matches(Prose)
        .Select(link => (Resolve(link.Groups["file"].Value), link.Groups["anchor"].Value));

    /// <summary>The headings' anchors, as GitHub makes them.</summary>
    public IEnumerable<string> Anchors => Heading().Matches(Prose)
        .Select(heading => Punctuation().Replace(heading.Groups[1].Value, "").Replace(' ', '-').ToLowerInvariant());

    private string Prose => Fence().Replace(Text, "");

    public static string InRepository(string relative) => Path.Combine(SharedData.RepositoryRoot, relative);

    private string Resolve(string file) => file.Length == 0 ? path : Path.Combine(Path.GetDirectoryName(path), file);

    [GeneratedRegex(@"(<!-- sample: (?<source>\S+) -->\n+)?```(?<language>\w*)\n(?<code>.*?)```", RegexOptions.Singleline)]
    private static partial Regex Fence();

    [GeneratedRegex("`([^`]+)`")]
    private static partial Regex Backticks();

    [GeneratedRegex(@"\]\((?<file>[\w./-]*)(#(?<anchor>[^)]*))?\)")]
    private static partial Regex LocalLink();

    [GeneratedRegex("^#+ (.+)$", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();
}

/// <summary>A fenced block. Its source is the file that it was copied from, or empty if it names none.</summary>
internal sealed record CodeBlock(string Language, string Code, string Source);
