using System.Runtime.CompilerServices;

namespace FastMeta;

/// <summary>The scratch space for choosing among members with several objectives. Nothing in it outlasts a call of the algorithm, so checkpoints omit it.</summary>
internal sealed class Selection(SearchContext search, int capacity)
{
    public FrontSorter Sorter { get; } = new(capacity);

    /// <summary>An algorithm that wants one sets it when it reserves.</summary>
    public Contribution Contribution { get; init; } = null!;

    /// <inheritdoc cref="Contribution"/>
    public CrowdingDistance Crowding { get; init; } = null!;

    public Extent Extent { get; } = new(search.Objectives);

    /// <summary>Whether each member survives.</summary>
    public bool[] Kept { get; } = new bool[capacity];

    /// <summary>Room for an index per member.</summary>
    public int[] Indices { get; } = new int[capacity];

    /// <summary>The violation by which a member is ranked: infinite if any of its objectives is unusable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ViolationOf(Score score) => score.Value < double.PositiveInfinity ? search.Violation(score) : double.PositiveInfinity;

    /// <summary>Sorts the members, so that the <see cref="Sorter"/> can give their fronts, and marks none as kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin(Population population, Span<int> order)
    {
        ReadOnlySpan<Score> scores = population.Scores;
        Span<double> violations = Sorter.Violations;
        for (int i = 0; i < scores.Length; i++)
        {
            violations[i] = ViolationOf(scores[i]);
        }

        Kept.AsSpan(0, scores.Length).Clear();
        Sorter.Begin(population.ObjectiveValues!, order);
    }
}
