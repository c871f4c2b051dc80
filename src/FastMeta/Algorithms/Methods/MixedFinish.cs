namespace FastMeta.Algorithms;

/// <summary>The finish for real and discrete variables together: a descent of each kind by turns, until one gains nothing.</summary>
[Algorithm("mixed-finish", "Local finish with discrete variables", "FastMeta")]
internal partial struct MixedFinish : IAlgorithm
{
    // So that a long valley cannot keep the discrete variables waiting.
    private const int RealLengthPerVariable = 40;

    private Stage _real;
    private Stage _discrete;
    private Stage _running;
    private Score _scoreBefore;
    private int _idleDescents;

    void IAlgorithm.Reserve(Workspace workspace)
    {
        _real = workspace.Stage(default(LocalFinish));
        _running = _discrete = workspace.Stage(default(DiscreteDescent));
        workspace.PromiseToStayInBounds();
    }

    void IAlgorithm.Start(SearchContext search) => Begin(search, _real, search.StartPoint);

    readonly Batch IAlgorithm.Propose(SearchContext search)
    {
        Batch batch = _running.Propose();
        search.Current = _running.Context.Current;
        return batch;
    }

    Step IAlgorithm.Accept(SearchContext search)
    {
        Step step = _running.Accept();
        if (step != Step.Converged)
        {
            return step;
        }

        if (search.Better(search.BestScore, _scoreBefore))
        {
            // A descent that has settled would gain nothing if it went on, so it counts as the first idle one.
            _idleDescents = _running.Context.HasSpentAllowance ? 0 : 1;
        }
        else
        {
            _idleDescents++;
        }

        if (_idleDescents == 2)
        {
            return Step.Converged;
        }

        Begin(search, _running == _real ? _discrete : _real, search.Best);
        return Step.Complete;
    }

    private void Begin(SearchContext search, Stage descent, Row? start)
    {
        _running = descent;
        _scoreBefore = search.BestScore;
        long length = descent == _real ? RealLengthPerVariable * search.Dimension : long.MaxValue;
        descent.Start(length, start, effort: search.Effort);
    }
}
