using System.Reflection;

namespace FastMeta.Problems.Tests;

/// <summary>The analyzer lets some folders call <see cref="Math"/>. That is sound only while the calls are the source of a kernel and nothing else.</summary>
public sealed class SameBitsTests
{
    private static readonly string[] Banned = File.ReadAllLines(Path.Combine(SharedData.RepositoryRoot, "src", "BannedSymbols.txt"));

    [Fact]
    public void OnlyTheScalarFormOfAnObjectiveReachesBannedMaths() => Assert.Empty(WaysToBannedMaths(typeof(Problem).Assembly));

    [Fact]
    public void AnIndirectCallFromOtherCodeIsFound() => Assert.Contains(
        $"{typeof(SameBitsTests)}.{nameof(Careless)}",
        WaysToBannedMaths(typeof(SameBitsTests).Assembly));

    internal static double Careless(double[] x) => x.Sum(value => Math.Exp(value));

    /// <summary>The methods that lead to a banned one and can be entered from outside, but for the scalar form, which the engine uses for no result.</summary>
    private static List<string> WaysToBannedMaths(Assembly assembly)
    {
        ILookup<MethodBase, MethodBase> callers = CallGraph.CallersIn(assembly);
        var pending = new Queue<MethodBase>(callers.Where(calls => IsBanned(calls.Key) || IsScalarForm(calls.Key)).SelectMany(calls => calls));
        HashSet<MethodBase> seen = [];
        List<string> ways = [];
        while (pending.TryDequeue(out MethodBase method))
        {
            if (IsScalarForm(method) || !seen.Add(method))
            {
                continue;
            }

            bool isVisible = method.IsPublic && method.DeclaringType.IsVisible;
            if (isVisible || method.IsVirtual || !callers.Contains(method))
            {
                ways.Add($"{method.DeclaringType}.{method.Name}");
            }

            callers[method].ToList().ForEach(pending.Enqueue);
        }

        return ways;
    }

    private static bool IsScalarForm(MethodBase method) => method.Name.EndsWith(nameof(IObjective.EvaluateOne), StringComparison.Ordinal);

    private static bool IsBanned(MethodBase method) => Banned.Any(line =>
        line.StartsWith($"M:{method.DeclaringType}.{method.Name}(", StringComparison.Ordinal)
        || line.StartsWith($"T:{method.DeclaringType};", StringComparison.Ordinal));
}
