namespace FastMeta.Algorithms;

/// <summary>
/// Moth-flame optimization (MFO): each moth spirals around one of the best points so far, and ever fewer of those serve.
/// A coordinate that all flames share on a bound stays there.
/// </summary>
[Algorithm("mfo", "Moth-flame optimization", "Mirjalili, Knowledge-Based Systems 89 (2015)")]
public partial struct MothFlame : IAlgorithm
{
    private MothSwarm _swarm;

    /// <summary>The number of moths.</summary>
    [Setting(50, Min = 1)]
    public partial int Population { get; init; }

    /// <summary>The shape of the logarithmic spiral.</summary>
    [Setting(1.0, Min = 0, Max = 100)]
    public partial double B { get; init; }

    void IAlgorithm.Reserve(Workspace workspace) => _swarm = new MothSwarm(workspace, Population);

    readonly void IAlgorithm.Start(SearchContext search) => _swarm.Start();

    Batch IAlgorithm.Propose(SearchContext search) => _swarm.Fly(search, B);

    Step IAlgorithm.Accept(SearchContext search)
    {
        _swarm.Moths.CopyFrom(_swarm.Candidates);
        _swarm.RenewFlames(search);
        return Step.Complete;
    }
}
