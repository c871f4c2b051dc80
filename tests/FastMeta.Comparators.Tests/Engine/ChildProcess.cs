using System.Diagnostics;

namespace FastMeta.Comparators.Tests.Engine;

/// <summary>This assembly as a program: for each algorithm it prints the bits of fresh runs, and of a run resumed from a file.</summary>
internal static class ChildProcess
{
    public static void Main(string[] args)
    {
        foreach (string name in EveryAlgorithm.Names)
        {
            string line;
            try
            {
                using FileStream checkpoint = File.OpenRead(Path.Combine(args[0], name));
                Optimizer optimizer = Resumable(name);
                line = $"{Checks.Bits(optimizer.Resume(checkpoint), optimizer.Best)}\t{FreshRuns(name)}";
            }
            catch (Exception error)
            {
                line = error.Message.ReplaceLineEndings(" ") + "\tfailed";
            }

            Console.WriteLine($"{name}\t{line}");
        }
    }

    public static Optimizer Resumable(string name, Action<SearchProgress> observer = null) =>
        Optimizer.Create(EveryAlgorithm.Get(name), default(NoisyRing), NoisyRing.Space, new SearchOptions { Observer = observer });

    public static string FreshRuns(string name) => string.Join("; ", Enumerable.Range(0, 2).Select(step =>
        Optimizer.Create(EveryAlgorithm.Get(name), new Dips(0.7), SearchSpace.Box(3 + (10 * step), -5, 5)).RunToBits(new Budget { Evaluations = 2003 }, seed: step)));

    /// <summary>Runs the program with a runtime switch turned off, and returns its columns by algorithm.</summary>
    public static Dictionary<string, (string Resumed, string Fresh)> Run(string folder, string switchedOff)
    {
        var start = new ProcessStartInfo(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", [typeof(ChildProcess).Assembly.Location, folder])
        {
            RedirectStandardOutput = true,
            Environment = { [switchedOff] = "0" },
        };
        using Process process = Process.Start(start);
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
        return output.Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split('\t')).ToDictionary(cells => cells[0], cells => (cells[1], cells[2]));
    }
}
