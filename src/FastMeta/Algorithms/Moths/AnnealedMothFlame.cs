namespace FastMeta.Algorithms;

/// <summary>
/// SA-MFO: <see cref="MothFlame"/> in which a moth takes a worse point only as simulated annealing would. With the paper's
/// cooling that ends after a few iterations, and the moths are greedy from then on.
/// </summary>
[Algorithm("sa-mfo", "Moth-flame optimization with simulated annealing", "Sayed and Hassanien, Complex & Intelligent Systems 4 (2018)")]
public partial struct AnnealedMothFlame : IAlgorithm
{
    private MothSwarm _swarm;
    private double _heat;

    /// <summary>The number of moths.</summary>
    [Setting(50, Min = 1)]
    public partial int Population { get; init; }

    /// <summary>The shape of the logarithmic spiral.</summary>
    [Setting(1.0, Min = 0, Max = 100)]
    public partial double B { get; init; }

    /// <summary>The starting temperature, in the units of the objective.</summary>
    [Setting(90.0, Min = 0)]
    public partial double Temperature { get; init; }

    /// <summary>The factor by which each iteration lowers the temperature.</summary>
    [Setting(0.1, Min = 0, Max = 1)]
    public partial double Cooling { get; init; }

    void IAlgorithm.Reserve(Workspace workspace) => _swarm = new MothSwarm(workspace, Population);

    void IAlgorithm.Start(SearchContext search)
    {
        _swarm.Start();
        _heat = Temperature;
    }

    Batch IAlgorithm.Propose(SearchContext search) => _swarm.Fly(search, B);

    Step IAlgorithm.Accept(SearchContext search)
    {
        Metropolis.Select(search, _swarm.Moths, _swarm.Candidates, _heat);
        _swarm.RenewFlames(search);
        _heat *= Cooling; // eq. 6
        return Step.Complete;
    }
}
