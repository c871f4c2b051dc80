using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>AHA's visit table, which says where a guided bird goes next.</summary>
/// <remarks>
/// The paper keeps N by N visit levels, and spends a pass over a row or the whole table on each move. But only the order
/// within a row is ever used: ageing keeps it, a visit moves a source to the very back, and an improvement moves it to the
/// very front of every row. So a bird goes to the latest improvement that it has not visited since, or else to the source
/// that it has left alone the longest. Queues and time stamps give those targets with no pass.
/// </remarks>
[AlgorithmState]
internal partial struct VisitTable
{
    // One ring for each bird, longest unvisited first, and a last one of all sources, latest improvement last.
    // In each, the entry after the last source is the ring's head.
    private Entry[] _entries;

    // For each bird, a time at which it had visited every improvement.
    private long[] _caughtUp;
    private long _clock;

    public VisitTable(Workspace workspace, int birds)
    {
        _entries = workspace.Array<Entry>((birds + 1L) * (birds + 1L));
        _caughtUp = workspace.Array<long>(birds);
    }

    private readonly int Head => _caughtUp.Length;

    /// <summary>Makes all levels equal. The better source wins such a tie, and no source changes without being promoted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start(ReadOnlySpan<int> bestFirst)
    {
        _clock = 0;
        _caughtUp.AsSpan().Clear();
        Span<Entry> all = Ring(Head);
        int previous = Head;
        foreach (int source in bestFirst)
        {
            all[previous].Next = source;
            all[source] = new Entry { Previous = previous, Next = Head };
            previous = source;
        }

        (all[Head].Previous, all[Head].Time) = (previous, 0);
        for (int bird = 0; bird < Head; bird++)
        {
            all.CopyTo(Ring(bird));
            Unlink(Ring(bird), bird);
        }
    }

    /// <summary>Returns the source with the bird's highest visit level, and resets that level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Visit(int bird)
    {
        Span<Entry> visits = Ring(bird), improvements = Ring(Head);
        int target = improvements[Head].Previous;
        long since = _caughtUp[bird];
        while (improvements[target].Time > since && (target == bird || visits[target].Time >= improvements[target].Time))
        {
            target = improvements[target].Previous;
        }

        if (improvements[target].Time <= since)
        {
            _caughtUp[bird] = _clock;
            target = visits[Head].Next;
        }

        MoveToEnd(visits, target, _clock);
        return target;
    }

    /// <summary>Gives a source the highest visit level of every other bird.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Promote(int source) => MoveToEnd(Ring(Head), source, ++_clock);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Unlink(Span<Entry> ring, int source)
    {
        (int previous, int next) = (ring[source].Previous, ring[source].Next);
        ring[previous].Next = next;
        ring[next].Previous = previous;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void MoveToEnd(Span<Entry> ring, int source, long time)
    {
        Unlink(ring, source);
        int head = ring.Length - 1, last = ring[head].Previous;
        ring[source] = new Entry { Previous = last, Next = head, Time = time };
        ring[last].Next = source;
        ring[head].Previous = source;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Span<Entry> Ring(int owner) => _entries.AsSpan(owner * (Head + 1), Head + 1);

    internal struct Entry
    {
        public int Previous;
        public int Next;
        public long Time;
    }
}
