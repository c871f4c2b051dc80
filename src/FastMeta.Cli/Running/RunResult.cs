namespace FastMeta.Cli.Running;

/// <summary>One finished run: its best point X, the constraint values G there, and the rest as in an <see cref="Outcome"/>.</summary>
internal sealed record RunResult(long Seed, double[] X, double Value, bool Feasible, double Violation, long Evaluations, StopReason Stop)
{
    public double[] G { get; init; } = [];

    /// <summary>With several objectives this is the result, and the best point is only that of the first.</summary>
    public Front? Front { get; init; }

    public double Seconds { get; init; }

    /// <inheritdoc cref="Outcome.StandardError"/>
    public double? StandardError { get; init; }

    public static RunResult From(long seed, ReadOnlySpan<double> x, Outcome outcome) =>
        new(seed, x.ToArray(), outcome.Value, outcome.Feasible, outcome.Violation, outcome.Evaluations, outcome.Stop) { StandardError = outcome.StandardError };
}
