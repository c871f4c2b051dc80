using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using System.Text.Json;

namespace FastMeta.Perf;

/// <summary>Measures a group in a new process, for the settings that the runtime reads only when it starts.</summary>
internal static class ChildGroup
{
    public static (string Name, string Value) NoAvx512 => ("DOTNET_EnableAVX512", "0");

    public static (string Name, string Value) NoTiering => ("DOTNET_TieredCompilation", "0");

    /// <summary>Whether AVX2 is the widest that this process uses. The kernels' targets are for that case.</summary>
    public static bool IsAvx2 => Avx2.IsSupported && !Vector512.IsHardwareAccelerated;

    public static Figure[] InChild(this Bench bench, string group, params (string Name, string Value)[] environment)
    {
        string[] arguments = [typeof(Bench).Assembly.Location, "table", group, "--json", .. bench.IsQuick ? ["--quick"] : (string[])[]];
        return JsonSerializer.Deserialize<Figure[]>(Shell.Run("dotnet", arguments, environment), Figure.Json)!;
    }

    /// <summary>A group's rows with AVX-512 switched off.</summary>
    public static IEnumerable<Figure> WithAvx2Alone(this Bench bench, string group)
    {
        if (!Avx2.IsSupported || !Vector512.IsHardwareAccelerated)
        {
            throw new UnavailableException("There is no AVX-512 to switch off.");
        }

        return bench.InChild(group, NoAvx512).Select(figure => figure with { Work = figure.Work + ", AVX2 alone" });
    }
}
