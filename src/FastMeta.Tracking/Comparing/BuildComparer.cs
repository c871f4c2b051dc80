using MathNet.Numerics.Statistics;

namespace FastMeta.Tracking;

/// <summary>
/// Compares a build with an earlier one. Where code and data land in memory differs from process to process and moves a time by
/// several percent, so each ratio comes from fresh launches of both; doubtful work gets more of them.
/// </summary>
/// <param name="current">The new build.</param>
/// <param name="only">Text that the names of the compared work contain.</param>
/// <param name="limit">The highest ratio of times that is let pass.</param>
internal sealed class BuildComparer(Build current, string? only, double limit)
{
    private const int FewestLaunches = 6;
    private const int MostLaunches = 25;

    public string? Only => only;

    /// <summary>Stands in for <see cref="Measurement.Launch"/> in tests.</summary>
    internal Func<IReadOnlyList<Build>, Func<string, bool>, Dictionary<string, List<Sample>>[]> Launch { get; init; } = Measurement.Launch;

    /// <param name="recorded">What the earlier build allocated and gave.</param>
    /// <param name="earlier">That build, if it is at hand to be timed.</param>
    public IReadOnlyList<Comparison> Compare(IEnumerable<Measurement> recorded, Build? earlier)
    {
        var before = recorded.Where(work => Measurement.Matches(work.Name, only)).ToDictionary(work => work.Name);
        Build[] builds = earlier is null ? [current] : [current, earlier];
        List<Dictionary<string, List<Sample>>[]> launches = [Launch(builds, name => Measurement.Matches(name, only))];
        string[] names = [.. launches[0][0].Keys.Union(before.Keys)];
        HashSet<string> open = [.. launches[0][0].Keys.Intersect(before.Keys)];
        if (open.Count == 0)
        {
            throw new TrackingException($"The two programs have no work of the same name{(only is null ? "" : $" that contains '{only}'")}, so nothing was compared.");
        }

        while (earlier is not null && open.Count > 0 && launches.Count < MostLaunches)
        {
            launches.Add(Launch(builds, open.Contains));
            open.RemoveWhere(name => launches.Count >= FewestLaunches && Summarize(name).IsSettled);
        }

        return [.. names.Select(Summarize)];

        Comparison Summarize(string name)
        {
            List<Sample>[] now = SamplesOf(name, side: 0), then = earlier is null ? [] : SamplesOf(name, side: 1);
            TimeRatio? time = Math.Min(now.Length, then.Length) >= FewestLaunches ? TimeRatio.Of(now.Zip(then, MedianRatio)) : null;
            return new Comparison(before.GetValueOrDefault(name), now.Length > 0 ? Measurement.Of(name, now) : null, time, limit);
        }

        List<Sample>[] SamplesOf(string name, int side) =>
            [.. launches.Select(launch => launch[side].GetValueOrDefault(name)).OfType<List<Sample>>()];
    }

    // Each sample is set against its neighbour in time.
    private static double MedianRatio(List<Sample> now, List<Sample> then) =>
        now.Zip(then, (a, b) => a.Nanoseconds / b.Nanoseconds).Median();
}
