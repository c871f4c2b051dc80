using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace FastMeta;

/// <summary>The best point of a run, with its <see cref="Outcome"/>. It goes through System.Text.Json and back, NaN included.</summary>
public sealed class Result
{
    private readonly Outcome _outcome;

    /// <summary>For System.Text.Json, whose generated contexts can call only a public constructor.</summary>
    /// <exception cref="JsonException">The point is missing, or the names do not match it.</exception>
    [JsonConstructor]
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Result(
        double[] x, double value, long evaluations, bool feasible, double violation, StopReason stop,
        double? standardError = null, bool vectorized = false, IReadOnlyList<string>? names = null)
    {
        X = x ?? throw new JsonException("A Result needs its point, X.");
        Vectorized = vectorized;
        _outcome = new Outcome
        {
            Value = value,
            StandardError = standardError,
            Evaluations = evaluations,
            Feasible = feasible,
            Violation = violation,
            Stop = stop,
        };
        try
        {
            Names = VariableNames.For(x, names);
        }
        catch (ArgumentException refusal)
        {
            throw new JsonException(refusal.Message, refusal);
        }
    }

    internal Result(SearchSpace space, ReadOnlySpan<double> best, Outcome outcome)
    {
        X = best.ToArray();
        Names = space.Names;
        _outcome = outcome;
    }

    /// <summary>The best point, in an array of its own.</summary>
    public double[] X { get; }

    /// <inheritdoc cref="Outcome.Value"/>
    [JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
    public double Value => _outcome.Value;

    /// <inheritdoc cref="Outcome.StandardError"/>
    [JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
    public double? StandardError => _outcome.StandardError;

    /// <inheritdoc cref="Outcome.Evaluations"/>
    public long Evaluations => _outcome.Evaluations;

    /// <inheritdoc cref="Outcome.Feasible"/>
    public bool Feasible => _outcome.Feasible;

    /// <inheritdoc cref="Outcome.Violation"/>
    [JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
    public double Violation => _outcome.Violation;

    /// <inheritdoc cref="Outcome.Stop"/>
    public StopReason Stop => _outcome.Stop;

    /// <summary>Whether a generated kernel did the work. If not, the objective's own code was called for each candidate.</summary>
    public bool Vectorized { get; internal init; }

    /// <summary>The names of the variables, in the order of <see cref="X"/>.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The best point's value of the variable with this name.</summary>
    public double this[string name] => X[VariableNames.IndexOf(Names, name)];

    /// <summary>The value, the first variables and the reason for stopping, on one line.</summary>
    public override string ToString() => $"{_outcome.DescribeValue()} at {VariableNames.Describe(Names, X)} {_outcome.DescribeRun()}";
}
