using static System.FormattableString;

namespace FastMeta.Algorithms;

/// <summary>
/// Sequential quadratic programming on gradients measured by differences, restarted until the budget is spent. It solves smooth
/// problems with constraints in few evaluations. It takes at most 128 free variables and 1,024 constraints.
/// </summary>
[Algorithm("sqp", "SQP with restarts", "Powell, Lecture Notes in Mathematics 630 (1978)")]
public partial struct Sqp : IAlgorithm
{
    private Mixer _mixer;
    private Portfolio _portfolio;

    /// <summary>The most runs that go side by side to fill a batch.</summary>
    [Setting(0, Min = 1, Max = Finishers.Most, Automatic = "enough for the batch size")]
    public partial int Population { get; init; }

    void IAlgorithm.Reserve(Workspace workspace)
    {
        if (!SqpRun.Fits(workspace.Search))
        {
            throw new ArgumentException(
                Invariant($"SQP keeps full matrices, so it takes at most {SqpRun.MostVariables} free variables and {SqpRun.MostConstraints} constraints, ")
                + Invariant($"not {workspace.Dimension} and {workspace.Search.Constraints}. Use auto."));
        }

        _mixer = new Mixer(workspace);
        _portfolio = new Portfolio(workspace, Toolbox.PaddingOnly(workspace), Finishers.OfSqp(workspace, Population));
    }

    void IAlgorithm.Start(SearchContext search)
    {
        _mixer.Start(search);
        _portfolio.Start(search, Kind.RestartsOnly);
    }

    Batch IAlgorithm.Propose(SearchContext search)
    {
        _mixer.Clear();
        return _portfolio.Propose(search, ref _mixer);
    }

    Step IAlgorithm.Accept(SearchContext search)
    {
        Step step = _portfolio.Accept(search, ref _mixer);
        return _mixer.HasSeenEverything ? Step.Converged : step;
    }
}
