using System.Collections;
using System.Text.Json.Serialization;
using FastMeta.Json;
using static System.FormattableString;

namespace FastMeta;

/// <summary>
/// The best trade-offs that a search found between several objectives: feasible points with distinct values, of which none is at
/// least as good as another in every objective. They are sorted by their first value. If no point was feasible it holds the one that
/// came nearest, and if none had usable values it is empty.
/// </summary>
[JsonConverter(typeof(FastMetaJsonConverter))]
public sealed class Front : IReadOnlyList<FrontPoint>
{
    private readonly FrontPoint[] _points;

    internal Front(IEnumerable<FrontPoint> points, IReadOnlyList<Goal> goals)
    {
        _points = [.. points.OrderBy(point => point.Values[0])];
        Goals = goals;
    }

    /// <summary>The number of points, at most <see cref="SearchOptions.FrontSize"/>.</summary>
    public int Count => _points.Length;

    /// <summary>Whether each objective was minimized or maximized.</summary>
    public IReadOnlyList<Goal> Goals { get; }

    /// <summary>Whether there are points and they meet every constraint.</summary>
    public bool Feasible => Count > 0 && Violation == 0;

    /// <summary>If no point was feasible, the sum of the amounts by which the nearest one misses its constraints; otherwise 0.</summary>
    public double Violation { get; internal init; }

    /// <inheritdoc cref="Outcome.Evaluations"/>
    public long Evaluations { get; internal init; }

    /// <inheritdoc cref="Outcome.Stop"/>
    public StopReason Stop { get; internal init; }

    /// <inheritdoc cref="Result.Vectorized"/>
    public bool Vectorized { get; internal init; }

    /// <summary>The point nearest to the best values of all objectives, once each is scaled by its range over the front.</summary>
    /// <exception cref="InvalidOperationException">The front is empty.</exception>
    public FrontPoint Compromise
    {
        get
        {
            RequirePoints();
            double[] squares = new double[Count];
            for (int m = 0; m < Goals.Count; m++)
            {
                // In halves, so that no difference overflows.
                double[] halves = Array.ConvertAll(_points, point => Minimized(point, m) / 2);
                double least = halves.Min(), range = halves.Max() - least;
                for (int i = 0; i < Count && range > 0; i++)
                {
                    double share = (halves[i] - least) / range;
                    squares[i] += share * share;
                }
            }

            return _points[Array.IndexOf(squares, squares.Min())];
        }
    }

    /// <summary>One point.</summary>
    public FrontPoint this[int index] => _points[index];

    /// <summary>The point that is best in one objective, counted from 0.</summary>
    /// <exception cref="InvalidOperationException">The front is empty.</exception>
    public FrontPoint Best(int objective)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(objective);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(objective, Goals.Count);
        RequirePoints();
        return _points.MinBy(point => Minimized(point, objective))!;
    }

    /// <summary>The volume that the front dominates, up to a reference point; 0 if it is not feasible. See <see cref="Indicators.Hypervolume"/>.</summary>
    /// <param name="reference">A value for each objective that is somewhat worse than any of interest: lower, for one that is maximized.</param>
    public double Hypervolume(params ReadOnlySpan<double> reference)
    {
        if (reference.Length != Goals.Count)
        {
            throw new ArgumentException(
                Invariant($"The reference point has {reference.Length} values, and there are {Goals.Count} objectives."),
                nameof(reference));
        }

        return Indicators.Hypervolume(Feasible ? _points.Select(point => Minimized(point.Values)) : [], Minimized(reference.ToArray()));
    }

    /// <inheritdoc/>
    public IEnumerator<FrontPoint> GetEnumerator() => _points.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The number of points, the compromise and the reason for stopping, on one line.</summary>
    public override string ToString()
    {
        string run = Invariant($"({Evaluations} evaluations, stop: {Stop})");
        if (Feasible)
        {
            return Invariant($"{Count} {(Count == 1 ? "point" : "points")}, with the compromise {Compromise} {run}");
        }

        return Count == 0
            ? $"No point with usable values {run}"
            : Invariant($"No feasible point; the nearest, with violation {Violation}, is {this[0]} {run}");
    }

    private double Minimized(FrontPoint point, int objective) => Goals[objective].Sign() * point.Values[objective];

    private double[] Minimized(double[] values) => [.. values.Select((value, m) => Goals[m].Sign() * value)];

    private void RequirePoints()
    {
        if (Count == 0)
        {
            throw new InvalidOperationException("The front is empty: no evaluation has given finite values for all objectives.");
        }
    }
}
