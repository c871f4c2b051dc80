using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>
/// A steady-state genetic algorithm for discrete variables: binary tournaments, uniform crossover, and a change to about one
/// variable. A child replaces the worst member, unless it is a copy of one. The run ends when its best has long stood still.
/// </summary>
[Algorithm("genetic", "Genetic algorithm", "Chu and Beasley, Journal of Heuristics 4 (1998)")]
internal partial struct Genetic : IAlgorithm
{
    private const int LeastMembers = 16, MostMembers = 256;

    private Population _members;
    private Population _children;
    private bool _hasSampled;
    private Score _best;
    private long _lastGain;

    void IAlgorithm.Reserve(Workspace workspace)
    {
        _members = workspace.Population(workspace.FitPopulation(MostMembers, rowsPerMember: 4, LeastMembers));
        _children = workspace.Population(workspace.FitPopulation(Row.Block, rowsPerMember: 4, least: 1));
        workspace.PromiseToStayInBounds();
    }

    void IAlgorithm.Start(SearchContext search)
    {
        double wanted = 0.12 * search.Effort * Math.Sqrt(search.Remaining);
        _members.Count = Math.Min(_members.Capacity, search.RoundUp((int)Math.Clamp(wanted, LeastMembers, MostMembers)));
        _best = Score.Worst;
        search.Sample(_members);
        for (int i = 0; i < _members.Count; i++)
        {
            SeenPoints.Centre(search, _members[i]);
        }

        search.Current = _members;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    readonly Batch IAlgorithm.Propose(SearchContext search)
    {
        if (!_hasSampled)
        {
            return _members;
        }

        RandomSource random = search.Random;
        for (int k = 0; k < _children.Count; k++)
        {
            Row child = _children[k];
            Cross(child, Parent(search), Parent(search), random);
            while (random.Uniform() < 0.55)
            {
                DiscreteMoves.Change(search, child, both: random.Uniform() < 0.3);
            }
        }

        return _children;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    Step IAlgorithm.Accept(SearchContext search)
    {
        for (int k = 0; _hasSampled && k < _children.Count; k++)
        {
            int worst = _members.WorstIndex();
            if (search.NoWorse(_children.Scores[k], _members.Scores[worst]) && !IsCopy(k))
            {
                _members.Set(worst, _children, k);
            }
        }

        _hasSampled = true;
        if (search.Better(search.BestScore, _best))
        {
            _best = search.BestScore;
            _lastGain = search.Evaluations;
        }

        return search.Evaluations - _lastGain < Math.Max(_lastGain, 100.0 * search.Dimension) ? Step.Complete : Step.Converged;
    }

    private readonly Row Parent(SearchContext search)
    {
        int a = search.Random.Index(_members.Count), b = search.Random.Index(_members.Count);
        return _members[search.Better(_members.Scores[b], _members.Scores[a]) ? b : a];
    }

    private readonly bool IsCopy(int child)
    {
        double value = _children.Scores[child].Value;
        for (int i = 0; i < _members.Count; i++)
        {
            if (_members.Scores[i].Value == value && _members[i].Span.SequenceEqual(_children[child].Span))
            {
                return true;
            }
        }

        return false;
    }

    [UpdateRule]
    private static double Cross([Each] double mother, [Each] double father, [Draw] double u) => u < 0.5 ? mother : father;
}
