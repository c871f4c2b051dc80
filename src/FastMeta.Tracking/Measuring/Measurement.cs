namespace FastMeta.Tracking;

/// <summary>The cost and result of one piece of work in one build.</summary>
/// <param name="Name">The work.</param>
/// <param name="Nanoseconds">The fastest call of each launch.</param>
/// <param name="Bytes">What a call allocates on its own thread.</param>
/// <param name="Result">A digest of the results' bits.</param>
internal sealed record Measurement(string Name, IReadOnlyList<double> Nanoseconds, long Bytes, string Result)
{
    // Passes over all the work, so that each piece is sampled at moments far apart.
    private const int Passes = 6;

    public static Measurement[] Take(Build build, string? only, int launches)
    {
        List<Dictionary<string, Sample>> samples = [.. Enumerable.Range(0, launches).Select(_ => Launch([build], name => Matches(name, only))[0])];
        return [.. samples[0].Keys.Select(name => Of(name, [.. samples.Select(launch => launch[name])]))];
    }

    public static Measurement Of(string name, IReadOnlyList<Sample> launches)
    {
        Sample best = Sample.Best(name, launches);
        return new Measurement(name, [.. launches.Select(launch => launch.Nanoseconds)], best.Bytes, best.Result);
    }

    public static bool Matches(string name, string? only) => name.Contains(only ?? "", StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// Launches the builds and samples the wanted work. They take turns every few milliseconds, so that a slow spell of the
    /// machine hits them all.
    /// </summary>
    public static Dictionary<string, Sample>[] Launch(IReadOnlyList<Build> builds, Func<string, bool> wanted)
    {
        List<Worker> workers = [];
        try
        {
            workers.AddRange(builds.Select(build => new Worker(build)));
            var samples = workers.ConvertAll(worker => worker.Names.Where(wanted).ToDictionary(name => name, _ => new List<Sample>()));
            string[] names = [.. samples.SelectMany(side => side.Keys).Distinct()];
            for (int pass = 0; pass < Passes; pass++)
            {
                foreach (string name in names)
                {
                    for (int turn = 0; turn < workers.Count; turn++)
                    {
                        int side = (turn + pass) % workers.Count;
                        samples[side].GetValueOrDefault(name)?.Add(workers[side].Sample(name));
                    }
                }
            }

            return [.. samples.Select(side => side.ToDictionary(work => work.Key, work => Sample.Best(work.Key, work.Value)))];
        }
        finally
        {
            workers.ForEach(worker => worker.Dispose());
        }
    }
}
