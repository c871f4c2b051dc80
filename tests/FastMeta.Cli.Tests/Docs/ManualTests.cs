namespace FastMeta.Cli.Tests.Docs;

/// <summary>The manual's samples are parts of programs that CI runs, its links lead somewhere, and its commands exist.</summary>
public sealed class ManualTests
{
    public static TheoryData<string> Pages => [.. Directory
        .EnumerateFiles(Page.InRepository("docs"), "*.md", SearchOption.AllDirectories)
        .Concat(Directory.EnumerateFiles(SharedData.RepositoryRoot, "*.md"))
        .Select(path => Path.GetRelativePath(SharedData.RepositoryRoot, path))];

    [Theory]
    [MemberData(nameof(Pages))]
    public void SamplesAreRealCode(string name)
    {
        var page = new Page(Page.InRepository(name));
        Assert.StartsWith("# ", page.Text);
        foreach (CodeBlock block in page.Blocks.Where(block => block.Language is "csharp" or "cs" || block.Source.Length > 0))
        {
            Assert.True(block.Source.Length > 0, $"This sample names no source file:\n{block.Code}");
            string[] source = Lines(File.ReadAllText(Page.InRepository(block.Source)));
            int next = 0;
            foreach (string line in Lines(block.Code))
            {
                next = Array.IndexOf(source, line, next) + 1;
                Assert.True(next > 0, $"{block.Source} lacks this line, or has it earlier: {line}");
            }
        }
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void LinksReachTheirFilesAndHeadings(string name)
    {
        foreach ((string path, string anchor) in new Page(Page.InRepository(name)).Links)
        {
            Assert.True(Path.Exists(path), $"There is no {path}.");
            Assert.True(anchor.Length == 0 || new Page(path).Anchors.Contains(anchor), $"{path} has no heading #{anchor}.");
        }
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void CommandsAndOptionsExist(string name)
    {
        var page = new Page(Page.InRepository(name));
        Assert.DoesNotContain(page.Blocks, block => block.Language.Length == 0);

        var commands = page.Blocks.Where(block => block.Language == "sh").SelectMany(block => ShellBlock.Commands(block.Code));
        Assert.All(commands.SelectMany(CommandCheck.Faults), Assert.Fail);

        var mentions = page.InlineCode.Select(code => code.Split(' ', '\n')).Where(words => words is ["fastmeta", _, ..]);
        var arguments = mentions.Select(words => words[1..].Select(word => word.Trim('[', ']')).ToArray());
        Assert.All(arguments.SelectMany(CommandCheck.FaultsOfMention), Assert.Fail);
    }

    [Theory]
    [InlineData("fastmeta walk", "walk")]
    [InlineData("fastmeta run --problem classic/sphere \\\n --dims 3", "--dims")]
    [InlineData("fastmeta report --outt", "--outt")]
    [InlineData("fastmeta run --problem", "--problem")]
    [InlineData("echo '{}' | fastmeta eval --fast # a comment", "--fast")]
    [InlineData("fastmeta fit docs/none.csv --model \"y = a*x\"", "docs/none.csv")]
    [InlineData("A=1 dotnet run --project src/FastMeta.Cli -- list --all", "--all")]
    [InlineData("dotnet run --project docs/examples/None", "None")]
    [InlineData("dotnet run -- compare --commit HEAD", "--commit")]
    [InlineData("perf/run table --slow", "--slow")]
    [InlineData("fastmetta list", "fastmetta")]
    public void AWrongCommandIsNoticed(string command, string culprit) =>
        Assert.Contains(ShellBlock.Commands(command).SelectMany(CommandCheck.Faults), fault => fault.Contains(culprit));

    private static string[] Lines(string code) => code.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
}
