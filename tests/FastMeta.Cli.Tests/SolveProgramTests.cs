using System.Diagnostics;
using System.Text.Json;

namespace FastMeta.Cli.Tests;

public sealed class SolveProgramTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [ShellFact("python3")]
    public void ThePythonExampleFindsTheBestCanWithAnyNumberOfWorkers()
    {
        JsonElement Solve(string workers) => Tool.Run(
            "solve", "--command", $"python3 '{Tool.Example("command-line", "can.py")}'", "--bounds", "radius=1:10 height=1:30", "--constraints", "1",
            "--evaluations", "2000", "--workers", workers, "--json").Succeeded().Json.Single();

        JsonElement run = Solve("1");
        double[] x = run.Numbers("x");
        Assert.Equal(264.357, run.Number("value"), 0.1);
        Assert.Equal(330 - (Math.PI * x[0] * x[0] * x[1]), run.Numbers("g").Single(), 1e-9);
        Assert.Equal(x, Solve("3").Numbers("x"));
    }

    [ShellTheory]
    [InlineData("exit 3", "exit code 3")]
    [InlineData("echo oops", "replied 'oops'")]
    [InlineData("echo 1 2", "2 numbers")]
    [InlineData("echo 1,5", "replied '1,5'")]
    [InlineData("(yes | tr -d '\\n') 2>/dev/null", "replied 'yyy")]
    [InlineData("sleep 60 & exit 4", "exit code 4")]
    public void AFailedPointCountsAsTheWorst(string failure, string phrase)
    {
        ToolRun run = Solve($"while read x; do if [ $x = 0 ]; then {failure}; else echo '# fine'; echo $x; fi; done", "--bounds 0:3:int --algorithm de --population 4 --evaluations 12").Succeeded();
        Assert.Equal((1, 12), (run.Json.Single().Number("value"), run.Json.Single().Number("evaluations")));
        Assert.Contains(phrase, run.Error);
    }

    [ShellFact]
    public void IdleWorkersPromptABatchSize()
    {
        const string Echo = "while read x; do echo $x; done", Options = "--bounds 0:1 --evaluations 96 --workers 12";
        Assert.Contains("--batch 12 keeps them busy", Solve(Echo, Options).Succeeded().Error);
        Assert.DoesNotContain("--batch", Solve(Echo, Options + " --batch 12").Succeeded().Error);
    }

    [ShellFact]
    public void ANoisyProgramGetsAMeanAndItsError()
    {
        JsonElement found = Solve("n=0; while read x; do n=$((n + 1)); echo $((n % 2 * 10 + n % 7)); done", "--bounds 0:1 --evaluations 200").Succeeded().Json.Single();
        Assert.Equal(8, found.Number("value"), 1.5);
        Assert.InRange(found.Number("standard_error"), 1, 1.5);
        Assert.Equal(0, Solve("while read x; do echo 3; done", "--bounds 0:1 --evaluations 50 --noisy").Succeeded().Json.Single().Number("standard_error"));
    }

    [ShellFact]
    public void ASmallSpaceOfLabelsEndsWhenItIsExhausted()
    {
        JsonElement run = Solve("while read a b; do echo $(((a + 3 * b + 2) % 7)); done", "--bounds on=binary --bounds alloy=category:3").Succeeded().Json.Single();
        Assert.Equal((1, 7, "converged"), (run.Number("value"), run.Number("evaluations"), run.Text("stop")));
    }

    [ShellFact]
    public void AProgramThatPrintsTooManyNumbersIsCaught()
    {
        ToolRun run = Solve("while read x; do printf '1\\n2\\n'; done", "--bounds 0:1 --evaluations 200 --max-failures 1");
        Assert.Equal(1, run.Code);
        Assert.Contains("unasked", run.Error);
    }

    [ShellFact]
    public void AProgramMayAnswerOnceAndExit()
    {
        ToolRun run = Solve("read x; echo $x", "--bounds 2:3:int --evaluations 10").Succeeded();
        Assert.Equal(2, run.Json.Single().Number("value"));
        Assert.DoesNotContain("warning", run.Error);
    }

    [ShellFact]
    public void AHangingProgramIsKilledWithItsChildren()
    {
        ToolRun run = Solve($"cd '{_scratch.Folder}'; (timeout 300 sleep 300 & echo $! >> pids); setsid sleep 300 & echo $! >> pids; wait", "--bounds 0:1 --timeout 500ms --max-failures 2");
        Assert.Equal((1, ""), (run.Code, run.Out));
        Assert.Contains("2 failures in a row", run.Error);
        Assert.Contains("--timeout of 500 ms", run.Error);
        AssertEnded();
    }

    [ShellFact]
    public void AProgramThatMustGoIsAskedFirstAndThenKilled()
    {
        const string Options = "--bounds 0:1 --timeout 1s --max-failures 1";
        Solve($"cd '{_scratch.Folder}'; trap 'sleep 0.1; echo returned > licence; exit' TERM; sleep 300 & wait", Options);
        Assert.Equal("returned\n", File.ReadAllText(_scratch.PathOf("licence")));

        Solve($"cd '{_scratch.Folder}'; trap '' TERM; setsid sleep 300 & echo $$ $! > pids; wait", Options);
        AssertEnded();
    }

    [ShellFact]
    public void ATimeBudgetEndsABatch()
    {
        JsonElement run = Solve("read x; echo 5; sleep 60", "--bounds 0:1 --time 2s --algorithm de").Succeeded().Json.Single();
        Assert.Equal((5, 1, "time"), (run.Number("value"), run.Number("evaluations"), run.Text("stop")));
    }

    [ShellFact]
    public void AMissingProgramIsBadInput() => Solve("no-such-simulator 2>/dev/null", "--bounds 0:1").Refused("cannot run");

    [ShellTheory]
    [InlineData("KILL")]
    [InlineData("TERM")]
    public void ASignalLeavesNoChild(string signal)
    {
        string command = $"cd '{_scratch.Folder}'; setsid sleep 300 & echo $$ $! > pids; wait";
        string[] args = ["solve", "--command", command, "--bounds", "-1:1"];
        using (Process tool = Process.Start(new ProcessStartInfo("dotnet", [Tool.Assembly, .. args]) { RedirectStandardOutput = true, RedirectStandardError = true })!)
        {
            Assert.True(Eventually(() => new FileInfo(_scratch.PathOf("pids")) is { Exists: true, Length: > 0 }));
            Process.Start("/bin/sh", ["-c", $"kill -{signal} {tool.Id}"]).WaitForExit();
            tool.WaitForExit();
        }

        AssertEnded();
    }

    /// <summary>Release 0.1 wrote the file, with the default algorithm. If this fails, users' checkpoints would fail too: never rewrite it.</summary>
    [ShellFact]
    public void ACheckpointOfFormatOneWithoutConstraintsResumesAtItsCount()
    {
        string path = _scratch.Write("old.json", File.ReadAllText(Path.Combine(SharedData.RepositoryRoot, "tests", "FastMeta.Cli.Tests", "solve-format-1.json")));
        const string Command = "while read x y; do n=$((n+1)); [ $n != \"$PAUSE_AT\" ] || sleep 60; echo $x; done";
        ToolRun run = Tool.Run("solve", "--command", Command, "--bounds", "-1:1", "--dim", "2", "--evaluations", "300", "--checkpoint", path, "--json").Succeeded();
        Assert.Contains("after 115 evaluations", run.Error);
        Assert.Equal(300, run.Json.Single().Number("evaluations"));
    }

    [ShellFact]
    public void AnotherFileIsNeverTakenForACheckpoint()
    {
        string path = _scratch.Write("thesis.txt", "Chapter 1");
        Tool.Run("solve", "--command", "cat", "--bounds", "0:1", "--checkpoint", path).Refused("not a checkpoint");
        Assert.Equal("Chapter 1", File.ReadAllText(path));
    }

    private static ToolRun Solve(string command, string options) => Tool.Run(["solve", "--command", command, "--json", .. options.Split(' ')]);

    private static bool Eventually(Func<bool> holds) => SpinWait.SpinUntil(holds, TimeSpan.FromSeconds(50));

    // A killed orphan stays a zombie until something reaps it.
    private static bool IsRunning(string pid)
    {
        try
        {
            return !File.ReadAllText($"/proc/{pid}/stat").Contains(") Z ");
        }
        catch (IOException)
        {
            return false;
        }
    }

    private void AssertEnded() =>
        Assert.All(File.ReadAllText(_scratch.PathOf("pids")).Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries), pid => Assert.True(Eventually(() => !IsRunning(pid))));
}

internal sealed class ShellFactAttribute : FactAttribute
{
    public ShellFactAttribute(string program = "setsid") => Skip = Absence(program);

    public static string? Absence(string program) =>
        OperatingSystem.IsLinux() && Environment.GetEnvironmentVariable("PATH")!.Split(':').Any(folder => File.Exists(Path.Combine(folder, program))) ? null : $"Needs Linux with {program}.";
}

internal sealed class ShellTheoryAttribute : TheoryAttribute
{
    public ShellTheoryAttribute() => Skip = ShellFactAttribute.Absence("setsid");
}
