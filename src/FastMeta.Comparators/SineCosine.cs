namespace FastMeta.Comparators;

/// <summary>Sine cosine algorithm: each coordinate swings by a sine or cosine of a random angle.</summary>
/// <remarks>Drawn to the origin, the only place where its step vanishes.</remarks>
[Algorithm("sca", "Sine cosine algorithm", "Mirjalili, Knowledge-Based Systems 96 (2016)")]
public partial struct SineCosine : IAlgorithm
{
    private Population _members;

    /// <summary>The number of members.</summary>
    [Setting(50, Min = 1)]
    public partial int Population { get; init; }

    /// <summary>The reach at the start, which falls to 0.</summary>
    [Setting(2.0, Min = 0)]
    public partial double A { get; init; }

    void IAlgorithm.Reserve(Workspace workspace) => _members = workspace.StartingPopulation(Population);

    readonly void IAlgorithm.Start(SearchContext search)
    {
    }

    Batch IAlgorithm.Propose(SearchContext search)
    {
        double reach = A * (1 - search.Tau(_members.Count));
        for (int i = 0; i < _members.Count; i++)
        {
            Swing(_members[i], _members[i], search.Best, reach, search.Random);
        }

        return _members;
    }

    readonly Step IAlgorithm.Accept(SearchContext search) => Step.Complete;

    [UpdateRule]
    internal static double Swing([Each] double x, [Each] double best, double reach, [Draw] double turn, [Draw] double coin, [Draw] double u)
    {
        // A sine is the cosine of a quarter turn less, so one call serves both.
        double wave = KernelMath.Cos(Math.Tau * (coin < 0.5 ? turn - 0.25 : turn));
        return x + (reach * wave * Math.Abs((2 * u * best) - x));
    }
}
