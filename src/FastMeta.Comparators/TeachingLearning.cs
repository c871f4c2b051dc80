namespace FastMeta.Comparators;

/// <summary>
/// Teaching-learning-based optimization: the class moves its mean toward the teacher, then each learner studies with another. Drawn
/// to the origin.
/// </summary>
/// <remarks>
/// Each learner sees the outcome of those before it, as in the paper. A batch holds as many learners as do not depend on each
/// other.
/// </remarks>
[Algorithm("tlbo", "Teaching-learning-based optimization", "Rao, Savsani and Vakharia, Computer-Aided Design 43 (2011)")]
public partial struct TeachingLearning : IAlgorithm
{
    private Population _members;
    private Population _trials;
    private Row _mean;
    private bool _taught;
    private int _firstLearner;
    private int _learner;
    private int _partner;

    /// <summary>The number of members.</summary>
    [Setting(50, Min = 2)]
    public partial int Population { get; init; }

    void IAlgorithm.Reserve(Workspace workspace)
    {
        _members = workspace.StartingPopulation(Population);
        _trials = workspace.Population(Population);
        _mean = workspace.Row();
    }

    readonly void IAlgorithm.Start(SearchContext search)
    {
    }

    Batch IAlgorithm.Propose(SearchContext search)
    {
        RandomSource random = search.Random;
        int size = _members.Count;
        if (!_taught)
        {
            Geometry.Mean(_mean, _members.Points, size);
            for (int i = 0; i < size; i++)
            {
                Teach(_trials[i], _members[i], search.Best, _mean, 1 + random.Index(2), random);
            }

            (_learner, _partner) = (0, random.IndexExcept(size, 0));
            return _trials;
        }

        _firstLearner = _learner;
        do
        {
            double direction = search.Better(_members.Scores[_partner], _members.Scores[_learner]) ? 1 : -1;
            Learn(_trials[_learner], _members[_learner], _members[_partner], direction, random);
            _partner = random.IndexExcept(size, ++_learner);
        }
        while (_learner < size && (_partner < _firstLearner || _partner > _learner));

        return _trials.Slice(_firstLearner, _learner - _firstLearner);
    }

    Step IAlgorithm.Accept(SearchContext search)
    {
        if (!_taught)
        {
            _members.KeepBetter(_trials);
            _taught = true;
            return Step.Partial;
        }

        for (int i = _firstLearner; i < _learner; i++)
        {
            search.KeepIfBetter(_members, i, _trials, i);
        }

        _taught = _learner < _members.Count;
        return _taught ? Step.Partial : Step.Complete;
    }

    [UpdateRule]
    internal static double Teach([Each] double x, [Each] double teacher, [Each] double mean, double factor, [Draw] double u) =>
        x + (u * (teacher - (factor * mean)));

    /// <summary>Toward a better partner, or away from any other.</summary>
    [UpdateRule]
    internal static double Learn([Each] double x, [Each] double other, double direction, [Draw] double u) =>
        x + (u * direction * (other - x));
}
