using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>
/// A local search over the discrete variables. It goes through them in passes, each of which tries one other value for each
/// variable. When no such change helps, it tries random changes of two variables, and moves on ties.
/// </summary>
[Algorithm("discrete-descent", "Discrete local search", "FastMeta")]
internal partial struct DiscreteDescent : IAlgorithm
{
    // Up to here every value of an ordered variable is tried.
    private const int FewLevels = 8;

    private Climber _climber;
    private Population _reached;
    private int[] _order;
    private bool _hasStarted;
    private long _step;
    private long _lastGain;
    private long _cycle;

    void IAlgorithm.Reserve(Workspace workspace)
    {
        _climber = new Climber(workspace, Math.Max(Row.Block, workspace.Search.BatchSize ?? 0));
        _reached = workspace.Population(1);
        _order = workspace.Array<int>(workspace.Search.Box.Discrete.Length);
        workspace.Search.RelaxesEqualities = false;
        workspace.PromiseToStayInBounds();
    }

    void IAlgorithm.Start(SearchContext search)
    {
        search.Sample(_reached);
        search.Current = _reached;
        search.Box.Discrete.CopyTo(_order);
        search.Random.Shuffle(_order.AsSpan());
        foreach (int j in _order)
        {
            _cycle = Math.Max(_cycle, _order.Length * Passes(search.Box, j));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    Batch IAlgorithm.Propose(SearchContext search)
    {
        if (!_hasStarted)
        {
            return _reached;
        }

        Population probes = _climber.Probes;
        int size = search.Grain > 1 ? search.Grain : Math.Min(Row.Block, 2 * _order.Length);
        for (int k = _climber.Begin(_reached[0], _reached.Scores[0], size); k < probes.Count; k++)
        {
            Change(search, probes[k]);
        }

        return probes;
    }

    Step IAlgorithm.Accept(SearchContext search)
    {
        if (!_hasStarted)
        {
            _hasStarted = true;
            return Step.Complete;
        }

        Population probes = _climber.Probes;
        int best = probes.BestIndex();
        _lastGain = search.Better(probes.Scores[best], _reached.Scores[0]) ? _step : _lastGain;
        if (search.NoWorse(probes.Scores[best], _reached.Scores[0]))
        {
            _reached.Set(0, probes, best);
        }

        _climber.Accept(search, _reached.Scores[0]);
        return _step - _lastGain < _cycle + (2 * search.Effort * _order.Length) ? Step.Complete : Step.Converged;
    }

    /// <summary>A long range is tried one step up and down, then two, four and so on.</summary>
    private static long Passes(SearchBox box, int j) =>
        (long)(HasFewValues(box, j) ? box.Levels(j) : 2 * (1 + Math.ILogB(box.Levels(j) - 1)));

    private static double Stride(long pass) => Math.ScaleB(pass % 2 == 0 ? 1 : -1, (int)(pass / 2));

    private static bool HasFewValues(SearchBox box, int j) => box.IsCategory(j) || box.Levels(j) <= FewLevels;

    private void Change(SearchContext search, Row point)
    {
        SearchBox box = search.Box;
        while (_step - _lastGain < _cycle)
        {
            int j = _order[_step % _order.Length];
            long pass = _step++ / _order.Length % Passes(box, j);
            double level = box.LevelOf(j, point[j]);
            double other = HasFewValues(box, j) ? pass : Math.Clamp(level + Stride(pass), 0, box.Levels(j) - 1);
            if (other != level)
            {
                point[j] = box.AtLevel(j, other);
                return;
            }
        }

        _step++;
        DiscreteMoves.Change(search, point, both: true);
    }
}
