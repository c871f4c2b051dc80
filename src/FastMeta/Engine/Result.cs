using static System.FormattableString;

namespace FastMeta;

/// <summary>The best point of a run, with its <see cref="Outcome"/>.</summary>
public sealed class Result
{
    private readonly SearchSpace _space;
    private readonly Outcome _outcome;

    internal Result(SearchSpace space, ReadOnlySpan<double> best, Outcome outcome) => (_space, X, _outcome) = (space, best.ToArray(), outcome);

    /// <summary>The best point, in an array of its own.</summary>
    public double[] X { get; }

    /// <inheritdoc cref="Outcome.Value"/>
    public double Value => _outcome.Value;

    /// <inheritdoc cref="Outcome.StandardError"/>
    public double? StandardError => _outcome.StandardError;

    /// <inheritdoc cref="Outcome.Evaluations"/>
    public long Evaluations => _outcome.Evaluations;

    /// <inheritdoc cref="Outcome.Feasible"/>
    public bool Feasible => _outcome.Feasible;

    /// <inheritdoc cref="Outcome.Violation"/>
    public double Violation => _outcome.Violation;

    /// <inheritdoc cref="Outcome.Stop"/>
    public StopReason Stop => _outcome.Stop;

    /// <summary>Whether a generated kernel did the work. If not, the objective's own code was called for each candidate.</summary>
    public bool Vectorized { get; internal init; }

    /// <summary>The best point's value of the variable with this name.</summary>
    public double this[string name] => X[_space.IndexOf(name)];

    /// <summary>The value, the first variables and the reason for stopping, on one line.</summary>
    public override string ToString()
    {
        const int Shown = 10;
        string point = string.Join(", ", X.Take(Shown).Select((x, j) => Invariant($"{_space[j].Name} = {x}"))) + (X.Length > Shown ? ", ..." : "");
        string warning = Feasible ? "" : Invariant($"; infeasible, violation {Violation}");
        string noise = StandardError is { } error ? Invariant($" ± {error:G2} (noisy)") : "";
        return Invariant($"{Value}{noise} at {point} ({Evaluations} evaluations, stop: {Stop}{warning})");
    }
}
