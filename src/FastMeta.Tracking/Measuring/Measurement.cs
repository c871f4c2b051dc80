namespace FastMeta.Tracking;

/// <summary>The cost and result of one piece of work in one build.</summary>
/// <param name="Name">The work.</param>
/// <param name="Nanoseconds">The time of a call in each launch.</param>
/// <param name="Bytes">What a call allocates on its own thread.</param>
/// <param name="Result">A digest of the results' bits.</param>
/// <param name="Algorithm">Null if the build is from before algorithms had revisions.</param>
internal sealed record Measurement(
    string Name, IReadOnlyList<double> Nanoseconds, long Bytes, string Result, AlgorithmVersion? Algorithm = null)
{
    private const int Rounds = 7;

    public static Measurement[] Take(Build build, string? only, int launches)
    {
        List<Dictionary<string, List<Sample>>> samples =
            [.. Enumerable.Range(0, launches).Select(_ => Launch([build], name => Matches(name, only))[0])];
        return [.. samples[0].Keys.Select(name => Of(name, samples.Select(launch => launch[name])))];
    }

    public static Measurement Of(string name, IEnumerable<List<Sample>> launches)
    {
        Sample[] each = [.. launches.Select(samples => Sample.Typical(name, samples))];
        Sample all = Sample.Typical(name, each);
        return new Measurement(name, [.. each.Select(launch => launch.Nanoseconds)], all.Bytes, all.Result, all.Algorithm);
    }

    public static bool Matches(string name, string? only) => name.Contains(only ?? "", StringComparison.OrdinalIgnoreCase);

    /// <summary>Launches the builds, and samples the wanted work side by side.</summary>
    public static Dictionary<string, List<Sample>>[] Launch(IReadOnlyList<Build> builds, Func<string, bool> wanted)
    {
        List<Worker> workers = [];
        try
        {
            workers.AddRange(builds.Select(build => new Worker(build)));
            var samples = workers.ConvertAll(worker => worker.Names.Where(wanted).ToDictionary(name => name, _ => new List<Sample>()));
            string[] names = [.. samples.SelectMany(side => side.Keys).Distinct()];
            Worker.ShareOneCore(workers);
            SideBySide.TakeTurns(
                Rounds, names, workers.Count, (name, side) => samples[side].GetValueOrDefault(name)?.Add(workers[side].Sample(name)));
            return [.. samples];
        }
        finally
        {
            workers.ForEach(worker => worker.Dispose());
        }
    }
}
