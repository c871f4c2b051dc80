using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>
/// The multi-objective artificial hummingbird algorithm (MOAHA): AHA's foraging, with an archive that is thinned by crowding
/// distance. Like AHA it is strongly drawn to the origin, which flatters its scores on the ZDT problems.
/// </summary>
[Algorithm("moaha", "Multi-objective artificial hummingbird algorithm", "Zhao and others, Computer Methods in Applied Mechanics and Engineering 398 (2022)")]
public partial struct MultiObjectiveHummingbird : IAlgorithm, IFrontAlgorithm
{
    private Population _birds;
    private Population _trials;
    private Elite _archive;
    private TiedVisitTable _table;
    private Row _active;
    private Row _origin;
    private int[] _coordinates;
    private int[] _frontOf;
    private int[] _order;

    // The archive's size when the iteration began. The trials since then wait behind those members.
    private int _archived;
    private int _bird;
    private int _migrants;

    /// <summary>The number of birds. Memory grows with its square.</summary>
    [Setting(100, Min = 2)]
    public partial int Population { get; init; }

    readonly bool IFrontAlgorithm.ThinsByCrowding => true;

    void IAlgorithm.Reserve(Workspace workspace)
    {
        SearchContext search = workspace.Search;
        _birds = workspace.StartingPopulation(Population).WithObjectives(workspace);
        _table = new TiedVisitTable(workspace, Population);
        _trials = workspace.Population(Population).WithObjectives(workspace);

        // Room for an iteration's trials and the birds.
        int capacity = search.FrontSize + (2 * Population);
        _archive = new Elite(workspace, capacity);
        _active = workspace.Row();
        _origin = workspace.Row();
        _coordinates = workspace.Array<int>(workspace.Dimension);
        _frontOf = workspace.Array<int>(Population);
        _order = workspace.Array<int>(Population);
        search.Selection = new Selection(search, capacity) { Crowding = new CrowdingDistance(search.Objectives, capacity) };
        workspace.PromiseToStayInBounds();
    }

    void IAlgorithm.Start(SearchContext search)
    {
        for (int j = 0; j < _coordinates.Length; j++)
        {
            _coordinates[j] = j;
        }

        _table.Start();
        _archive.Clear();
        EndIteration(search);
        search.Current = _archive.Members;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    Batch IAlgorithm.Propose(SearchContext search)
    {
        if (_bird == _birds.Count)
        {
            return Migrate(search);
        }

        if (_bird == 0)
        {
            SortBirds(search.Selection);
        }

        RandomSource random = search.Random;
        ChooseActive(random);
        Row x = _birds[_bird], start = x, tip = x, tail = _origin;
        if (random.Uniform() < 0.5)
        {
            start = tip = _birds[ChooseTarget(search)];
            tail = x;
        }
        else if (random.Uniform() < 0.5)
        {
            tip = _archive.Members[random.Index(_archived)];
        }

        bool clamps = random.Uniform() < 0.5;
        Fly(_trials[0], start, tip, tail, _active, search.Lower, search.Upper, random.Normal(), clamps, random);
        return _trials.Slice(0, 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    Step IAlgorithm.Accept(SearchContext search)
    {
        if (_bird == _birds.Count)
        {
            SettleMigrants();
            return EndIteration(search);
        }

        _archive.Add(_trials.Slice(0, 1));
        if (IsAccepted(search))
        {
            _birds.SetWithObjectives(_bird, _trials, 0);
            _table.Promote(_bird);
        }

        bool migrates = search.Iteration % (2 * _birds.Count) == 0;
        return ++_bird < _birds.Count || migrates ? Step.Partial : EndIteration(search);
    }

    /// <summary>Both kinds of foraging. One coin for the whole trial says whether stray coordinates are clamped or drawn afresh.</summary>
    [UpdateRule]
    internal static double Fly(
        [Each] double start, [Each] double tip, [Each] double tail, [Each] double active,
        [Each] double lower, [Each] double upper, double z, bool clamps, [Draw] double u)
    {
        double flown = active != 0 ? start + (z * (tip - tail)) : start;
        return clamps | (flown >= lower & flown <= upper) ? BoxRules.Clamp(flown, lower, upper) : BoxRules.Uniform(lower, upper, u);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Dominates(Selection selection, Population winners, int winner, Population losers, int loser)
    {
        double own = selection.ViolationOf(winners.Scores[winner]), other = selection.ViolationOf(losers.Scores[loser]);
        if (own > 0 || other > 0)
        {
            return own < other;
        }

        Rows a = winners.ObjectiveValues!, b = losers.ObjectiveValues!;
        bool isBetter = false, isWorse = false;
        for (int m = 0; m < a.Count; m++)
        {
            isBetter |= a[m, winner] < b[m, loser];
            isWorse |= a[m, winner] > b[m, loser];
        }

        return isBetter && !isWorse;
    }

    /// <summary>One coordinate, from 2 to D - 1 of them, or all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void ChooseActive(RandomSource random)
    {
        int dimension = _active.Length;
        int count = (FlightKind)random.Index(Flight.Kinds) switch
        {
            FlightKind.Axial => 1,
            FlightKind.Diagonal when dimension > 2 => 2 + random.Index(dimension - 2),
            _ => dimension,
        };
        _active.Span.Fill(count == dimension ? 1 : 0);
        for (int k = 0; k < count && count < dimension; k++)
        {
            int other = k + random.Index(dimension - k);
            (_coordinates[k], _coordinates[other]) = (_coordinates[other], _coordinates[k]);
            _active[_coordinates[k]] = 1;
        }
    }

    /// <summary>Of the sources with the highest visit level, any that no other of them dominates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ChooseTarget(SearchContext search)
    {
        ReadOnlySpan<int> tied = _table.Highest(_bird, _order);
        Span<int> unbeaten = search.Selection.Indices;
        int count = 0;
        foreach (int source in tied)
        {
            int rival = 0;
            while (rival < tied.Length && !Dominates(search.Selection, _birds, tied[rival], _birds, source))
            {
                rival++;
            }

            if (rival == tied.Length)
            {
                unbeaten[count++] = source;
            }
        }

        int target = unbeaten[search.Random.Index(count)];
        _table.Visit(_bird, target);
        return target;
    }

    /// <summary>The first bird of the same front that dominates the trial, or that the trial dominates, decides; or else a coin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly bool IsAccepted(SearchContext search)
    {
        for (int other = 0; other < _frontOf.Length; other++)
        {
            if (_frontOf[other] != _frontOf[_bird])
            {
                continue;
            }

            if (Dominates(search.Selection, _trials, 0, _birds, other))
            {
                return true;
            }

            if (Dominates(search.Selection, _birds, other, _trials, 0))
            {
                return false;
            }
        }

        return search.Random.Uniform() < 0.5;
    }

    /// <summary>Gives each bird the number of its front, and returns the last one's.</summary>
    private readonly int SortBirds(Selection selection)
    {
        for (int bird = 0; bird < _order.Length; bird++)
        {
            _order[bird] = bird;
        }

        selection.Begin(_birds, _order);
        int fronts = 0;
        for (; selection.Sorter.NextFront(keepsRepeats: true) is { IsEmpty: false } front; fronts++)
        {
            foreach (int bird in front)
            {
                _frontOf[bird] = fronts;
            }
        }

        return fronts - 1;
    }

    /// <summary>Every bird of the last front starts afresh. They are listed in <see cref="_order"/>.</summary>
    private Batch Migrate(SearchContext search)
    {
        int last = SortBirds(search.Selection);
        _migrants = 0;
        for (int bird = 0; bird < _frontOf.Length; bird++)
        {
            if (_frontOf[bird] == last)
            {
                search.Sample(_trials[_migrants]);
                _order[_migrants++] = bird;
            }
        }

        return _trials.Slice(0, _migrants);
    }

    private void SettleMigrants()
    {
        for (int i = 0; i < _migrants; i++)
        {
            _birds.SetWithObjectives(_order[i], _trials, i);
            _table.Promote(_order[i]);
        }
    }

    private Step EndIteration(SearchContext search)
    {
        _archive.Add(_birds);
        _archive.KeepFirstFront(search.Selection, search.FrontSize);
        _archived = _archive.Count;
        _bird = 0;
        return Step.Complete;
    }
}
