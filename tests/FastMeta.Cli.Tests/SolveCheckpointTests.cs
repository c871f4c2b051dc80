using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace FastMeta.Cli.Tests;

public sealed class SolveCheckpointTests : IDisposable
{
    /// <summary>The program of the released files: a bowl with many dips, and one constraint.</summary>
    private const string Dips = """
        python3 -c "
        import os, sys
        for count, line in enumerate(sys.stdin):
            if count == int(os.environ.get('HANG_AT', -1)): os.system('sleep 60')
            x = [float(word) for word in line.split()]
            offsets = [x[j] - 0.7 + 0.6 * x[j - 1] for j in range(len(x))]
            print(1 + sum(d * d + 40 * (d - round(d)) * (d - round(d)) for d in offsets), x[0] - x[1], flush=True)"
        """;

    private readonly Scratch _scratch = new();

    private string Saved => _scratch.PathOf("saved.json");

    private JsonElement SavedJson => JsonElement.Parse(File.ReadAllText(Saved));

    public void Dispose() => _scratch.Dispose();

    /// <summary>Release 0.1.0 wrote the files, and printed the figures. If this fails, users' checkpoints would fail too: never rewrite them.</summary>
    [ShellFact("python3")]
    public void ReleasedCheckpointsResumeWithTheirBestPointAndCount()
    {
        ToolRun Resume(string algorithm, int evaluations)
        {
            File.Copy(Path.Combine(SharedData.RepositoryRoot, "tests", "FastMeta.Cli.Tests", $"solve-0.1.0-{algorithm}.json"), Saved, overwrite: true);
            string options = $"--bounds -5:5 --dim 6 --constraints 1 --json --algorithm {algorithm} --evaluations {evaluations}";
            return Tool.Run(["solve", "--command", Dips, "--checkpoint", Saved, .. options.Split(' ')]).Succeeded();
        }

        ToolRun unrevised = Resume("de", 3000);
        Assert.Equal((3000, 5.796845972565378), (unrevised.Json[0].Number("evaluations"), unrevised.Json[0].Number("value")));
        Assert.DoesNotContain("revision", unrevised.Error);

        // What is left is too little for a fresh search to come near.
        ToolRun revised = Resume("auto", 3000);
        Assert.Contains("after 2,900 evaluations", revised.Error);
        Assert.Contains("revision 1 of 'auto'", revised.Error);
        Assert.Equal(3000, revised.Json[0].Number("evaluations"));
        Assert.InRange(revised.Json[0].Number("value"), 1, 2.951219512195122);
        double[] x = revised.Json[0].Numbers("x");
        Assert.Equal(x[0] - x[1], revised.Json[0].Numbers("g").Single());

        Assert.Equal(3500, Resume("auto", 3500).Json[0].Number("evaluations"));
    }

    [ShellTheory]
    [InlineData("KILL")]
    [InlineData("TERM")]
    public void ASignalInTheMiddleOfABatchLosesNoEvaluation(string signal)
    {
        string[] args = Arguments("--evaluations 60");
        _scratch.Write("hang", "");
        using (Process tool = Process.Start(new ProcessStartInfo("dotnet", [Tool.Assembly, .. args]) { RedirectStandardOutput = true, RedirectStandardError = true })!)
        {
            bool isSaved = SpinWait.SpinUntil(() => File.Exists(Saved) && SavedJson.Number("evaluations") == 24, TimeSpan.FromSeconds(50));
            Process.Start("/bin/sh", ["-c", $"kill -{signal} {tool.Id}"]).WaitForExit();
            tool.WaitForExit();
            Assert.True(isSaved);
        }

        Assert.Equal(Logged().Min(), SavedJson.GetProperty("best").Number("value"));
        File.Delete(_scratch.PathOf("hang"));
        JsonElement resumed = Tool.Run(args).Succeeded().Json.Single();
        Assert.Equal(60, Logged().Length);
        AssertSameEnd(Unbroken("--evaluations 60"), resumed);
    }

    [ShellTheory]
    [InlineData("--workers 1")]
    [InlineData("--workers 3")]
    public void TheFailuresOfAnOutageAreTriedAgain(string workers)
    {
        _scratch.Write("outage", "");
        Assert.Equal(1, Solve($"--evaluations 60 {workers}").Code);
        Assert.Equal(Logged().Length, SavedJson.Number("evaluations"));

        File.Delete(_scratch.PathOf("outage"));
        JsonElement resumed = Solve($"--evaluations 60 {workers}").Succeeded().Json.Single();
        Assert.Equal(60, Logged().Length);
        AssertSameEnd(Unbroken("--evaluations 60"), resumed);
    }

    [ShellFact]
    public void APointThatFailsByItsOwnFaultIsNotTriedAgain()
    {
        string[] args = ["solve", "--command", "while read x; do [ $x != 0 ] || exit 3; echo $x; done", "--bounds", "0:3:int", "--algorithm", "de", "--population", "8", "--checkpoint", Saved];
        Assert.Contains("evaluations failed", Tool.Run([.. args, "--evaluations", "40"]).Succeeded().Error);
        Assert.Equal(40, SavedJson.Number("evaluations"));
        Assert.DoesNotContain("failed", Tool.Run([.. args, "--evaluations", "40"]).Succeeded().Error);
    }

    [ShellFact]
    public void TheBestOfAnUnfinishedBatchHeedsAnEquality()
    {
        const string Program = "read x; echo 1 -5; read x; echo 2 0; read x; echo garbled";
        string[] options = "--bounds 0:1 --algorithm de --constraints 1 --equalities 1 --max-failures 1".Split(' ');
        Assert.Equal(1, Tool.Run(["solve", "--command", Program, "--checkpoint", Saved, .. options]).Code);
        Assert.Equal(2, SavedJson.GetProperty("best").Number("value"));
    }

    [ShellFact]
    public void AFinishedSearchTakesALargerBudgetAndNoOtherChange()
    {
        JsonElement first = Solve("--evaluations 35").Succeeded().Json.Single();
        Assert.Equal(first.Numbers("x"), SavedJson.GetProperty("best").Numbers("x"));
        AssertSameEnd(first, Solve("--evaluations 35").Succeeded().Json.Single());
        AssertRefused("--evaluations 30", "the same budget or a larger one");
        AssertRefused("", "--evaluations '35', not ''");
        AssertRefused("--evaluations 35 --seed 1", "--seed '0'");
        AssertRefused("--evaluations 35 --maximize", "Maximize");

        JsonElement extended = Solve("--evaluations 60").Succeeded().Json.Single();
        Assert.Equal(60, Logged().Length);
        AssertSameEnd(Unbroken("--evaluations 60"), extended);
    }

    [ShellFact]
    public void ASearchThatRanOutOfTimeInABatchTakesMoreTime()
    {
        _scratch.Write("hang", "");
        JsonElement first = Solve("--evaluations 60 --time 2s").Succeeded().Json.Single();
        Assert.Equal("time", first.Text("stop"));
        int unsaved = Logged().Length - (int)first.Number("evaluations");
        Assert.InRange(unsaved, 0, 1); // On a slow machine the time may end in the middle of an evaluation.

        File.Delete(_scratch.PathOf("hang"));
        AssertSameEnd(first, Solve("--evaluations 60 --time 2s").Succeeded().Json.Single());
        JsonElement extended = Solve("--evaluations 60 --time 1h").Succeeded().Json.Single();
        Assert.Equal((60 + unsaved, 60), (Logged().Length, extended.Number("evaluations")));
    }

    /// <summary>A larger budget makes L-SHADE start again from its members, so it never asks for the journal's points.</summary>
    [ShellFact]
    public void AJournalThatTheSearchNoLongerAsksForStillCounts()
    {
        _scratch.Write("outage", "");
        Assert.Equal(1, Solve("--evaluations 200", "lshade").Code);
        Assert.NotEqual(0, SavedJson.GetProperty("journal").GetArrayLength());

        File.Delete(_scratch.PathOf("outage"));
        JsonElement resumed = Solve("--evaluations 201", "lshade").Succeeded().Json.Single();
        Assert.Equal((201, 201, "evaluations"), (Logged().Length, resumed.Number("evaluations"), resumed.Text("stop")));
        Assert.Equal(Logged().Min(), resumed.Number("value"));
    }

    [ShellFact]
    public void ADamagedFileIsRefusedAndOneLaidOutAnewIsNot()
    {
        _scratch.Write("outage", "");
        Solve("--evaluations 60");
        string whole = File.ReadAllText(Saved);
        void Damage(Action<JsonNode> change, string words)
        {
            JsonNode file = JsonNode.Parse(whole);
            change(file);
            File.WriteAllText(Saved, file.ToJsonString());
            AssertRefused("--evaluations 60", words);
        }

        Damage(file => file["journal"][0]["reply"][0] = -7, "checksum");
        Damage(file => file["evaluations"] = 3, "checksum");
        Damage(file => file["search"] = ((string)file["search"])[..400], "truncated");
        Damage(file => file["search"] = null, "damaged");
        Damage(file => file["version"] = 3, "version 3");
        File.WriteAllText(Saved, whole[..(whole.Length / 2)]);
        AssertRefused("--evaluations 60", "damaged");

        File.Delete(_scratch.PathOf("outage"));
        File.WriteAllText(Saved, JsonNode.Parse(whole).ToJsonString(), System.Text.Encoding.Unicode);
        Assert.Contains("after 14 evaluations", Solve("--evaluations 60").Succeeded().Error);
    }

    private static void AssertSameEnd(JsonElement expected, JsonElement actual)
    {
        Assert.Equal(expected.Numbers("x"), actual.Numbers("x"));
        Assert.Equal((expected.Number("evaluations"), expected.Text("stop")), (actual.Number("evaluations"), actual.Text("stop")));
    }

    /// <summary>The program logs each value. Files make it hang after 24 of them, or fail after 14.</summary>
    private string[] Arguments(string options, string algorithm = "de")
    {
        string command = $"cd '{_scratch.Folder}'; touch log; while read x y; do"
            + " [ -f hang ] && [ $(wc -l < log) -ge 24 ] && sleep 300; [ -f outage ] && [ $(wc -l < log) -ge 14 ] && exit 1;"
            + " echo $x >> log; echo $x; done";
        string plain = $"--bounds -1:1 --dim 2 --algorithm {algorithm} --population 10 --json {options}";
        return ["solve", "--command", command, "--checkpoint", Saved, .. plain.Split(' ', StringSplitOptions.RemoveEmptyEntries)];
    }

    private ToolRun Solve(string options, string algorithm = "de") => Tool.Run(Arguments(options, algorithm));

    private JsonElement Unbroken(string options)
    {
        File.Delete(Saved);
        return Solve(options).Succeeded().Json.Single();
    }

    private double[] Logged() => [.. File.ReadAllLines(_scratch.PathOf("log")).Select(line => double.Parse(line, System.Globalization.CultureInfo.InvariantCulture))];

    private void AssertRefused(string options, string words)
    {
        byte[] before = File.ReadAllBytes(Saved);
        Solve(options).Refused(words, "The file is unchanged");
        Assert.Equal(before, File.ReadAllBytes(Saved));
    }
}
