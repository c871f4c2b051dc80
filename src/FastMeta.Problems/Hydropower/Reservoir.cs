using static System.FormattableString;

namespace FastMeta.Problems.Hydropower;

/// <summary>
/// A hydropower reservoir, to be run for the most energy: the application of the AHA paper (Zhao, Wang and Mirjalili, 2022,
/// section 5). The variables are the levels at the ends of the periods.
/// </summary>
public sealed class Reservoir
{
    private readonly Plant _plant;
    private readonly Period[] _periods;
    private readonly ReservoirModel _model;

    /// <summary>Checks and copies the tables. Both curves are straight between their rows.</summary>
    /// <param name="plant">The plant's constants.</param>
    /// <param name="storage">Two rows or more, rising in both columns, and covering every level limit.</param>
    /// <param name="tailwater">One row or more, rising in outflow. The level is constant beyond its ends.</param>
    /// <param name="periods">In order of time. The last one's least level says how much water must be left.</param>
    /// <exception cref="ReservoirException">A table has a fault.</exception>
    public Reservoir(Plant plant, IEnumerable<StoragePoint> storage, IEnumerable<TailwaterPoint> tailwater, IEnumerable<Period> periods)
    {
        ArgumentNullException.ThrowIfNull(plant);
        ArgumentNullException.ThrowIfNull(storage);
        ArgumentNullException.ThrowIfNull(tailwater);
        ArgumentNullException.ThrowIfNull(periods);
        StoragePoint[] stored = [.. storage];
        TailwaterPoint[] below = [.. tailwater];
        (_plant, _periods) = (plant, [.. periods]);
        TableChecks.Check(plant, stored, below, _periods);

        _model = new ReservoirModel(
            plant,
            new Curve([.. stored.Select(row => row.Level)], [.. stored.Select(row => row.Storage)]),
            new Curve([.. below.Select(row => row.Outflow)], [.. below.Select(row => row.Level)]),
            _periods);
        var space = new SearchSpace(_periods.Select((period, t) =>
            Variable.Real(Invariant($"L{t + 1}"), period.MinLevel, period.MaxLevel)));
        Problem = new Problem("hydropower", new Landscape(AnyObjective.From(_model), space, Optimum: null, Minimizer: null)
        {
            VariableMeanings = [.. _periods.Select(period => $"level at the end of {period.Label}")],
            ConstraintMeanings = [.. _periods.Select(period => $"least outflow in {period.Label}"), .. _periods.Select(period => $"least power in {period.Label}")],
        });
    }

    /// <summary>The problem over the levels. Its value is minus the energy in GWh; its constraints are every least outflow, then every least power.</summary>
    public Problem Problem { get; }

    /// <summary>Searches for the schedule with the most energy. If it finds no feasible one, it returns the one that misses the limits least.</summary>
    /// <remarks>With no budget and no algorithm, dynamic programming then refines it, which is what solves weekly and daily schedules.</remarks>
    /// <inheritdoc cref="Problem.Minimize"/>
    public Schedule Optimize(
        Budget budget = default, long seed = 0, AnyAlgorithm? algorithm = null, SearchOptions? options = null, CancellationToken cancellationToken = default)
    {
        bool refines = algorithm is null && budget is { Evaluations: null, Time: null, Target: null };
        Result found = Problem.Minimize(refines ? BudgetBeforeRefining : budget, seed, algorithm, options, cancellationToken);
        bool wasInterrupted = found.Stop is StopReason.Cancelled or StopReason.Observer;
        return refines && !wasInterrupted ? Refine(found.X, seed, progress: null, cancellationToken) : Simulate(found.X);
    }

    /// <summary>The budget of the search that <see cref="Optimize"/> refines. A longer one adds nothing that <see cref="Refine"/> does not find sooner.</summary>
    public Budget BudgetBeforeRefining => new() { Evaluations = 10_000 * Math.Min(_periods.Length, 12) };

    /// <summary>Improves a schedule, such as one from a search of your own, by dynamic programming.</summary>
    /// <param name="levels">The level at the end of each period, which must be within its limits.</param>
    /// <param name="seed">The same seed gives the same schedule.</param>
    /// <param name="progress">Hears the share of the work that is done.</param>
    /// <param name="cancellationToken">Ends the work with the best schedule so far.</param>
    public Schedule Refine(
        ReadOnlySpan<double> levels, long seed = 0, Action<double>? progress = null, CancellationToken cancellationToken = default)
    {
        // This refuses levels that are out of their limits.
        Simulate(levels);
        var search = new CorridorSearch(Problem, [.. _periods.Select(period => period.Days)], seed);
        return Simulate(search.Improve(levels.ToArray(), progress, cancellationToken));
    }

    /// <summary>Works out flows, power and energy from the level at the end of each period, which must be within its limits.</summary>
    public Schedule Simulate(ReadOnlySpan<double> levels)
    {
        if (levels.Length != _periods.Length)
        {
            throw new ArgumentException(
                Invariant($"There are {levels.Length} levels; there must be one for each of the {_periods.Length} periods."),
                nameof(levels));
        }

        var results = new PeriodResult[levels.Length];
        for (int t = 0; t < levels.Length; t++)
        {
            Period period = _periods[t];
            results[t] = levels[t] >= period.MinLevel && levels[t] <= period.MaxLevel
                ? _model.Describe(period, t == 0 ? _plant.InitialLevel : levels[t - 1], levels[t])
                : throw new ArgumentException(
                    Invariant($"The level of period '{period.Label}' is {levels[t]}; it must be from {period.MinLevel} to {period.MaxLevel}."),
                    nameof(levels));
        }

        return new Schedule(results);
    }
}
