using System.Text.Json.Serialization;
using static System.FormattableString;

namespace FastMeta;

/// <summary>Why a run ended.</summary>
public enum StopReason
{
    /// <summary>It has not ended.</summary>
    None,

    /// <summary>The evaluations were spent.</summary>
    Evaluations,

    /// <summary>The time was spent.</summary>
    Time,

    /// <summary>A feasible point reached the target.</summary>
    Target,

    /// <summary>The algorithm could do no more. That says nothing of feasibility, nor that the optimum is global.</summary>
    Converged,

    /// <summary>The cancellation token was cancelled.</summary>
    Cancelled,

    /// <summary>The observer asked to stop.</summary>
    Observer,

    /// <summary>The run came to its end, and every value had been NaN or infinitely bad.</summary>
    NoUsableValue,
}

/// <summary>What a run achieved. With several objectives, the best point is the one that was best in the first.</summary>
public readonly record struct Outcome
{
    /// <summary>The objective at the best point, or NaN if no value was usable. For a noisy objective it is a mean of fresh evaluations.</summary>
    [JsonRequired]
    [JsonIgnore(Condition = JsonIgnoreCondition.Never)]
    [JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
    public double Value { get; init; }

    /// <summary>
    /// The standard error of <see cref="Value"/> if the objective was taken to be noisy, and otherwise null. It is NaN if the
    /// run ended before the point was evaluated twice.
    /// </summary>
    [JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
    public double? StandardError { get; init; }

    /// <summary>The number of points evaluated.</summary>
    public long Evaluations { get; init; }

    /// <summary>Whether the best point has a usable value and meets every constraint. If not, it is the least-violating point.</summary>
    public bool Feasible { get; init; }

    /// <summary>The sum of the amounts by which the best point misses its constraints, equalities counted beyond their tolerance.</summary>
    [JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
    public double Violation { get; init; }

    /// <summary>Why the run ended.</summary>
    public StopReason Stop { get; init; }

    /// <summary>The value and the reason for stopping, on one line.</summary>
    public override string ToString() => $"{DescribeValue()} {DescribeRun()}";

    internal string DescribeValue() => StandardError is { } error ? Invariant($"{Value} ± {error:G2} (noisy)") : Invariant($"{Value}");

    internal string DescribeRun()
    {
        string warning = Feasible ? "" : Invariant($"; infeasible, violation {Violation}");
        return Invariant($"({Evaluations} evaluations, stop: {Stop}{warning})");
    }
}
