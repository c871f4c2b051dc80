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
    // For each bird, a ring of the other sources in the order of its visits.
    private Link[] _visits;

    // A ring of all sources in the order of their improvements, and a last entry that stands between the latest and the first.
    private Link[] _improvements;
    private Visitor[] _visitors;
    private long _clock;

    public VisitTable(Workspace workspace, int birds)
    {
        _visits = workspace.Array<Link>((long)birds * birds);
        _improvements = workspace.Array<Link>(birds + 1L);
        _visitors = workspace.Array<Visitor>(birds);
    }

    private readonly int Count => _visitors.Length;

    /// <summary>Makes all levels equal. The better source wins such a tie, and no source changes without being promoted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start(ReadOnlySpan<int> bestFirst)
    {
        _clock = 0;
        for (int rank = 0; rank < Count; rank++)
        {
            int previous = bestFirst[(rank + Count - 1) % Count];
            int next = bestFirst[(rank + 1) % Count];
            _improvements[bestFirst[rank]] = new Link { Previous = previous, Next = next };
        }

        for (int bird = 0; bird < Count; bird++)
        {
            _improvements.AsSpan(0, Count).CopyTo(VisitsOf(bird));
            Unlink(VisitsOf(bird), bird);
            _visitors[bird] = new Visitor { LongestUnvisited = bestFirst[bestFirst[0] == bird ? 1 : 0] };
        }

        InsertBefore(_improvements, Count, bestFirst[0], time: 0);
    }

    /// <summary>Returns the source with the bird's highest visit level, and resets that level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Visit(int bird)
    {
        ref Visitor visitor = ref _visitors[bird];
        int improved = visitor.CaughtUp < _clock ? VisitImprovement(bird) : -1;
        if (improved >= 0)
        {
            return improved;
        }

        // Turning the ring makes its first source its last.
        int target = visitor.LongestUnvisited;
        visitor.LongestUnvisited = _visits[(bird * Count) + target].Next;
        return target;
    }

    /// <summary>Gives a source the highest visit level of every other bird.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Promote(int source)
    {
        Unlink(_improvements, source);
        InsertBefore(_improvements, source, Count, ++_clock);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Unlink(Span<Link> ring, int source)
    {
        (int previous, int next) = (ring[source].Previous, ring[source].Next);
        ring[previous].Next = next;
        ring[next].Previous = previous;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void InsertBefore(Span<Link> ring, int source, int next, long time)
    {
        int previous = ring[next].Previous;
        ring[source] = new Link { Previous = previous, Next = next, Time = time };
        ring[previous].Next = source;
        ring[next].Previous = source;
    }

    /// <summary>Visits the latest improvement that the bird has not seen, or returns -1 if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private readonly int VisitImprovement(int bird)
    {
        ref Visitor visitor = ref _visitors[bird];
        Span<Link> visits = VisitsOf(bird), improvements = _improvements;
        for (int source = improvements[Count].Previous; improvements[source].Time > visitor.CaughtUp; source = improvements[source].Previous)
        {
            if (source == bird || visits[source].Time >= improvements[source].Time)
            {
                continue;
            }

            if (source == visitor.LongestUnvisited)
            {
                (visitor.LongestUnvisited, visits[source].Time) = (visits[source].Next, _clock);
            }
            else
            {
                Unlink(visits, source);
                InsertBefore(visits, source, visitor.LongestUnvisited, _clock);
            }

            return source;
        }

        visitor.CaughtUp = _clock;
        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Span<Link> VisitsOf(int bird) => _visits.AsSpan(bird * Count, Count);

    internal struct Link
    {
        public int Previous;
        public int Next;
        public long Time;
    }

    internal struct Visitor
    {
        /// <summary>A time at which the bird had visited every improvement.</summary>
        public long CaughtUp;
        public int LongestUnvisited;
    }
}
