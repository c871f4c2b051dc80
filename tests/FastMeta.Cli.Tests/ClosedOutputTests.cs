using System.Diagnostics;

namespace FastMeta.Cli.Tests;

public class ClosedOutputTests
{
    [UnixFact]
    public void LongWorkStopsOnceItsReaderHasGone()
    {
        (int code, string error) = WithReaderGone("run --problem classic/sphere --runs 1000000 --threads 1 --json");
        Assert.Equal(1, code);
        Assert.Contains("nothing reads the output", error);
    }

    [UnixFact]
    public void ShortWorkEndsWell() => Assert.Equal((0, ""), WithReaderGone("--version"));

    private static (int Code, string Error) WithReaderGone(string command)
    {
        var start = new ProcessStartInfo("dotnet", [Tool.Assembly, .. command.Split(' ')]) { RedirectStandardOutput = true, RedirectStandardError = true };
        using Process tool = Process.Start(start);
        tool.StandardOutput.Close();
        if (!tool.WaitForExit(TimeSpan.FromMinutes(2)))
        {
            tool.Kill();
        }

        string error = tool.StandardError.ReadToEnd();
        tool.WaitForExit();
        return (tool.ExitCode, error);
    }
}
