using System.Diagnostics;
using System.Text.Json.Nodes;

namespace FastMeta.Tracking.Tests;

/// <summary>The documentation's tracking program, run as a user runs it.</summary>
public sealed class ProgramTests : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("fastmeta baseline ").FullName;

    private string Record => Path.Combine(_folder, "baseline.json");

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Fact]
    public void SavesAndCompares()
    {
        Expect(0, "Saved the baseline", "save", _folder);
        Expect(0, @"decay kernel .* to .* ok\s+No regression", "compare", _folder, "--only", "kernel", "--tolerance", "1e300");

        JsonNode baseline = JsonNode.Parse(File.ReadAllText(Record));
        Assert.Equal(0, (int)baseline["work"][1]["bytes"]);
        Assert.Equal("""{"id":"de","revision":1}""", baseline["work"][1]["algorithm"].ToJsonString());
        baseline["work"][1]["result"] = "0123456789abcdef";
        baseline["saved"] = "2020-01-01T00:00:00Z";
        File.WriteAllText(Record, baseline.ToJsonString());
        Expect(1, "decay fit .* not judged .* RESULT CHANGED", "compare", Record);
    }

    [Fact]
    public void ReadsABaselineOfVersionOne()
    {
        File.WriteAllText(Record, """
            { "version": 1, "saved": "2026-01-01T00:00:00Z", "commit": "unknown", "machine": "another", "program": "Tracking.dll",
              "work": [ { "name": "decay kernel", "nanoseconds": [ 9000 ], "bytes": 0, "result": "0123456789abcdef" } ] }
            """);
        Expect(1, @"another[^$]*decay kernel .* RESULT CHANGED\s+decay fit .* new", "compare", _folder);
    }

    [Fact]
    public void ABaselineOfTheFirstReleaseNamesARevisedAlgorithmAndPasses()
    {
        File.Copy(Path.Combine(SharedData.RepositoryRoot, "tests", "FastMeta.Tracking.Tests", "baseline-0.1.0.json"), Record);
        const string Verdicts = @"decay kernel .* ok\s+decay fit .* ok\s+decay by auto .* revised\s+No regression";
        Expect(0, Verdicts + @"\.\s+Note: the algorithm 'auto' went from revision 1 to \d", "compare", _folder);
    }

    [Theory]
    [InlineData("", "damaged"), InlineData("null", "damaged"), InlineData("[]", "damaged"), InlineData("""{ "version": 1 }""", "damaged")]
    [InlineData("""{ "version": 2 }""", "format version 2")]
    [InlineData("""{ "version": 1, "saved": "2026-01-01", "commit": "", "machine": "", "program": "", "work": [ null ] }""", "damaged")]
    public void NeitherReadsNorOverwritesAFileThatIsNoBaseline(string text, string cause)
    {
        File.WriteAllText(Record, text);
        var store = new BaselineFolder(_folder);

        Assert.Contains(cause, Assert.Throws<TrackingException>(store.Load).Message);
        Assert.Throws<TrackingException>(() => store.CheckWritable(new Build(typeof(Tracker).Assembly.Location)));
    }

    [Fact]
    public void LeavesAFolderOfTheUsersAlone()
    {
        Directory.CreateDirectory(Path.Combine(_folder, "program"));
        Expect(2, "not part of a baseline", "save", _folder);
        Expect(2, "overlaps", "save", Path.Combine(AppContext.BaseDirectory, "inside"));
    }

    [Theory]
    [InlineData("either a baseline's folder or --revision", "compare")]
    [InlineData("There is no .*baseline.json", "compare", "nowhere")]
    [InlineData("--tolerance is '7,5'", "compare", "nowhere", "--tolerance", "7,5")]
    [InlineData("has no revision 'no-such'|not in a git repository", "compare", "--revision", "no-such")]
    [InlineData("Unrecognized", "safe")]
    public void NamesTheCauseOfBadUsage(string cause, params string[] arguments) => Expect(2, cause, arguments);

    private static void Expect(int code, string pattern, params string[] arguments)
    {
        using Process process = Process.Start(Tool.Describe(Tool.Dotnet, [Path.Combine(AppContext.BaseDirectory, "Tracking.dll"), .. arguments]));
        string output = process.StandardOutput.ReadToEnd() + process.StandardError.ReadToEnd();
        process.WaitForExit();
        Assert.Matches(pattern, output);
        Assert.Equal(code, process.ExitCode);
    }
}
