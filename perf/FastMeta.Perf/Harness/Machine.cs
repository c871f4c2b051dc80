using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using BenchmarkDotNet.Environments;

namespace FastMeta.Perf;

/// <summary>Where this process runs.</summary>
internal static class Machine
{
    /// <summary>The widest vectors that this process uses.</summary>
    public static string Vectors => (Vector512.IsHardwareAccelerated, Avx2.IsSupported) switch
    {
        (true, _) => "AVX-512",
        (_, true) => "AVX2",
        _ => "128 bits",
    };

    public static string Describe()
    {
        string? processor = HostEnvironmentInfo.GetCurrent().Cpu.Value.ProcessorName;
        return $"{processor} ({Environment.ProcessorCount} logical cores), {RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}";
    }
}
