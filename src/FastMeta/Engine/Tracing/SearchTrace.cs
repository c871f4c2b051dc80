namespace FastMeta;

/// <summary>One iteration of a <see cref="SearchTrace"/>.</summary>
public sealed record TracePoint
{
    /// <inheritdoc cref="SearchProgress.Iteration"/>
    public long Iteration { get; internal init; }

    /// <summary>The best value so far and the count of evaluations: the convergence curve.</summary>
    public Outcome Outcome { get; internal init; }

    /// <inheritdoc cref="SearchProgress.MeanValue"/>
    public double MeanValue { get; internal init; }

    /// <inheritdoc cref="SearchProgress.Diversity"/>
    public double Diversity { get; internal init; }

    /// <summary>
    /// The first two coordinates of up to 100 members: the search history. Member 0 gives the trajectory. With one variable, Y is 0.
    /// </summary>
    public IReadOnlyList<(double X, double Y)> Members { get; internal init; } = [];
}

/// <summary>
/// Records what the papers plot of one run. Pass <see cref="Observe"/> as the <see cref="SearchOptions.Observer"/>. A long run is
/// thinned evenly, so memory does not grow with the budget.
/// </summary>
public sealed class SearchTrace
{
    private const int MostMembers = 100;

    private readonly List<TracePoint> _points = [];
    private readonly int _capacity;
    private long _seen;
    private long _spacing = 1;
    private long _lastEvaluations;
    private double _greatestDiversity;

    /// <summary>Creates an empty trace.</summary>
    /// <param name="capacity">The most iterations to keep, at least 2.</param>
    public SearchTrace(int capacity = 2000)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(capacity, 2);
        _capacity = capacity;
    }

    /// <summary>The recorded iterations of the latest run, in order, always with its first and last.</summary>
    public IReadOnlyList<TracePoint> Points => _points;

    /// <summary>
    /// The percentage of exploration: a point's diversity over the run's greatest (the AFT paper's eq. 24). Exploitation is 100
    /// less this. It is final only when the run has ended.
    /// </summary>
    public double Exploration(TracePoint point) => _greatestDiversity > 0 ? 100 * (point.Diversity / _greatestDiversity) : 0;

    /// <summary>Records an iteration.</summary>
    public void Observe(SearchProgress progress)
    {
        if (progress.Iteration == 0 || progress.Outcome.Evaluations <= _lastEvaluations)
        {
            _points.Clear();
            (_seen, _spacing, _greatestDiversity) = (0, 1, 0);
        }

        // The newest point is always kept, and gives way to the next unless it falls on the spacing.
        if (_seen > 0 && (_seen - 1) % _spacing != 0)
        {
            _points.RemoveAt(_points.Count - 1);
        }

        if (_points.Count == _capacity)
        {
            int index = 0;
            _points.RemoveAll(_ => index++ % 2 == 1);
            _spacing *= 2;
        }

        TracePoint point = Capture(progress);
        _points.Add(point);
        (_seen, _lastEvaluations) = (_seen + 1, point.Outcome.Evaluations);
        _greatestDiversity = Math.Max(_greatestDiversity, point.Diversity);
    }

    private static TracePoint Capture(SearchProgress progress)
    {
        var members = new (double, double)[Math.Min(progress.Count, MostMembers)];
        for (int i = 0; i < members.Length; i++)
        {
            ReadOnlySpan<double> x = progress.Member(i);
            members[i] = (x[0], x.Length > 1 ? x[1] : 0);
        }

        return new TracePoint
        {
            Iteration = progress.Iteration,
            Outcome = progress.Outcome,
            MeanValue = progress.MeanValue(),
            Diversity = progress.Diversity(),
            Members = members,
        };
    }
}
