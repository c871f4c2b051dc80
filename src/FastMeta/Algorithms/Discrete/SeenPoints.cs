using System.Numerics;
using System.Runtime.CompilerServices;
using FastMeta.Kernels;

namespace FastMeta.Algorithms;

/// <summary>What <see cref="SeenPoints"/> knows of a point.</summary>
internal enum Sighting
{
    New,

    /// <summary>It is in the batch already.</summary>
    Waiting,
    Known,
}

/// <summary>
/// The scores of the points evaluated so far, in a space whose variables are all discrete. It knows a point by a 64-bit hash,
/// and starts again when its table is full.
/// </summary>
[AlgorithmState]
internal partial struct SeenPoints
{
    private const int MostSlots = 1 << 17, UsualSlots = 1 << 16;

    private readonly Entry[] _table;

    // For each place in the batch, the slot that waits for its score; or -1.
    private readonly int[] _waiting;
    private double _spaceSize;
    private int _slots;
    private int _count;

    public SeenPoints(Workspace workspace)
    {
        SearchBox box = workspace.Search.Box;
        double size = box.IsAllDiscrete ? SizeOf(box) : 0;
        long slots = size switch
        {
            0 => 0,
            <= MostSlots / 2 => SlotsFor(size),
            _ => UsualSlots,
        };
        _table = workspace.Array<Entry>(slots);
        _waiting = workspace.Array<int>(size == 0 ? 0 : workspace.Search.BatchSize ?? 64);
    }

    public readonly bool AreKept => _slots > 0;

    public readonly bool AreAll => AreKept && _count >= _spaceSize;

    public void Start(SearchContext search)
    {
        if (_table.Length > 0)
        {
            _spaceSize = SizeOf(search.Box);
            _slots = search.IsTimed ? _table.Length : Math.Min(_table.Length, SlotsFor(Math.Min(MostSlots, search.Budget)));
            _table.AsSpan(0, _slots).Clear();
            _waiting.AsSpan().Fill(-1);
        }
    }

    public void Stop() => _slots = 0;

    /// <summary>Looks a point up, after moving it to the middle of its grid cell. A new one is entered, to wait for its score.</summary>
    /// <param name="search">Has the grid.</param>
    /// <param name="point">The point.</param>
    /// <param name="place">Its place in the batch.</param>
    /// <param name="score">Receives the score of a known point.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Sighting Look(SearchContext search, Row point, int place, ref Score score)
    {
        ulong key = Centre(search, point);
        int slot = (int)(key >> 32) & (_slots - 1);
        for (; _table[slot].Key != 0; slot = (slot + 1) & (_slots - 1))
        {
            if (_table[slot].Key == key)
            {
                score = _table[slot].Score;
                return double.IsNaN(score.Value) ? Sighting.Waiting : Sighting.Known;
            }
        }

        // A batch may be larger than the room that is left.
        if (_count < _slots - 1)
        {
            _table[slot] = new Entry(key, new Score(double.NaN, 0, 0));
            _waiting[place] = slot;
            _count++;
        }

        return Sighting.New;
    }

    /// <summary>Walks at random from the best point until it comes to a new one, and enters that. Returns false if there is none.</summary>
    public bool TryFindNew(SearchContext search, Row point, int place)
    {
        search.Best.CopyTo(point);
        Score known = default;
        while (!AreAll)
        {
            int j = search.Random.Index(point.Length);
            point[j] = BoxRules.Uniform(search.Lower[j], search.Upper[j], search.Random.Uniform());
            if (Look(search, point, place, ref known) == Sighting.New)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Takes the scores of the batch.</summary>
    public void Record(ReadOnlySpan<Score> scores)
    {
        for (int place = 0; place < scores.Length; place++)
        {
            if (_waiting[place] >= 0)
            {
                _table[_waiting[place]].Score = scores[place];
                _waiting[place] = -1;
            }
        }

        if (_count > _slots - (_slots / 4))
        {
            _table.AsSpan(0, _slots).Clear();
            _count = 0;
        }
    }

    private static int SlotsFor(double points) => (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(256, 2 * points));

    private static double SizeOf(SearchBox box)
    {
        double size = 1;
        foreach (int j in box.Discrete)
        {
            size *= box.Levels(j);
        }

        return size;
    }

    /// <summary>Moves a point to the middle of its cell, so that no rounding can decode it as a neighbour, and returns its key, which is not 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ulong Centre(SearchContext search, Row point)
    {
        Middle(point, point, search.Lower, search.Upper, search.Steps);
        ulong key = 0;
        foreach (double x in point.Span)
        {
            key = Variates.Mix(key ^ BitConverter.DoubleToUInt64Bits(x));
        }

        return key | 1;
    }

    [UpdateRule]
    private static double Middle([Each] double x, [Each] double lower, [Each] double upper, [Each] double step)
    {
        double level = Math.Min(Math.Floor((x - lower) / step), Math.Round((upper - lower) / step) - 1);
        return lower + ((level + 0.5) * step);
    }

    private record struct Entry(ulong Key, Score Score);
}
