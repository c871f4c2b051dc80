namespace FastMeta.Fitting;

/// <summary>The cost of a residual.</summary>
public enum LossKind
{
    /// <summary>Its square.</summary>
    Squares,

    /// <summary>Its square up to the scale, and beyond that in proportion to its size.</summary>
    Huber,

    /// <summary>Its square while it is small, and beyond the scale in proportion to its logarithm.</summary>
    Cauchy,
}

/// <summary>The choices of a fit. None is needed.</summary>
public sealed record FitOptions
{
    /// <summary>Bounds and starts, for the parameters that have any.</summary>
    public IReadOnlyList<Parameter> Parameters { get; init; } = [];

    /// <summary>For each row, the factor of its squared residual: 1/σ² for a known error σ. A row of weight 0 does not count.</summary>
    public double[]? Weights { get; init; }

    /// <summary>The cost of a residual. Huber's and Cauchy's resist outliers.</summary>
    public LossKind Loss { get; init; }

    /// <summary>The weighted residual at which a robust loss leaves the square. By default it is estimated from the median residual.</summary>
    public double? Scale { get; init; }

    /// <summary>The algorithm of the search's last stage; by default <see cref="Optimizer.DefaultAlgorithm"/>.</summary>
    public AnyAlgorithm? Algorithm { get; init; }

    /// <summary>The evaluations or the time that the search gets. The refinement of its result is not counted.</summary>
    public Budget Budget { get; init; }

    /// <summary>The seed of the random numbers.</summary>
    public long Seed { get; init; }

    /// <summary>Called now and then with the share of the work that is done, from 0 to 1.</summary>
    public Action<double>? Progress { get; init; }
}
