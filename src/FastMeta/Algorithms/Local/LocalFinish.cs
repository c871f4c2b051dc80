using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>
/// A quasi-Newton descent from the start point, on gradients measured by differences. It finds the last digits of a smooth
/// minimum however ill-conditioned, and soon gives up on a rough one. It stays in the box and leaves discrete variables alone.
/// </summary>
[Algorithm("finish", "Local finish", "Nocedal, Mathematics of Computation 35 (1980)")]
internal partial struct LocalFinish : IAlgorithm
{
    private const double LongestFirstTrial = 0.5;

    private Population _trial;
    private Population _reached;
    private Row _origin;
    private Row _direction;
    private Row _move;
    private Row _lastGradient;
    private Row _free;
    private Slopes _slopes;
    private SecantMemory _memory;
    private LineSearch _line;
    private Phase _phase;
    private double _originValue;
    private double _lastGain;
    private bool _hasMoved;

    private enum Phase
    {
        Starting,
        Measuring,
        Stepping,
    }

    private readonly double Value => _reached.Scores[0].Value;

    void IAlgorithm.Reserve(Workspace workspace)
    {
        (_trial, _reached) = (workspace.Population(1), workspace.Population(1));
        (_origin, _direction, _move) = (workspace.Row(), workspace.Row(), workspace.Row());
        (_lastGradient, _free) = (workspace.Row(), workspace.Row());
        _slopes = new Slopes(workspace);
        _memory = new SecantMemory(workspace);
        workspace.PromiseToStayInBounds();
    }

    void IAlgorithm.Start(SearchContext search)
    {
        search.Sample(_reached);
        search.Current = _reached;
        _slopes.Reset(search);
    }

    readonly Batch IAlgorithm.Propose(SearchContext search)
    {
        switch (_phase)
        {
            case Phase.Starting:
                return _reached;
            case Phase.Measuring:
                return _slopes.Propose(search, _reached[0]);
            default:
                Advance(_trial[0], _origin, _direction, search.Lower, search.Upper, _line.Length);
                return _trial;
        }
    }

    Step IAlgorithm.Accept(SearchContext search)
    {
        switch (_phase)
        {
            case Phase.Starting:
                _phase = Phase.Measuring;
                return double.IsFinite(Value) ? Step.Complete : Step.Converged;
            case Phase.Measuring:
                return _slopes.Accept(Value) ? Aim(search) : Step.Partial;
            default:
                return TakeTrial(search);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Step Aim(SearchContext search)
    {
        Row gradient = _slopes.Gradient;
        if (_hasMoved)
        {
            _memory.Add(_move, _lastGradient, gradient);
        }

        gradient.CopyTo(_lastGradient);
        _reached[0].CopyTo(_origin);
        (_originValue, _hasMoved) = (Value, false);
        IsFree(_free, _origin, gradient, search.Lower, search.Upper);
        _memory.Solve(_direction, gradient, _slopes.Compliance, _free);
        StayInside(_direction, _direction, _origin, search.Lower, search.Upper);

        double slope = RowAlgebra.Dot(gradient, _direction);
        if (!(slope < 0 && double.IsFinite(slope)))
        {
            return Recover(search);
        }

        _line = new LineSearch(slope, Math.Min(1, LongestFirstTrial / RowAlgebra.MaxAbs(_direction)));
        _phase = Phase.Stepping;
        return Step.Partial;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Step TakeTrial(SearchContext search)
    {
        Score score = _trial.Scores[0];
        bool isBest = search.Better(score, _reached.Scores[0]);
        if (isBest)
        {
            _reached.Set(0, _trial, 0);
        }

        if (_line.Continue(score.Value - _originValue, isBest))
        {
            return Step.Partial;
        }

        if (!_line.HasImproved)
        {
            return Recover(search);
        }

        Difference(_move, _reached[0], _origin, search.Width);
        (_hasMoved, _lastGain) = (true, Math.Abs(_originValue - Value));

        // The curvatures go stale along a bending valley.
        return Measure(full: search.Iteration % (search.Dimension + 6) == 0);
    }

    /// <summary>After a step that failed: first distrust the gradient, then the memory, then give up.</summary>
    private Step Recover(SearchContext search)
    {
        if (!_slopes.IsFull)
        {
            _lastGain *= 1e-3;
            return Measure(full: true);
        }

        if (_memory.Count == 0)
        {
            return Step.Converged;
        }

        _memory.Clear();
        return Aim(search);
    }

    private Step Measure(bool full)
    {
        _slopes.Begin(full, Value, _lastGain);
        _phase = Phase.Measuring;
        return Step.Complete;
    }

    /// <summary>A variable is held where the slope pushes it against its bound.</summary>
    [UpdateRule]
    private static double IsFree([Each] double x, [Each] double slope, [Each] double lower, [Each] double upper) =>
        (x <= lower & slope > 0) | (x >= upper & slope < 0) ? 0 : 1;

    [UpdateRule]
    private static double StayInside([Each] double direction, [Each] double x, [Each] double lower, [Each] double upper) =>
        (x <= lower & direction < 0) | (x >= upper & direction > 0) ? 0 : direction;

    [UpdateRule]
    private static double Advance([Each] double x, [Each] double direction, [Each] double lower, [Each] double upper, double length) =>
        BoxRules.Clamp(x + (length * direction * (upper - lower)), lower, upper);

    [UpdateRule]
    private static double Difference([Each] double to, [Each] double from, [Each] double width) => (to - from) / width;
}
