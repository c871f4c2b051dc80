using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>
/// One descent by sequential quadratic programming, from the start point to a local minimum that meets the constraints. It
/// leaves discrete variables alone. When a step fails, it first distrusts the curvature, then the gradients, and then gives up.
/// </summary>
[Algorithm("sqp-run", "One run of SQP", "Powell, Lecture Notes in Mathematics 630 (1978)")]
internal partial struct SqpRun : IAlgorithm
{
    /// <summary>The algebra is dense. Up to these sizes, an iteration takes a few milliseconds at most.</summary>
    public const int MostVariables = 128, MostConstraints = 1024;

    // The whole step is tried alone, since it mostly succeeds. Shorter ones follow several at a time.
    private const int TrialsAtOnce = 3, MostTrials = 10, MostRestorations = 7, MostClosings = 5;
    private const double Shortening = 0.3, Armijo = 1e-4;

    private SqpModel _model;
    private Population _reached;
    private Population _trials;
    private Rows _reachedValues;
    private Rows _trialValues;
    private double[] _lengths;
    private Phase _phase;
    private double _slope;
    private double _lastPromise;
    private double _nextLength;
    private double _recordAtStart;
    private double _sameWithin;
    private int _tried;
    private int _iterations;
    private int _tinySteps;
    private int _slowRestorations;

    private enum Phase
    {
        Starting,
        Measuring,
        Searching,
        Settling,
        Restoring,
        Closing,
    }

    private readonly Row Point => _reached[0];

    private readonly Row Values => _reachedValues[0];

    private readonly Score Score => _reached.Scores[0];

    public static bool Fits(SearchContext search) => search.Dimension <= MostVariables && search.Constraints <= MostConstraints;

    void IAlgorithm.Reserve(Workspace workspace)
    {
        _model = new SqpModel(workspace);
        _reached = workspace.Population(1);
        _trials = workspace.Population(TrialsAtOnce);
        _reachedValues = workspace.ConstraintValues(_reached);
        _trialValues = workspace.ConstraintValues(_trials);
        _lengths = workspace.Array<double>(TrialsAtOnce);
        workspace.Search.RelaxesEqualities = false;
        workspace.PromiseToStayInBounds();
    }

    readonly void IAlgorithm.Start(SearchContext search)
    {
        search.Sample(_reached);
        search.Current = _reached;
    }

    readonly Batch IAlgorithm.Propose(SearchContext search) => _phase switch
    {
        Phase.Starting => _reached,
        Phase.Measuring => _model.Slopes.Probes,
        _ => _trials,
    };

    Step IAlgorithm.Accept(SearchContext search) => _phase switch
    {
        Phase.Starting => TakeStart(search),
        Phase.Measuring => TakeProbes(search),
        Phase.Searching => TakeSearch(search),
        Phase.Settling => TakeTinyStep(search),
        Phase.Restoring => TakeRestoration(search),
        _ => TakeClosing(search),
    };

    private static bool IsUsable(Score score) => double.IsFinite(score.Value) && double.IsFinite(score.Violation);

    /// <summary>A run of the least effort only seeks the nearest feasible point, and ignores the objective.</summary>
    private static bool IsProjecting(SearchContext search) => search.Effort == Efforts.Least;

    private Step TakeStart(SearchContext search)
    {
        _recordAtStart = search.Outermost.BestScore.Value;
        _sameWithin = 1e-5 * Math.Min(Math.Abs(_recordAtStart), Math.Abs(Score.Value - _recordAtStart));
        return IsUsable(Score) ? Measure(search) : Step.Converged;
    }

    private Step Measure(SearchContext search)
    {
        if (IsProjecting(search) && Score.Violation == 0)
        {
            return Step.Converged;
        }

        if (_iterations++ == 50 + (5 * search.Dimension))
        {
            return End(search);
        }

        _model.Slopes.Begin(search, Point);
        _phase = Phase.Measuring;
        return Step.Complete;
    }

    private Step TakeProbes(SearchContext search)
    {
        if (!_model.Slopes.Accept(search, Point, Score.Value, Values))
        {
            return Step.Partial;
        }

        bool isStuck = _model.Slopes.IsStuck(Values);
        bool hasDiscrete = !search.Box.Discrete.IsEmpty;
        if (((isStuck && !hasDiscrete) || _model.GradientLength == 0) && _model.Slopes.TryWiden())
        {
            return Measure(search);
        }

        // What only a discrete variable can mend is the business of the next run.
        if (isStuck && hasDiscrete)
        {
            return Step.Converged;
        }

        _model.Learn(search);
        return Aim(search);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Step Aim(SearchContext search)
    {
        _tried = 0;
        if (IsProjecting(search) || !_model.Plan(search, Point, Values))
        {
            return Score.Violation > 0 ? TryRestorations(search) : Recover(search);
        }

        _slope = _model.Weigh(Values);
        if (IsHopeless(search))
        {
            return Step.Converged;
        }

        double zoom = _model.Slopes.Zoom;
        if (RowAlgebra.MaxAbs(_model.Step) < 1e-9 * zoom || Math.Abs(_slope) < 1e-10 * zoom * _model.GradientLength)
        {
            return TryWholeStep(search, Phase.Settling);
        }

        _nextLength = 1;
        return _slope < 0 ? TryLengths(search) : Recover(search);
    }

    /// <summary>Whether the steps promise less and less, and either far less than it would take to beat another run, or just its value again.</summary>
    private bool IsHopeless(SearchContext search)
    {
        Score record = search.Outermost.BestScore;
        double behind = Score.Value - record.Value;
        double promise = Math.Abs(_slope) + _model.Penalty(Values);
        bool isFading = promise < _lastPromise;
        _lastPromise = promise;
        bool isRepeat = record.Value == _recordAtStart && promise + Math.Abs(behind) < _sameWithin;
        return record.Violation == 0 && isFading && !_model.IsFresh && (promise < 0.01 * behind || isRepeat);
    }

    private Step TryLengths(SearchContext search)
    {
        _trials.Count = _tried == 0 && search.BatchSize is not > 1 ? 1 : TrialsAtOnce;
        for (int i = 0; i < _trials.Count; i++, _nextLength *= Shortening)
        {
            PlaceTrial(search, i, _nextLength);
        }

        _phase = Phase.Searching;
        return Step.Partial;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Step TakeSearch(SearchContext search)
    {
        double merit = Score.Value + _model.Penalty(Values);
        double rise = 0, bestRise = 0;
        int best = -1;
        for (int i = 0; i < _trials.Count; i++)
        {
            rise = IsUsable(_trials.Scores[i]) ? _trials.Scores[i].Value + _model.Penalty(_trialValues[i]) - merit : double.NaN;
            if (rise <= Armijo * _lengths[i] * _slope && rise < bestRise)
            {
                best = i;
                bestRise = rise;
            }
        }

        if (best >= 0)
        {
            MoveTo(best);
            _model.Move(_lengths[best]);
            return Measure(search);
        }

        // The bottom of a parabola through the shortest trial.
        double shortest = _lengths[_trials.Count - 1];
        double fall = -_slope * shortest;
        _nextLength = shortest * (double.IsNaN(rise) ? 0.5 : Math.Clamp(fall / (2 * (rise + fall)), 0.1, 0.5));
        _tried += _trials.Count;
        return _tried < MostTrials ? TryLengths(search) : Recover(search);
    }

    private Step Recover(SearchContext search)
    {
        if (!_model.IsFresh)
        {
            _model.Reset(search);
            return Aim(search);
        }

        return _model.Slopes.TryWiden() ? Measure(search) : End(search);
    }

    private Step TakeTinyStep(SearchContext search)
    {
        if (!IsUsable(_trials.Scores[0]))
        {
            return End(search);
        }

        MoveTo(0);
        _model.Move(1);
        _tinySteps++;
        return Score.Violation == 0 || _tinySteps == 3 ? End(search) : Measure(search);
    }

    /// <summary>The linearized constraints contradict each other, so the objective must wait until they are nearer.</summary>
    private Step TryRestorations(SearchContext search)
    {
        _trials.Count = _tried == 0 ? 1 : TrialsAtOnce;
        _nextLength = _tried == 0 ? 1e-6 : _nextLength;
        for (int i = 0; i < _trials.Count; i++, _nextLength *= 20)
        {
            _model.PlanRestoration(search, Point, Values, softness: _nextLength, margin: IsProjecting(search) ? 1e-5 : SqpModel.Margin);
            PlaceTrial(search, i, 1);
        }

        _phase = Phase.Restoring;
        return Step.Partial;
    }

    private Step TakeRestoration(SearchContext search)
    {
        double before = _model.Slopes.Distance(Values), least = before;
        int best = -1;
        for (int i = 0; i < _trials.Count; i++)
        {
            double distance = _model.Slopes.Distance(_trialValues[i]);
            if (IsUsable(_trials.Scores[i]) && distance < least)
            {
                best = i;
                least = distance;
            }
        }

        // Where the real variables can do no more, another choice of the discrete ones is a better use of the gradients.
        bool hasStalled = before > 1e-4 && RowAlgebra.MaxAbs(_model.Step) < 1e-3 * before;
        if (hasStalled && !search.Box.Discrete.IsEmpty)
        {
            return Step.Converged;
        }

        _tried += _trials.Count;
        if (best < 0)
        {
            return _tried < MostRestorations ? TryRestorations(search) : End(search);
        }

        MoveTo(best);
        _slowRestorations += least > 0.9 * before ? 1 : 0;
        return _slowRestorations < 5 ? Measure(search) : End(search);
    }

    private Step End(SearchContext search)
    {
        _tried = 0;
        _nextLength = SqpModel.Margin;
        return Close(search);
    }

    /// <summary>Steps inside from a point that just misses the constraints, with the last gradients and a growing margin.</summary>
    private Step Close(SearchContext search)
    {
        double distance = _model.Slopes.Distance(Values);
        if (Score.Violation == 0 || distance is not (> 0 and < 1e-3) || _tried++ == MostClosings)
        {
            search.HasSettled = _tinySteps > 0 && Score.Violation == 0;
            return Step.Converged;
        }

        _nextLength *= 10;
        _model.PlanClosing(search, Point, Values, margin: _nextLength);
        return TryWholeStep(search, Phase.Closing);
    }

    private Step TakeClosing(SearchContext search)
    {
        if (!IsUsable(_trials.Scores[0]))
        {
            return Step.Converged;
        }

        MoveTo(0);
        return Close(search);
    }

    private Step TryWholeStep(SearchContext search, Phase phase)
    {
        _trials.Count = 1;
        PlaceTrial(search, 0, 1);
        _phase = phase;
        return Step.Partial;
    }

    private readonly void PlaceTrial(SearchContext search, int trial, double length)
    {
        Advance(_trials[trial], Point, _model.Step, search.Lower, search.Upper, search.Width, length);
        _lengths[trial] = length;
    }

    private readonly void MoveTo(int trial)
    {
        _reached.Set(0, _trials, trial);
        _trialValues[trial].CopyTo(Values);
    }

    /// <summary>A step that reaches a bound ends exactly on it, which a sum might miss by a rounding. A switch that is off needs that.</summary>
    [UpdateRule]
    private static double Advance(
        [Each] double x, [Each] double step, [Each] double lower, [Each] double upper, [Each] double width, double length)
    {
        double taken = length * step;
        double moved = BoxRules.Clamp(x + (taken * width), lower, upper);
        moved = taken <= (lower - x) / width ? lower : moved;
        return taken >= (upper - x) / width ? upper : moved;
    }
}
