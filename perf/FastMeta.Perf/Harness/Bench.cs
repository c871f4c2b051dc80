using System.Diagnostics;
using System.Runtime;

namespace FastMeta.Perf;

/// <summary>Times contenders in turn, round after round, so that a slow spell of the machine hits both sides of a ratio.</summary>
internal sealed class Bench(bool quick)
{
    // The runtime optimizes hot methods only after 100 ms with no new ones.
    private static readonly TimeSpan JitSilence = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan LongestWarmUp = TimeSpan.FromSeconds(3);

    public bool IsQuick => quick;

    public bool HasFailed { get; private set; }

    public int Rounds => quick ? 3 : 7;

    private TimeSpan Slice => TimeSpan.FromMilliseconds(quick ? 8 : 20);

    /// <summary>A group's rows, followed by a note if it could not finish.</summary>
    public IEnumerable<Figure> Measure(Group group)
    {
        var clock = Stopwatch.StartNew();
        List<Figure> figures = [];
        try
        {
            foreach (Figure figure in group.Measure(this))
            {
                figures.Add(figure);
            }
        }
        catch (UnavailableException missing)
        {
            figures.Add(new Figure($"Group `{group.Name}`", double.NaN) { Note = missing.Message });
        }
        catch (Exception fault)
        {
            // One broken group must not cost the minutes that the others took.
            Console.Error.WriteLine(fault);
            figures.Add(new Figure($"Group `{group.Name}`", double.NaN) { Note = $"It failed: {fault.Message}" });
            HasFailed = true;
        }

        Console.Error.WriteLine($"{group.Name}: {clock.Elapsed.TotalSeconds:F1} s");
        return figures;
    }

    /// <summary>How many times faster ours is: the median of the rounds' ratios.</summary>
    public Figure Ratio(string work, Contender ours, Contender theirs) => Ratios([new Pair(work, ours, theirs)])[0];

    /// <summary>The <see cref="Ratio"/> of each pair. Measuring them together shares the warm-up.</summary>
    public Figure[] Ratios(IEnumerable<Pair> cases, int? rounds = null)
    {
        Pair[] pairs = [.. cases];
        WarmUp([.. pairs.SelectMany(pair => new[] { pair.Ours, pair.Theirs }).Where(side => side.NeedsWarmUp)]);
        using OneCore? core = pairs.Any(pair => pair.Ours.IsParallel || pair.Theirs.IsParallel) ? null : new OneCore();
        var times = pairs.Select(_ => new List<(double Ours, double Theirs)>()).ToArray();
        for (int round = 0; round < (rounds ?? Rounds); round++)
        {
            for (int i = 0; i < pairs.Length; i++)
            {
                times[i].Add(SampleBoth(pairs[i], oursFirst: round % 2 == 0));
            }
        }

        return [.. pairs.Zip(times, Summarize)];
    }

    /// <summary>The median time per evaluation of each contender, for work that has no peer.</summary>
    public Figure[] Times((string Work, Contender Contender)[] cases)
    {
        WarmUp([.. cases.Select(entry => entry.Contender)]);
        double[][] rounds = [.. Enumerable.Range(0, Rounds).Select(_ => Array.ConvertAll(cases, entry => entry.Contender.Sample(Slice)))];
        return [.. cases.Select((entry, i) => new Figure(entry.Work, Figure.Median(rounds.Select(round => round[i])), "ns") { Rounds = [.. rounds.Select(round => round[i])] })];
    }

    private static Figure Summarize(Pair pair, List<(double Ours, double Theirs)> times)
    {
        double[] ratios = [.. times.Select(time => time.Theirs / time.Ours)];
        string ours = MarkdownReport.Number(Figure.Median(times.Select(time => time.Ours)));
        string theirs = MarkdownReport.Number(Figure.Median(times.Select(time => time.Theirs)));
        return new Figure(pair.Work, Figure.Median(ratios)) { Rounds = ratios, Note = $"{ours} ns against {theirs} ns" };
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

    private (double Ours, double Theirs) SampleBoth(Pair pair, bool oursFirst)
    {
        double first = (oursFirst ? pair.Ours : pair.Theirs).Sample(Slice);
        double second = (oursFirst ? pair.Theirs : pair.Ours).Sample(Slice);
        return oursFirst ? (first, second) : (second, first);
    }
}
