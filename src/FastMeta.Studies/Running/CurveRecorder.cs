using FastMeta.Studies.Plans;
using FastMeta.Studies.Storage;

namespace FastMeta.Studies.Running;

/// <summary>
/// Notes a run's first feasible value, its best after the last iteration that ends within each of <see cref="Curve.Marks"/>,
/// and each iteration that reaches another of <see cref="Curve.Targets"/>.
/// </summary>
internal sealed class CurveRecorder(ProblemEntry problem)
{
    private readonly List<(long Evaluations, double Error)> _steps = [];
    private readonly long? _budget = problem.Evaluations;
    private readonly double _optimum = problem.Optimum ?? 0;
    private (long Evaluations, double Value) _best = (0, double.PositiveInfinity);
    private int _targetsReached = problem.Optimum is null ? Curve.Targets.Count : 0;
    private int _mark = -1;
    private double _markPosition = -1;

    public void Observe(SearchProgress progress)
    {
        Outcome outcome = progress.Outcome;
        double position = _budget is null ? progress.Share : outcome.Evaluations;
        if (position > _markPosition)
        {
            Note();
            while (position > _markPosition)
            {
                _mark++;
                _markPosition = PositionOf(_mark);
            }
        }

        if (outcome.Feasible && outcome.Value < _best.Value)
        {
            _best = (outcome.Evaluations, outcome.Value);
            if (ReachesAnotherTarget() || _steps.Count == 0)
            {
                Note();
            }
        }
    }

    public Curve Finish()
    {
        Note();
        return new Curve([.. _steps]);
    }

    private bool ReachesAnotherTarget()
    {
        int before = _targetsReached;
        while (_targetsReached < Curve.Targets.Count && _best.Value - _optimum <= Curve.Targets[_targetsReached])
        {
            _targetsReached++;
        }

        return _targetsReached > before;
    }

    private void Note()
    {
        if (_best.Evaluations > (_steps.Count == 0 ? 0 : _steps[^1].Evaluations))
        {
            _steps.Add((_best.Evaluations, _best.Value - _optimum));
        }
    }

    private double PositionOf(int mark)
    {
        if (mark >= Curve.Marks.Count)
        {
            return double.PositiveInfinity;
        }

        return _budget is { } budget ? Curve.EvaluationsAt(Curve.Marks[mark], budget) : Curve.Marks[mark];
    }
}
