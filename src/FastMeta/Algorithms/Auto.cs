namespace FastMeta.Algorithms;

/// <summary>
/// The default algorithm. After a short first look it takes turns with differential evolution and CMA-ES, sized by the dimension
/// and the budget, and follows each run with a quasi-Newton finish. It restarts until the budget is spent.
/// </summary>
/// <remarks>The rules are set out in docs/auto.md. Below, n is the number of variables and left the evaluations that remain.</remarks>
[Algorithm("auto", "Automatic", "FastMeta", Revision = 2)]
public partial struct Auto : IAlgorithm
{
    // Evaluations per variable.
    private const double GlanceLength = 30, TrialFinishLength = 20, FinishLength = 200, LastLength = 100;

    private Portfolio _methods;
    private Leg _leg;
    private int _round;
    private double _glancesEnd;

    // In the order in which they come. After the last, a new round begins with Classic.
    private enum Leg
    {
        Start,
        Scout,
        Classic,
        Shade,
        Srtde,
        Glances,
        Cma,
    }

    /// <summary>The members that each run of differential evolution begins with.</summary>
    [Setting(0, Min = ShadeSearch.LeastPopulation, Automatic = "by dimension and budget")]
    public partial int Population { get; init; }

    void IAlgorithm.Reserve(Workspace workspace) => _methods = new Portfolio(workspace, Population);

    void IAlgorithm.Start(SearchContext search)
    {
        if (search.StartPoint is { } start)
        {
            _methods.Finish(Math.Min(search.Remaining / 2.0, FinishAllowance(search)), start);
        }
        else
        {
            BeginNextRun(search);
        }
    }

    readonly Batch IAlgorithm.Propose(SearchContext search) => _methods.Propose(search);

    Step IAlgorithm.Accept(SearchContext search)
    {
        Step step = _methods.Accept();
        if (step != Step.Converged)
        {
            return step;
        }

        if (!_methods.IsFinishing && CanFinish(search, search.Remaining))
        {
            _methods.Finish(FinishAllowance(search), _methods.LatestBest);
        }
        else
        {
            BeginNextRun(search);
        }

        return Step.Complete;
    }

    private readonly double FinishAllowance(SearchContext search) => _leg == Leg.Glances && !_methods.HasSetRecord
        ? TrialFinishLength * search.Dimension
        : Math.Max(FinishLength * search.Dimension, 0.05 * search.Remaining);

    private void BeginNextRun(SearchContext search)
    {
        bool hasUsableRecord = _leg != Leg.Start && search.BestScore.Value < double.PositiveInfinity;
        if (hasUsableRecord && search.Remaining < Math.Max(LastLength * search.Dimension, 0.02 * search.Budget))
        {
            _methods.Cma(0.8 * search.Remaining, _methods.Record, radius: 0.05);
        }
        else if (_leg == Leg.Glances && search.Evaluations < _glancesEnd)
        {
            Glance(search);
        }
        else
        {
            do
            {
                (_leg, _round) = _leg == Leg.Cma ? (Leg.Classic, _round + 1) : (_leg + 1, _round);
            }
            while (!TryBeginLeg(search));
        }
    }

    /// <summary>Begins the leg, unless it does not suit the problem or too little budget is left for it.</summary>
    private bool TryBeginLeg(SearchContext search)
    {
        double n = search.Dimension, left = search.Remaining;
        bool constrained = search.Constraints > 0;
        Row? start = _round == 0 ? search.StartPoint : null;
        double radius = start is null ? 1 : search.StartRadius;
        switch (_leg)
        {
            case Leg.Scout:
                // The finish cannot follow a constraint, so there CMA-ES must have time to converge by itself.
                double length = constrained ? Math.Min(0.9 * left, Math.Max(800 * n, 0.25 * left))
                    : CanFinish(search, left / 2) ? Math.Min(GlanceLength * n, 0.3 * left)
                    : left;
                _methods.Cma(length, start ?? _methods.Middle(search), radius);
                return true;
            case Leg.Classic when constrained && search.Equalities == 0 && left >= 1000 * n * n:
                _methods.Classic(0.9 * left, start, radius);
                return true;
            case Leg.Shade when left >= (constrained ? 300 : Math.Clamp(150 * n, 800, 4000)) * n:
                double allowance = constrained ? 0.7 * left : Math.Max(0.12 * left, 300 * n);
                _methods.Shade(allowance, Members(3.6, n, allowance), leastCrossover: constrained ? 0.7 : 0, start, radius);
                return true;
            case Leg.Srtde when !constrained && (_round == 0 || left >= 3000 * n):
                // With many variables, a glance seldom hits a small basin, and L-SRTDE has more use for the evaluations.
                double share = n > 20 ? 0.9 : 0.75;
                _methods.Srtde(share * left, Members(7.2, n, share * left), start, radius);
                return true;
            case Leg.Glances when !constrained && left >= 600 * n:
                _glancesEnd = search.Evaluations + (left / 3);
                Glance(search);
                return true;
            case Leg.Cma:
                // Doubled each round, as long as that leaves enough generations to converge.
                double doubled = 3.0 * CmaRates.DefaultPopulation(search.Dimension) * (1 << Math.Min(_round, 6));
                _methods.Cma(0.9 * left, start: null, radius: 1, population: Math.Min(doubled, left / (100 + (5 * n))));
                return true;
            default:
                return false;
        }
    }

    /// <summary>A short, narrow run from anywhere, which may fall into a basin too small for a population to notice.</summary>
    private void Glance(SearchContext search) =>
        _methods.Cma(GlanceLength * search.Dimension, _methods.Anywhere(search), radius: 0.2 * KernelMath.Exp10(-search.Random.Uniform()));

    /// <summary>A first gradient takes two evaluations for each variable.</summary>
    private static bool CanFinish(SearchContext search, double evaluations) => evaluations >= 3 * search.Dimension;

    /// <summary>So many members for each variable at 100 evaluations per variable, and as many more for each tenfold budget.</summary>
    private static double Members(double perVariable, double dimension, double evaluations) =>
        perVariable * Math.Max(3, dimension * (KernelMath.Log10(evaluations / dimension) - 1));
}
