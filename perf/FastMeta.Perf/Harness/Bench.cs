using System.Diagnostics;
using System.Runtime;
using FastMeta.Tracking;

namespace FastMeta.Perf;

/// <summary>Warms contenders up, times them <see cref="SideBySide"/>, and makes figures of the times.</summary>
internal sealed class Bench(bool quick)
{
    // The runtime optimizes hot methods only after 100 ms with no new ones.
    private static readonly TimeSpan JitSilence = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan LongestWarmUp = TimeSpan.FromSeconds(3);

    public bool IsQuick => quick;

    public int Rounds => quick ? 3 : 7;

    private TimeSpan Slice => TimeSpan.FromMilliseconds(quick ? 8 : 20);

    /// <summary>How many times faster ours is: the median of the rounds' ratios.</summary>
    public Figure Ratio(string work, Contender ours, Contender theirs) => Ratios([new Pair(work, ours, theirs)])[0];

    /// <summary>The <see cref="Ratio"/> of each pair. Measuring them together shares the warm-up.</summary>
    public Figure[] Ratios(IEnumerable<Pair> cases, int? rounds = null)
    {
        Pair[] pairs = [.. cases];
        List<double>[][] times = Sample([.. pairs.Select(pair => new[] { pair.Ours, pair.Theirs })], rounds ?? Rounds);
        return [.. pairs.Zip(times, (pair, sides) => Summarize(pair.Work, ours: sides[0], theirs: sides[1]))];
    }

    /// <summary>The median time per evaluation of each contender, for work that has no rival.</summary>
    public Figure[] Times((string Work, Contender Contender)[] cases)
    {
        List<double>[][] times = Sample([.. cases.Select(entry => new[] { entry.Contender })], Rounds);
        return [.. cases.Zip(times, (entry, sides) => Figure.Of(entry.Work, sides[0], "ns"))];
    }

    private static Figure Summarize(string work, List<double> ours, List<double> theirs)
    {
        Figure ratio = Figure.Of(work, theirs.Zip(ours, (their, our) => their / our), Figure.Times);
        return ratio with { Note = $"{Markdown.Number(Figure.Median(ours))} ns against {Markdown.Number(Figure.Median(theirs))} ns" };
    }

    private static void WarmUp(Contender[] contenders)
    {
        Stopwatch total = Stopwatch.StartNew(), silent = Stopwatch.StartNew();
        while (silent.Elapsed < JitSilence && total.Elapsed < LongestWarmUp)
        {
            long compiled = JitInfo.GetCompiledMethodCount();
            foreach (Contender contender in contenders)
            {
                contender.Sample(TimeSpan.FromMilliseconds(2));
            }

            if (JitInfo.GetCompiledMethodCount() != compiled)
            {
                silent.Restart();
            }
        }
    }

    /// <summary>For each case and each of its sides, the time in each round.</summary>
    private List<double>[][] Sample(Contender[][] cases, int rounds)
    {
        Contender[] all = [.. cases.SelectMany(sides => sides)];
        WarmUp([.. all.Where(contender => contender.NeedsWarmUp)]);

        using Process self = Process.GetCurrentProcess();
        if (!all.Any(contender => contender.IsParallel))
        {
            SideBySide.ShareOneCore(self);
        }

        List<double>[][] times = [.. cases.Select(sides => Array.ConvertAll(sides, _ => new List<double>()))];
        SideBySide.TakeTurns(
            rounds,
            [.. Enumerable.Range(0, cases.Length)],
            cases[0].Length,
            (i, side) => times[i][side].Add(cases[i][side].Sample(Slice)));
        SideBySide.UseAllCores(self);
        return times;
    }
}
