namespace FastMeta.Cli.Running;

/// <summary>One finished run.</summary>
/// <param name="Seed">Its seed.</param>
/// <param name="Outcome">Its value, and why it ended.</param>
/// <param name="X">The best point.</param>
/// <param name="G">The constraint values there.</param>
/// <param name="Seconds">The time that it took.</param>
internal sealed record RunResult(long Seed, Outcome Outcome, double[] X, double[] G, double Seconds)
{
    /// <summary>The points evaluated, which may be fewer than the search was told of.</summary>
    public long Evaluations { get; init; } = Outcome.Evaluations;

    public StopReason Stop { get; init; } = Outcome.Stop;
}
