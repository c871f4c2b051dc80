using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>
/// One iteration's birds by their way of foraging: territorial with each kind of flight, then guided with each. Building the
/// candidates way by way spares the processor a wrong guess for each bird.
/// </summary>
[AlgorithmState]
internal partial struct Foraging
{
    public const int FirstGuided = Flight.Kinds, Ways = 2 * Flight.Kinds;

    private int[] _wayOf;
    private int[] _counts;

    // Each way has room for all the birds.
    private int[] _lists;

    public Foraging(Workspace workspace, int birds)
    {
        _wayOf = workspace.Array<int>(birds);
        _counts = workspace.Array<int>(Ways);
        _lists = workspace.Array<int>((long)Ways * birds);
    }

    public static FlightKind KindOf(int way) => (FlightKind)(way % Flight.Kinds);

    public readonly int WayOf(int bird) => _wayOf[bird];

    public readonly ReadOnlySpan<int> Birds(int way) => _lists.AsSpan(way * _wayOf.Length, _counts[way]);

    /// <summary>Gives each of the first birds one of the ways, all equally likely.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public readonly void Draw(int birds, RandomSource random)
    {
        (int[] wayOf, int[] counts, int[] lists) = (_wayOf, _counts, _lists);
        counts.AsSpan(0, Ways).Clear();
        for (int bird = 0; bird < birds; bird++)
        {
            int way = wayOf[bird] = random.Index(Ways);
            lists[(way * wayOf.Length) + counts[way]++] = bird;
        }
    }
}
