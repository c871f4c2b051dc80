using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FastMeta.Tracking;

/// <summary>The contents of baseline.json.</summary>
internal sealed record Baseline(int Version, DateTime Saved, string Commit, string Machine, string Program, IReadOnlyList<Measurement> Work)
{
    public const int CurrentVersion = 1;

    private const int Launches = 3;

    internal string Origin => FormattableString.Invariant($"the baseline of {Saved:yyyy-MM-dd HH:mm} UTC (commit {Commit}; {Machine})");

    public static Baseline Take(Build build) =>
        new(CurrentVersion, DateTime.UtcNow, CommitOf(build), ThisMachine(), build.FileName, Measurement.Take(build, only: null, Launches));

    private static string CommitOf(Build build)
    {
        try
        {
            return Tool.Run("", "git", "-C", build.Folder, "describe", "--always", "--abbrev=12", "--exclude=*", "--dirty= with changes");
        }
        catch (TrackingException)
        {
            return "unknown";
        }
    }

    private static string ThisMachine()
    {
        const string CpuInfo = "/proc/cpuinfo";
        string? model = File.Exists(CpuInfo)
            ? File.ReadLines(CpuInfo)
                .FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))?.Split(':', 2)[1].Trim()
            : Environment.GetEnvironmentVariable("PROCESSOR_IDENTIFIER");
        int bits = Vector512.IsHardwareAccelerated ? 512 : 64 * Vector<double>.Count;
        return $"{model ?? RuntimeInformation.ProcessArchitecture.ToString()}, {Environment.ProcessorCount} cores, {bits}-bit vectors, "
            + $"{RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}";
    }
}
