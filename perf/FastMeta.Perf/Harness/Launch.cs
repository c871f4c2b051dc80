using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using System.Text.Json;

namespace FastMeta.Perf;

/// <summary>
/// A group in a process of its own. The runtime reads its settings only when it starts, and no group inherits another's compiled code.
/// </summary>
/// <param name="Name">Selects it on the command line.</param>
/// <param name="Group">What it measures.</param>
/// <param name="Settings">The runtime's environment variables.</param>
/// <param name="IsRedundant">Whether another launch measures the same on this machine.</param>
internal sealed record Launch(string Name, Group Group, IReadOnlyList<(string Name, string Value)> Settings, bool IsRedundant = false)
{
    public const string Argument = "serve-group";

    public static (string Name, string Value) NoAvx512 => ("DOTNET_EnableAVX512", "0");

    public static (string Name, string Value) NoTiering => ("DOTNET_TieredCompilation", "0");

    public static IReadOnlyList<Launch> All { get; } = [.. Group.All.SelectMany(LaunchesOf)];

    /// <summary>The other end: measures a group in this process, and prints its sheet.</summary>
    public static int Serve(string name, bool isQuick)
    {
        Group group = Group.All.Single(each => each.Name == name);
        List<Figure> figures = [];
        string gap = "";
        try
        {
            foreach (Figure figure in group.Measure(new Bench(isQuick)))
            {
                figures.Add(figure);
            }
        }
        catch (UnavailableException missing)
        {
            gap = missing.Message;
        }

        var sheet = new Sheet(name, Machine.Vectors, Machine.Describe(), isQuick, figures) { Gap = gap };
        Console.WriteLine(JsonSerializer.Serialize(sheet, Sheet.Json));
        return 0;
    }

    public Sheet Measure(bool isQuick)
    {
        try
        {
            return JsonSerializer.Deserialize<Sheet>(Shell.RunThisProgram([Argument, Group.Name, isQuick], Settings), Sheet.Json)!;
        }
        catch (UnavailableException fault)
        {
            // One broken group must not cost the minutes that the others take.
            return new Sheet(Name, Vectors: "", Machine: "", isQuick, Figures: []) { Gap = fault.Message, HasFailed = true };
        }
    }

    private static IEnumerable<Launch> LaunchesOf(Group group)
    {
        if (group.IsForEachWidth)
        {
            bool hasAvx512 = Avx2.IsSupported && Vector512.IsHardwareAccelerated;
            yield return new Launch(group.Name + "-avx2", group, [.. group.Settings, NoAvx512], IsRedundant: !hasAvx512);
        }

        yield return new Launch(group.Name, group, group.Settings);
    }
}
