namespace FastMeta.Comparators;

/// <summary>Seagull optimization: each coordinate spirals around the best point.</summary>
/// <remarks>
/// This is the rule of the programs in circulation, which differs from the article's equations. Drawn to the origin, since the
/// spiral's radius holds a multiple of the position.
/// </remarks>
[Algorithm("soa", "Seagull optimization algorithm", "Dhiman and Kumar, Knowledge-Based Systems 165 (2019)")]
public partial struct Seagull : IAlgorithm
{
    private Population _members;

    /// <summary>The number of members.</summary>
    [Setting(50, Min = 1)]
    public partial int Population { get; init; }

    /// <summary>The frequency control at the start, which falls to 0.</summary>
    [Setting(2.0, Min = 0, Max = 100)]
    public partial double Frequency { get; init; }

    void IAlgorithm.Reserve(Workspace workspace) => _members = workspace.StartingPopulation(Population);

    readonly void IAlgorithm.Start(SearchContext search)
    {
    }

    Batch IAlgorithm.Propose(SearchContext search)
    {
        double frequency = Frequency * (1 - search.Tau0(_members.Count));
        for (int i = 0; i < _members.Count; i++)
        {
            Attack(_members[i], _members[i], search.Best, frequency, search.Random);
        }

        return _members;
    }

    readonly Step IAlgorithm.Accept(SearchContext search) => Step.Complete;

    [UpdateRule]
    internal static double Attack([Each] double x, [Each] double best, double frequency, [Draw] double u1, [Draw] double u2)
    {
        double radius = (frequency * x) + (frequency * Draws.Signed(u1) * (best - x));
        double turn = 1 + ((frequency - 1) * u2);
        return best + (radius * KernelMath.Exp(turn) * KernelMath.Cos(Math.Tau * turn));
    }
}
