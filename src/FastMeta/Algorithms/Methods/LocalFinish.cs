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

    // A descent that is left with this share of its distance from a better point would only find that point again.
    private const double SameBasin = 0.02;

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
    private double _pace;
    private double _firstDistance;
    private double _firstValue;
    private double _halfwayValue;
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
        (_trial, _reached) = (workspace.Population(LineSearch.Widest), workspace.Population(1));
        _origin = workspace.Row();
        _direction = workspace.Row();
        _move = workspace.Row();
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
                _trial.Count = _line.Width;
                for (int k = 0; k < _line.Width; k++)
                {
                    Advance(_trial[k], _origin, _direction, search.Lower, search.Upper, _line.Length(k));
                }

                return _trial;
        }
    }

    Step IAlgorithm.Accept(SearchContext search)
    {
        switch (_phase)
        {
            case Phase.Starting:
                _phase = Phase.Measuring;
                _firstDistance = DistanceToRecord(search);
                _firstValue = Value;
                return double.IsFinite(Value) ? Step.Complete : Step.Converged;
            case Phase.Measuring:
                if (!_slopes.Accept(search, _reached[0], Value))
                {
                    return Step.Partial;
                }

                return _slopes.TryWidenPastRounding() ? Measure(full: true) : Aim(search);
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

        // No trial could show so small a gain.
        if (_slopes.IsFull && -slope < 1e-16 * Math.Abs(Value))
        {
            return Step.Converged;
        }

        _line = new LineSearch(slope, Math.Min(1, LongestFirstTrial / RowAlgebra.MaxAbs(_direction)), LineWidth(search));
        _phase = Phase.Stepping;
        return Step.Partial;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Step TakeTrial(SearchContext search)
    {
        int best = _trial.BestIndex();
        Score score = _trial.Scores[best];
        bool isBest = search.Better(score, _reached.Scores[0]);
        if (isBest)
        {
            _reached.Set(0, _trial, best);
        }

        if (_line.Continue(best, score.Value - _originValue, isBest))
        {
            return Step.Partial;
        }

        if (!_line.HasImproved)
        {
            return Recover(search);
        }

        Difference(_move, _reached[0], _origin, search.Width);
        (_hasMoved, _lastGain) = (true, Math.Abs(_originValue - Value));

        if (IsSpent(search))
        {
            return Step.Converged;
        }

        // The curvatures go stale along a bending valley.
        return Measure(full: search.Iteration % (search.Dimension + 6) == 0);
    }

    /// <summary>Several trials at once pay where they cost little beside a gradient, or where workers wait.</summary>
    private static int LineWidth(SearchContext search) =>
        search.BatchSize > LineSearch.Widest || (search.Grain > 1 && search.Dimension >= 8) ? LineSearch.Widest : 1;

    /// <summary>
    /// A finish ends when it runs into the record's basin, and a loose one also once it gains far too little to catch up. Any other goes
    /// on past its allowance while it keeps its pace.
    /// </summary>
    private bool IsSpent(SearchContext search)
    {
        double behind = Value - search.Outermost.BestScore.Value;
        if (behind > 0 && DistanceToRecord(search) < SameBasin * SameBasin * _firstDistance)
        {
            return true;
        }

        _pace = _pace == 0 ? _lastGain : Math.Min(0.5 * _pace, 10 * _lastGain) + (0.5 * _lastGain);
        if (search.Effort < Efforts.Usual)
        {
            return 300 * _pace < behind || (behind > 0 && _pace < 1e-8 * Math.Abs(Value));
        }

        bool isNearlySpent = search.Evaluations + (4 * search.Dimension) + 24 >= search.Budget;
        bool keepsPace = _halfwayValue - Value > 0.01 * Math.Abs(Value);

        // After a steep fall it is in a narrow valley, where it may stand still for long while it learns the curvature.
        bool isLearning = _firstValue - Value > 3 * Math.Abs(Value) && search.Evaluations < 200 * search.Dimension;
        if (search.Evaluations < search.Budget / 2)
        {
            _halfwayValue = Value;
        }
        else if (isNearlySpent && behind <= 0 && (keepsPace || isLearning))
        {
            _halfwayValue = Value;
            search.Extend(search.Evaluations / 2);
        }

        return false;
    }

    /// <summary>Squared, and in box widths.</summary>
    private readonly double DistanceToRecord(SearchContext search) => SquaredDifference(_reached[0], search.Outermost.Best, search.Width);

    /// <summary>After a step that failed: first distrust the gradient, then the memory, then give up.</summary>
    private Step Recover(SearchContext search)
    {
        // The first spacing is a guess, far too wide in a loose box.
        if (!_slopes.IsFull || (search.Iteration <= 2 && _memory.Count == 0))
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

    [SumRule]
    private static double SquaredDifference([Each] double to, [Each] double from, [Each] double width) =>
        (to - from) / width * ((to - from) / width);
}
