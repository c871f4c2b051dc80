using System.Diagnostics;

namespace FastMeta.Cli.Tests;

/// <summary>Submissions to stand-ins for Slurm's commands. The file "queue" holds what squeue lists, and "calls" each call of sbatch.</summary>
public sealed class SlurmTests : IDisposable
{
    private const string Plan = "algorithms = ['de', 'pso']\nproblems = 'classic/sphere'\ndimensions = 3\nevaluations = 100\npictures = []\nruns = ";
    private const string Folder = "it's \"$(echo no)\" `echo no`; 100%";

    private readonly Scratch _scratch = new();

    public SlurmTests()
    {
        _scratch.Write("plan.toml", Plan + 4);
        StandIn("scontrol", "echo 'MaxArraySize            = 6'");
        StandIn("squeue", "cat queue 2>/dev/null || { echo 'slurm_load_jobs error: Invalid job id specified' >&2; exit 1; }");
        StandIn("sbatch", """
            echo "$*" >> calls
            case "$*" in *--test-only*) exit 0;; *--partition=none*) exit 1;; esac
            echo 41_1 > queue
            case "$*" in *-Q*) ;; *) echo '41;alpha';; esac
            case "$*" in *--wait*) exit 3;; esac
            """);
    }

    private string[] Calls => File.ReadAllLines(_scratch.PathOf("calls"));

    public void Dispose() => _scratch.Dispose();

    [UnixFact]
    public void AnArrayIsSubmittedOnceAndAfterItsEndOnlyItsUnfinishedParts()
    {
        string[] options = ["--slurm", "4", "--throttle", "2", "--", "--comment", "-alpha", "--export=NONE"];
        Assert.Contains("Submitted job 41; 0 of 8", Study(options).Succeeded().Out);
        Assert.Contains("100%%/slurm/%A-part-%a.log --comment -alpha --export=NONE --array=1-4%2 ", Calls.Single());

        RunTask(2);
        Assert.Contains("Job 41 was already in the queue, so nothing was submitted; 2 of 8", Study(options).Succeeded().Out);
        _scratch.Write("plan.toml", Plan + 5);
        Assert.Contains("still at work on another plan", Study(["--extend", .. options]).Error);
        Assert.Single(Calls);

        _scratch.Write("plan.toml", Plan + 4);
        File.Delete(_scratch.PathOf("queue"));
        Assert.True(Study(["--json", .. options]).Succeeded().Json[0].GetProperty("submitted").GetBoolean());
        Assert.Contains("--array=1,3-4%2 ", Calls[1]);
    }

    [UnixFact]
    public void WhatGoesWrongIsNamedAndNothingIsSubmittedInDoubt()
    {
        Study("--slurm", "6").Refused("at most 5 parts");
        Assert.False(Directory.Exists(_scratch.PathOf(Folder)));
        Assert.Contains("named no job", Study("--slurm", "2", "--", "--test-only").Succeeded().Out);
        Assert.Contains("refused the job", Study("--slurm", "2", "--", "--partition=none").Error);
        Assert.Contains("A part of job 41 failed", Study("--slurm", "2", "--", "--wait", "-Q").Error);

        StandIn("squeue", "echo 'Unable to contact slurm controller' >&2; exit 1");
        Assert.Contains("cannot say whether job 41 has ended", Study("--slurm", "2").Error);
        Assert.Equal(3, Calls.Length);
    }

    private void StandIn(string name, string script)
    {
        string file = _scratch.Write(name, $"#!/bin/sh\n{script}\n");
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(file, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }
    }

    private ToolRun Study(params string[] more) => Run(new ProcessStartInfo("dotnet", [Tool.Assembly, "study", "plan.toml", "--out", Folder, .. more]));

    private void RunTask(int part) =>
        Run(new ProcessStartInfo("sh", [$"{Folder}/slurm/job.sh"]) { Environment = { ["SLURM_ARRAY_TASK_ID"] = $"{part}" } }).Succeeded();

    private ToolRun Run(ProcessStartInfo start)
    {
        start.WorkingDirectory = _scratch.Folder;
        start.Environment["PATH"] = $"{_scratch.Folder}:{start.Environment["PATH"]}";
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        using Process process = Process.Start(start);
        string output = process.StandardOutput.ReadToEnd(), error = process.StandardError.ReadToEnd();
        process.WaitForExit();
        return new ToolRun(process.ExitCode, output, error);
    }
}
