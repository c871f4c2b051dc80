namespace FastMeta.Studies;

/// <summary>How a study is run. None of this changes a run's result.</summary>
public sealed record StudyOptions
{
    /// <summary>How many runs are made at once: one for each core by default. An objective of your own must be safe to call from that many threads.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The part to run, from 1 to the number of parts. Parts may run at the same time, on any machines that share the folder.</summary>
    public (int Part, int Parts) Shard { get; init; } = (1, 1);

    /// <summary>The names of the experiments to run now. If it is empty, all are run.</summary>
    public IReadOnlyCollection<string> Experiments { get; init; } = [];

    /// <summary>Whether to accept a plan that adds algorithms, problems or runs to the folder's, and keep the finished runs.</summary>
    public bool Extend { get; init; }

    /// <summary>Called after each run, by one thread at a time, with an estimate of the share of this call's work that is done.</summary>
    public Action<double>? Progress { get; init; }

    internal void Validate(Plans.Grid grid)
    {
        if (Threads < 1 || Threads > Limits.Threads)
        {
            throw new ArgumentException($"Threads is {Threads}; it must be from 1 to {Limits.Threads}.");
        }

        if (Shard.Part < 1 || Shard.Part > Shard.Parts)
        {
            throw new ArgumentException($"The shard is {Shard.Part}/{Shard.Parts}; the part must be from 1 to the number of parts.");
        }

        string[] names = [.. grid.Experiments.Select(experiment => experiment.Name)];
        if (Experiments.Except(names).FirstOrDefault() is { } unknown)
        {
            string hint = grid.LeftOut is null ? "" : " Others need the official CEC data.";
            throw new ArgumentException($"There is no experiment '{unknown}'. The plan has {string.Join(", ", names)}.{hint}");
        }
    }
}
