using static System.FormattableString;

namespace FastMeta.Problems;

public sealed partial class Problem
{
    /// <summary>The reference point of <see cref="Hypervolume"/> in each objective, where the ideal is 0 and the nadir 1.</summary>
    public static double HypervolumeReference => 1.1;

    /// <summary>The number of objectives.</summary>
    public int Objectives => _landscape.Objective.Objectives;

    /// <summary>With several objectives: the least value of each over the true front, or empty if that is unknown.</summary>
    public ReadOnlySpan<double> Ideal => _landscape.Ideal;

    /// <summary>With several objectives: the greatest value of each over the true front, or empty if that is unknown.</summary>
    public ReadOnlySpan<double> Nadir => _landscape.Nadir;

    /// <summary>A problem with several objectives, on the scale that <see cref="Hypervolume"/> and studies need.</summary>
    /// <param name="ideal">The least value of each objective. An estimate will do.</param>
    /// <param name="nadir">The greatest value of each that is of interest.</param>
    /// <exception cref="InvalidOperationException">It has one objective.</exception>
    public Problem WithScale(ReadOnlySpan<double> ideal, ReadOnlySpan<double> nadir)
    {
        if (Objectives == 1)
        {
            throw new InvalidOperationException($"An ideal and a nadir are for several objectives, and {Id} has one.");
        }

        if (ideal.Length != Objectives || nadir.Length != Objectives)
        {
            throw new ArgumentException(
                Invariant($"The ideal has {ideal.Length} values and the nadir {nadir.Length}; each must have {Objectives}."),
                nameof(ideal));
        }

        for (int m = 0; m < ideal.Length; m++)
        {
            if (nadir[m] - ideal[m] is not (> 0 and <= double.MaxValue))
            {
                throw new ArgumentException(
                    Invariant($"nadir[{m}] is {nadir[m]} and ideal[{m}] is {ideal[m]}; both must be finite, and the nadir the greater."),
                    nameof(nadir));
            }
        }

        return new Problem(Id, _landscape with { Ideal = [.. ideal], Nadir = [.. nadir] }) { Name = Name, Source = Source };
    }

    /// <summary>Runs an algorithm for several objectives once.</summary>
    /// <inheritdoc cref="Optimizer.FindFront{TObjective}"/>
    public Front FindFront(
        Budget budget = default, long seed = 0, AnyAlgorithm? algorithm = null, SearchOptions? options = null, CancellationToken cancellationToken = default) =>
        _landscape.Objective.FindFront(Space, budget, seed, algorithm, options, cancellationToken);

    /// <summary>
    /// Scores a front of this problem: its hypervolume after (f - ideal) / (nadir - ideal), up to <see cref="HypervolumeReference"/>
    /// in each objective. Larger is better, and a front that is not feasible gets 0.
    /// </summary>
    /// <exception cref="InvalidOperationException">The <see cref="Ideal"/> and the <see cref="Nadir"/> are unknown.</exception>
    public double Hypervolume(Front front)
    {
        ArgumentNullException.ThrowIfNull(front);
        if (_landscape is not { Ideal: { } ideal, Nadir: { } nadir })
        {
            throw new InvalidOperationException($"The ideal and the nadir of {Id} are unknown. Give them to WithScale, or give Front.Hypervolume a reference point.");
        }

        if (front.Goals.Count != Objectives || front.Goals.Contains(Goal.Maximize))
        {
            throw new ArgumentException(Invariant($"A front of {Id} must have {Objectives} objectives, all minimized."), nameof(front));
        }

        double[] Scaled(FrontPoint point) => [.. point.Values.Select((value, m) => (value - ideal[m]) / (nadir[m] - ideal[m]))];
        return front.Feasible ? Indicators.Hypervolume(front.Select(Scaled), [.. ideal.Select(_ => HypervolumeReference)]) : 0;
    }
}
