using System.Text.RegularExpressions;

namespace FastMeta.Tests.Docs;

/// <summary>The manual's samples are parts of programs that CI runs, and its links lead somewhere.</summary>
public sealed partial class ManualTests
{
    public static TheoryData<string> Pages => [.. Directory
        .EnumerateFiles(Path.Combine(SharedData.RepositoryRoot, "docs"), "*.md", SearchOption.AllDirectories)
        .Select(path => Path.GetRelativePath(SharedData.RepositoryRoot, path))
        .Append("README.md")];

    [Theory]
    [MemberData(nameof(Pages))]
    public void SamplesAreRealCodeAndLinksResolve(string page)
    {
        string path = Path.Combine(SharedData.RepositoryRoot, page), text = File.ReadAllText(path).ReplaceLineEndings("\n");
        Assert.StartsWith("# ", text);
        foreach (Match sample in Sample().Matches(text))
        {
            Assert.True(sample.Groups["file"].Success, $"This sample names no source file:\n{sample}");
            var source = new Queue<string>(File.ReadLines(Path.Combine(SharedData.RepositoryRoot, sample.Groups["file"].Value)).Select(line => line.Trim()));
            foreach (string line in sample.Groups["code"].Value.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
            {
                while (source.TryPeek(out string next) && next != line)
                {
                    source.Dequeue();
                }

                Assert.True(source.TryDequeue(out _), $"{sample.Groups["file"]} lacks this line, or has it earlier: {line}");
            }
        }

        foreach (Match link in RelativeLink().Matches(text))
        {
            Assert.True(Path.Exists(Path.Combine(Path.GetDirectoryName(path), link.Groups[1].Value)), $"Broken link: {link}");
        }
    }

    [GeneratedRegex(@"(<!-- sample: (?<file>\S+) -->\n+)?```(csharp|cs)\n(?<code>.*?)```", RegexOptions.Singleline)]
    private static partial Regex Sample();

    [GeneratedRegex(@"\]\(([\w./-]+)(#[^)]*)?\)")]
    private static partial Regex RelativeLink();
}
