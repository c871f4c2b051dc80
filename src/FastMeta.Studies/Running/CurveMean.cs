using FastMeta.Studies.Storage;

namespace FastMeta.Studies.Running;

/// <summary>Averages a run's best value so far over the iterations that follow its first population.</summary>
internal sealed class CurveMean
{
    private double _sum;
    private long _iterations;
    private double _worstViolation;
    private bool _feasible = true;

    public void Observe(SearchProgress progress)
    {
        if (progress.Iteration > 0)
        {
            Outcome outcome = progress.Outcome;
            _sum += outcome.Value;
            _iterations++;
            _worstViolation = Math.Max(_worstViolation, outcome.Violation);
            _feasible &= outcome.Feasible;
        }
    }

    /// <summary>A mean that takes in an infeasible value is infeasible. A run too short for an iteration keeps its own value.</summary>
    public RunRecord Replace(RunRecord run) =>
        _iterations == 0 ? run : run with { Value = _sum / _iterations, Feasible = _feasible, Violation = _worstViolation };
}
