using FastMeta;

namespace OwnAlgorithm;

/// <summary>Each member moves toward the best member and away from the worst.</summary>
[Algorithm("jaya", "Jaya", "Rao, International Journal of Industrial Engineering Computations 7 (2016)")]
internal partial struct Jaya : IAlgorithm
{
    private Population _members;
    private Population _trials;

    /// <summary>The number of members.</summary>
    [Setting(50, Min = 2)]
    public partial int Population { get; init; }

    /// <summary>Whether to use x where the paper has |x|.</summary>
    [Setting(false)]
    public partial bool Invariant { get; init; }

    public void Reserve(Workspace workspace)
    {
        _members = workspace.StartingPopulation(Population);
        _trials = workspace.Population(Population);
    }

    public void Start(SearchContext search)
    {
    }

    public Batch Propose(SearchContext search)
    {
        Row best = _members[_members.BestIndex()], worst = _members[_members.WorstIndex()];
        for (int i = 0; i < _members.Count; i++)
        {
            Move(_trials[i], _members[i], best, worst, Invariant, search.Random);
        }

        return _trials;
    }

    public Step Accept(SearchContext search)
    {
        _members.KeepBetter(_trials);
        return Step.Complete;
    }

    /// <summary>Eq. 1, for one coordinate.</summary>
    [UpdateRule]
    private static double Move([Each] double x, [Each] double best, [Each] double worst, bool invariant, [Draw] double r1, [Draw] double r2)
    {
        double own = invariant ? x : Math.Abs(x);
        return x + (r1 * (best - own)) - (r2 * (worst - own));
    }
}
