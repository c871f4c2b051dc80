using System.Runtime.InteropServices;

namespace FastMeta;

/// <summary>
/// Where the first revision of auto kept its members in a checkpoint of format 1. It lists that revision's storage in the
/// order in which it was reserved, as far as the last population that could be current. Nothing here may follow today's code.
/// </summary>
internal sealed class FormatOneAuto
{
    private const int ScoreBytes = 24;

    // The bytes of each algorithm's fields and settings.
    private const int ClassicFields = 52, SrtdeFields = 121, ShadeFields = 150, CmaFields = 246, AutoFields = 102;

    private readonly Dictionary<int, (int Offset, int Capacity)> _populations = [];
    private readonly int _dimension;
    private readonly int _constraints;
    private readonly int _row;

    // The engine's bounds, best point, start point and spare row had the first four places.
    private int _place = 4;
    private int _offset;

    public FormatOneAuto(int dimension, int constraints, SearchIdentity identity)
    {
        _dimension = dimension;
        _constraints = constraints;
        _row = FormatOne.RowBytes(dimension);
        int chosen = (int)identity.Settings.Find(setting => setting.Name == "population").Value;
        int Size(double wanted) => chosen > 0 ? chosen : Fit(wanted, least: 4);

        int most = Size(30 * dimension);
        if (constraints > 0)
        {
            Classic(Size(Math.Max(20, 5 * dimension)));
        }
        else
        {
            Srtde(most);
        }

        Shade(most);
        Cma();
        Finish();
    }

    /// <summary>The members of the stage that was running, short of those that waited for their scores.</summary>
    /// <param name="state">From the algorithm's first storage to its last field.</param>
    /// <param name="done">How many points of the pending batch had been scored.</param>
    /// <param name="left">How many had not.</param>
    public List<Member> Members(ReadOnlyMemory<byte> state, int done, int left)
    {
        // A user's own algorithm may have had the same id.
        if (state.Length < _offset + FormatOne.StageBytes + AutoFields)
        {
            return [];
        }

        // The stage began with its phase and the pending batch's population and start, and ended with the current population.
        ReadOnlySpan<int> stage = MemoryMarshal.Cast<byte, int>(state.Span[^(FormatOne.StageBytes + AutoFields)..^AutoFields]);
        if (!_populations.TryGetValue(stage[^1], out (int Offset, int Capacity) current))
        {
            return [];
        }

        ReadOnlySpan<byte> points = state.Span[current.Offset..];
        ReadOnlySpan<byte> scores = points[(current.Capacity * _row)..];
        int count = MemoryMarshal.Read<int>(scores[(current.Capacity * (ScoreBytes + sizeof(int)))..]);
        int scored = left > 0 && stage[1] == stage[^1] ? stage[2] + done : count;
        List<Member> members = [];
        for (int i = 0; i < Math.Min(scored, current.Capacity); i++)
        {
            ReadOnlySpan<double> point = MemoryMarshal.Cast<byte, double>(points.Slice(i * _row, _row));
            ReadOnlySpan<double> score = MemoryMarshal.Cast<byte, double>(scores.Slice(i * ScoreBytes, ScoreBytes));
            members.Add(new Member(point[.._dimension].ToArray(), new Score(score[0], score[1], score[2])));
        }

        return members;
    }

    private void Classic(int size)
    {
        Items(_row, _row, _row);
        Population(size);
        Population(size);
        Items(4 * FormatOne.RowBytes(size), FormatOne.StageBytes + ClassicFields);
    }

    private void Srtde(int size)
    {
        Items(_row, _row, _row);
        Population(size);
        Population(2 * size);
        Items(4 * size, 8 * size, 4 * size, 2 * size * ScoreBytes, 8 * size);
        Population(16);
        Items(16 * ScoreBytes, 16 * 8, 8 * size, 5 * 8, 16 * 8, 8 * size, FormatOne.StageBytes + SrtdeFields);
    }

    private void Shade(int size)
    {
        int across = FormatOne.RowBytes(size);
        Items(_row, _row, _row, 6 * 8, 6 * 8, 6 * 8);
        Population(size);
        Population(size + (int)(2.6 * size));
        Items(across, across, 4 * across, 4 * size, size * ScoreBytes, 4 * size, 4 * size, 8 * size, FormatOne.StageBytes + ShadeFields);
    }

    private void Cma()
    {
        int least = Fit(4 + (int)(3 * KernelMath.Log(_dimension)), least: 4, rowsPerMember: 3);
        int most = Fit(64 * least, least);
        double generations = 100 + (150 * (_dimension + 3.0) * (_dimension + 3.0) / Math.Sqrt(least));
        double shortWindow = Math.Min(20_000, 10 + Math.Ceiling(30.0 * _dimension / least));
        int window = (int)Math.Min(20_000, Math.Ceiling((0.2 * generations) + 110 + shortWindow));
        bool isFull = _dimension <= 100;
        Items(
            _row,
            _row,
            _row,
            isFull ? _dimension * _row : _row,
            isFull ? _dimension * _row : 0,
            _row,
            8 * window,
            8 * window,
            8 * (window / 3));
        Population(most);
        Items(
            (most + 1) * _row,
            (most + 1) * _row,
            8 * most,
            8 * (most + 1),
            _row,
            _row,
            _row,
            _row,
            _row,
            FormatOne.StageBytes + CmaFields);
    }

    private void Finish()
    {
        Items(_row, _row, _row);
        Population(1);
        Population(1);
    }

    /// <summary>The points, the scores, the ranks, and the count. A reference to the population is the count's place.</summary>
    private void Population(int capacity)
    {
        _populations[_place + 3] = (_offset, capacity);
        Items(capacity * _row, capacity * ScoreBytes, capacity * sizeof(int), sizeof(int));
    }

    private void Items(params int[] bytes)
    {
        _place += bytes.Length;
        _offset += bytes.Sum();
    }

    /// <summary>A default population shrank to fit 64 MiB.</summary>
    private int Fit(double wanted, int least, double rowsPerMember = 12)
    {
        double room = (64 << 20) / (rowsPerMember * ((8.0 * (_dimension + 7 + _constraints)) + 64));
        return (int)Math.Max(least, Math.Min(wanted, Math.Min(room, 1_000_000)));
    }
}
