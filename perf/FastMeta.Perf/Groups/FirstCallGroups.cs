using System.Text.RegularExpressions;
using FastMeta.Trades;

namespace FastMeta.Perf;

/// <summary>The first search of a new process under the JIT, with the runtime's default settings, beside release 0.1.0's.</summary>
internal sealed class FirstCallGroup() : Group("first-call", order: 61)
{
    public const string Argument = "serve-first-call";

    /// <summary>The other end: prints the milliseconds that the build in a folder takes.</summary>
    public static int Serve(string folder)
    {
        Console.WriteLine(new TradesBuild(folder).Call<double>(typeof(WholeRuns), nameof(WholeRuns.FirstCall)));
        return 0;
    }

    public override IEnumerable<Figure> Measure(Bench bench)
    {
        List<double> milliseconds = [];
        var ours = new Contender(
            _ =>
            {
                milliseconds.Add(FirstCallOf(AppContext.BaseDirectory));
                return 1e6 * milliseconds[^1];
            },
            NeedsWarmUp: false);
        string releaseFolder = TradesBuild.BuildRelease();
        var released = new Contender(_ => 1e6 * FirstCallOf(releaseFolder), NeedsWarmUp: false);

        Figure ratio = bench.Ratio("The first call of a process, beside FastMeta 0.1", ours with { IsParallel = true }, released);
        yield return Figure.Of("The first call of a process, under the JIT", milliseconds, "ms").AsHeadline();
        yield return ratio;
    }

    private static double FirstCallOf(string folder) => double.Parse(Shell.RunThisProgram([Argument, folder], settings: []));
}

/// <summary>The first call of the control loop example under NativeAOT, which compiles for this processor.</summary>
internal sealed partial class NativeGroup() : Group("native", order: 62)
{
    private const string Example = "docs/examples/ControlLoop";

    public override IEnumerable<Figure> Measure(Bench bench)
    {
        string folder = Path.Combine(Shell.Root, "artifacts", "latency");
        Shell.Run("dotnet", ["publish", Example, "-o", folder, "-p:RunAnalyzers=false"]);
        IEnumerable<double> milliseconds = Enumerable.Range(0, bench.Rounds)
            .Select(_ => Shell.Run(Path.Combine(folder, "ControlLoop"), []))
            .Select(output => double.Parse(FirstCallLine().Match(output).Groups[1].Value));
        yield return Figure.Of("The first call of a process, under NativeAOT, with a 1 ms deadline", milliseconds, "ms").AsHeadline();
    }

    public override bool IsForEachWidth => false;

    [GeneratedRegex(@"First call: ([\d.]+) ms")]
    private static partial Regex FirstCallLine();
}
