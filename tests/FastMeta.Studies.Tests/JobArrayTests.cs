using System.Diagnostics;

namespace FastMeta.Studies.Tests;

public class JobArrayTests : StudyFixture
{
    [Fact]
    public void SlurmGetsTheUnfinishedPartsAndTheUsersOptions()
    {
        string script = Path.Combine("100%", "job.sh");
        Assert.Equal(
            ["--parsable", "--job-name=fastmeta", "--output=100%%/%A-part-%a.log", "--comment=a b", "--array=1-3,7,9-10", script],
            new JobArray(10, ["--comment=a b"]).Arguments(script, [7, 1, 2, 3, 10, 9]));
    }

    [UnixFact]
    public void AFolderInWhichSlurmCannotNameLogsIsRefused() =>
        Assert.Contains("backslash", Assert.Throws<ArgumentException>(() => new JobArray(2, []).Validate(@"/a\b")).Message);

    [UnixFact]
    public void APartUsesItsWholeAllocationAndGetsEveryWordUnchanged()
    {
        const string Awkward = "it's \"$(echo no)\" `echo no`; *";
        File.WriteAllText(PathOf("job.sh"), new JobArray(8, []).Script(["printf", "%s|", Awkward]));
        using Process shell = Process.Start(new ProcessStartInfo("sh", [PathOf("job.sh")])
        {
            RedirectStandardOutput = true,
            Environment = { ["SLURM_ARRAY_TASK_ID"] = "3", ["SLURM_CPUS_ON_NODE"] = "4", ["SLURM_CPUS_PER_TASK"] = "1" },
        });
        Assert.Equal($"{Awkward}|--shard|3/8|--threads|4|", shell.StandardOutput.ReadToEnd());
    }
}
