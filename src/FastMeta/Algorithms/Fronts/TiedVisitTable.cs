using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>
/// MOAHA's visit table. Unlike <see cref="VisitTable"/> it can list the sources that tie. Only the order within a row is used, and
/// ageing keeps that, so time stamps stand for the levels: a promotion is above all earlier levels, and a visit below them.
/// </summary>
[AlgorithmState]
internal partial struct TiedVisitTable
{
    // When each bird last visited each source, and when each source last improved. 0 means never.
    private long[] _visits;
    private long[] _promotions;
    private long _clock;

    public TiedVisitTable(Workspace workspace, int birds)
    {
        _visits = workspace.Array<long>((long)birds * birds);
        _promotions = workspace.Array<long>(birds);
    }

    public void Start()
    {
        _visits.AsSpan().Clear();
        _promotions.AsSpan().Clear();
        _clock = 0;
    }

    public void Visit(int bird, int source) => _visits[(bird * _promotions.Length) + source] = ++_clock;

    public void Promote(int source) => _promotions[source] = ++_clock;

    /// <summary>The other birds' sources that have this bird's highest level, listed in <paramref name="room"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly ReadOnlySpan<int> Highest(int bird, Span<int> room)
    {
        ReadOnlySpan<long> visits = _visits.AsSpan(bird * _promotions.Length, _promotions.Length);
        long highest = long.MinValue;
        int count = 0;
        for (int source = 0; source < visits.Length; source++)
        {
            long level = _promotions[source] > visits[source] ? _promotions[source] : -visits[source];
            if (source != bird && level >= highest)
            {
                count = level > highest ? 0 : count;
                highest = level;
                room[count++] = source;
            }
        }

        return room[..count];
    }
}
