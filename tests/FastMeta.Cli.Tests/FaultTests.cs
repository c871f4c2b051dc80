using System.CommandLine;
using System.Globalization;
using FastMeta.Algorithms;
using FastMeta.Cli.Commands;
using FastMeta.Cli.Shell;

namespace FastMeta.Cli.Tests;

/// <summary>A fault in FastMeta must not be blamed on the input, nor bad input on FastMeta.</summary>
public sealed class FaultTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void WhatTheBaseLibraryThrowsIsAFault()
    {
        Action[] bugs =
        [
            () => _ = new List<int>()[0],
            () => _ = "abc"[4..],
            () => _ = int.Parse("x", CultureInfo.InvariantCulture),
            () => _ = Enumerable.Repeat(1, 2).ToDictionary(key => key),
            () => Optimizer.Minimize(x => x[0], space: null),
        ];
        Assert.All(bugs, bug => Assert.Null(ExitCode.Of(Assert.ThrowsAny<Exception>(bug))));
    }

    [Fact]
    public void WhatFastMetaRefusesIsBadInput()
    {
        Action[] refusals = [() => CoreAlgorithms.Catalogue.Get("no-such"), () => SearchSpace.Box(2, 1, 0), () => Studies.StudyPlan.Parse("runs =")];
        Assert.All(refusals, refusal => Assert.Equal(ExitCode.BadInput, ExitCode.Of(Assert.ThrowsAny<Exception>(refusal))));
    }

    [Fact]
    public void AFaultEndsWithItsTraceAndExitCodeOne()
    {
        var error = new StringWriter();
        int code = App.Run(["eval"], new Terminal(new BrokenReader(), TextWriter.Null, error));
        Assert.Equal(ExitCode.Failed, code);
        Assert.Matches(@"a fault in FastMeta[\s\S]*BrokenReader\.ReadLine", error.ToString());
    }

    /// <summary>A script's unset variable gives an empty value, which the base library would be the first to refuse.</summary>
    [Theory]
    [InlineData("run --problem classic/sphere --dim 2 --evaluations 50")]
    [InlineData("solve --command cat --bounds 0:1 --evaluations 5")]
    [InlineData("study PLAN --out STUDY")]
    [InlineData("report STUDY")]
    [InlineData("fit DATA --formula y=a*x")]
    [InlineData("hydropower RESERVOIR --evaluations 50")]
    public void AnEmptyValueIsNeverAFault(string line)
    {
        Dictionary<string, string> paths = new()
        {
            ["PLAN"] = _scratch.Write("plan.toml", "algorithms = ['de']\nproblems = ['classic/sphere']\nevaluations = 50\nruns = 1"),
            ["STUDY"] = _scratch.PathOf("study"),
            ["DATA"] = _scratch.Write("data.csv", "x,y\n1,2\n2,4.1\n3,5.9\n"),
            ["RESERVOIR"] = Tool.Example("hydropower"),
        };
        Tool.Run("study", paths["PLAN"], "--out", paths["STUDY"]).Succeeded();
        string[] words = [.. line.Split(' ').Select(word => paths.GetValueOrDefault(word, word))];
        Command command = CommandList.Create().Single(each => each.Name == words[0]);

        IEnumerable<string[]> emptiedWords = words.Index().Skip(1)
            .Where(word => !word.Item.StartsWith("--", StringComparison.Ordinal))
            .Select(word => (string[])[.. words[..word.Index], "", .. words[(word.Index + 1)..]]);
        IEnumerable<string[]> addedOptions = command.Options
            .Where(option => option.ValueType != typeof(bool) && !words.Contains(option.Name))
            .Select(option => (string[])[.. words, option.Name, ""]);
        Assert.All(emptiedWords.Concat(addedOptions), args => Assert.DoesNotContain("a fault in FastMeta", Tool.Run(args).Error));
    }

    private sealed class BrokenReader : TextReader
    {
        public override string ReadLine() => "abc"[4..];
    }
}
