using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>
/// Builds one batch from those of several stages, and hands the scores back. The first stage gives as many points as fit, and the
/// others only round the batch up to the <see cref="SearchContext.Grain"/>. A batch that needs no mixing is not copied.
/// </summary>
[AlgorithmState]
internal partial struct Mixer
{
    private const int UsualCapacity = 64;

    // After so many batches of nothing but points already seen, the methods are going round in circles.
    private const int MostEmptyBatches = 8;

    private readonly Population _points;
    private readonly Rows? _constraints;
    private readonly Part[] _parts;

    // Where points already seen are left out: for each of the others, its index in the population that it came from.
    private readonly int[] _members;
    private SeenPoints _seen;
    private Batch _direct;
    private int _limit;
    private int _count;
    private int _emptyBatches;

    public Mixer(Workspace workspace)
    {
        SearchContext search = workspace.Search;
        int wholeBlocks = workspace.FitPopulation(UsualCapacity, rowsPerMember: 8, Row.Block) / Row.Block;
        _points = workspace.Population(search.BatchSize ?? wholeBlocks * Row.Block);
        _constraints = search.OrdersByViolation && SqpRun.Fits(search) ? workspace.ConstraintValues(_points) : null;
        _members = workspace.Array<int>(_points.Capacity);
        _parts = workspace.Array<Part>(Finishers.Most + 2);
        _seen = new SeenPoints(workspace);
    }

    /// <summary>How many stages have points in the batch.</summary>
    public int Parts { readonly get; private set; }

    /// <summary>Whether every point of a discrete space has been evaluated.</summary>
    public readonly bool HasSeenEverything => _seen.AreAll;

    /// <summary>The score of the point given to <see cref="Lead"/>.</summary>
    public readonly Score LeadScore => _points.Scores[0];

    public void Start(SearchContext search) => _seen.Start(search);

    /// <summary>From now on, a point that comes again is evaluated again.</summary>
    public void AllowRepeats() => _seen.Stop();

    /// <summary>Begins a batch of at most so many points.</summary>
    public void Clear(int limit = int.MaxValue)
    {
        _direct = default;
        _limit = limit;
        _count = 0;
        Parts = 0;
    }

    public readonly bool HasRoom(SearchContext search) => _direct.Count == 0 && (Parts == 0 ? _count < _points.Capacity : Gap(search) > 0);

    /// <summary>How many more points would round the batch up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Gap(SearchContext search) => search.BatchSize is { } size ? size - _count : -_count & (search.Grain - 1);

    /// <summary>Puts a point of no stage first in the batch.</summary>
    public void Lead(Row point)
    {
        point.CopyTo(_points[0]);
        _count = 1;
    }

    /// <summary>Takes as many of a stage's waiting points as there is room for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(SearchContext search, Stage stage)
    {
        Batch offered = stage.Unscored();
        int wanted = Math.Min(offered.Count, _limit);
        int room = Parts == 0 ? _points.Capacity - _count : Gap(search);
        bool isWhole = search.BatchSize is null ? wanted >= room || (wanted & (search.Grain - 1)) == 0 : wanted >= room;
        if (_count == 0 && Parts == 0 && isWhole && !_seen.AreKept)
        {
            _direct = new Batch(offered.Population!, offered.Start, search.BatchSize is null ? wanted : room);
            _parts[Parts++] = new Part(stage.Number, offered.Start, At: 0, Copied: 0, Taken: _direct.Count);
            return;
        }

        if (_seen.AreKept)
        {
            TakeUnseen(search, stage, offered, room);
            return;
        }

        int count = Math.Min(wanted, room);
        if (count > 0)
        {
            Row.CopyBlocks(ref offered.Population![offered.Start].Start, ref _points[_count].Start, count * _points.Points.Stride);
        }

        _parts[Parts++] = new Part(stage.Number, offered.Start, _count, count, count);
        _count += count;
    }

    /// <summary>The batch to evaluate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Batch Close(SearchContext search)
    {
        if (_direct.Count > 0)
        {
            search.Current = search.Stages[_parts[0].Stage].Context.Current;
            return _direct;
        }

        if (_seen.AreKept)
        {
            _emptyBatches = _count == 0 ? _emptyBatches + 1 : 0;
            int size = search.BatchSize ?? (_emptyBatches > MostEmptyBatches ? Row.Block : 0);
            while (_count < size && _seen.TryFindNew(search, _points[_count], _count))
            {
                _count++;
            }
        }

        _points.Count = _count;
        return search.Current = _points;
    }

    /// <summary>How many of the batch's points are not one stage's.</summary>
    public readonly int SpentBeside(Stage stage)
    {
        int others = 0;
        foreach (Part part in _parts.AsSpan(0, Parts))
        {
            others += part.Stage == stage.Number ? 0 : part.Copied + _direct.Count;
        }

        return others;
    }

    /// <summary>Keeps the scores of a discrete space's points.</summary>
    public void Remember()
    {
        if (_seen.AreKept)
        {
            _seen.Record(_points.Scores);
        }
    }

    /// <summary>Hands one stage its scores, and returns what it makes of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly Step Deliver(SearchContext search, int index, out Stage stage)
    {
        Part part = _parts[index];
        stage = search.Stages[part.Stage];
        Population owner = stage.Pending.Population!;
        ReadOnlySpan<Score> scores = part.Copied > 0 ? _points.Scores.Slice(part.At, part.Copied) : default;
        if (_seen.AreKept)
        {
            for (int k = 0; k < scores.Length; k++)
            {
                owner.Scores[_members[part.At + k]] = scores[k];
            }
        }
        else if (!scores.IsEmpty)
        {
            scores.CopyTo(owner.Scores[part.From..]);
        }

        if (_constraints is not null && owner.ConstraintValues is { } values)
        {
            for (int k = 0; k < scores.Length; k++)
            {
                _constraints[part.At + k].CopyTo(values[_seen.AreKept ? _members[part.At + k] : part.From + k]);
            }
        }

        return stage.Advance(part.Taken);
    }

    private void TakeUnseen(SearchContext search, Stage stage, Batch offered, int room)
    {
        int at = _count, taken = 0;
        for (; taken < offered.Count && _count - at < room; taken++)
        {
            int member = offered.Start + taken;
            offered.Population![member].CopyTo(_points[_count]);
            Sighting sighting = _seen.Look(search, _points[_count], _count, ref offered.Population.Scores[member]);
            if (sighting == Sighting.Waiting)
            {
                break;
            }

            _members[_count] = member;
            _count += sighting == Sighting.New ? 1 : 0;
        }

        _parts[Parts++] = new Part(stage.Number, offered.Start, at, _count - at, taken);
    }

    /// <summary>One stage's share of the batch. Fewer points are copied than taken where their scores are known already.</summary>
    private readonly record struct Part(int Stage, int From, int At, int Copied, int Taken);
}
