using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>NSGA-II, the usual baseline for several objectives: it keeps whole fronts while they fit, and then the least crowded points.</summary>
[Algorithm("nsga2", "Non-dominated sorting genetic algorithm II", "Deb, Pratap, Agarwal and Meyarivan, IEEE Transactions on Evolutionary Computation 6 (2002)")]
public partial struct Nsga2 : IAlgorithm, IFrontAlgorithm
{
    private Population _children;
    private Elite _parents;

    // Used only if the front may have more points than the population has members.
    private Elite _archive;
    private bool _hasArchive;

    // By place in the parents' order. The three arrays after it are scratch.
    private Standing[] _standings;
    private Standing[] _byMember;
    private double[] _distances;
    private int[] _entrants;

    /// <summary>The number of members. The default is rounded up to whole batches.</summary>
    [Setting(0, Min = 2, Automatic = "100")]
    public partial int Population { get; init; }

    /// <summary>The chance that two parents are crossed.</summary>
    [Setting(0.9, Min = 0, Max = 1)]
    public partial double Crossover { get; init; }

    readonly bool IFrontAlgorithm.ThinsByCrowding => true;

    void IAlgorithm.Reserve(Workspace workspace)
    {
        SearchContext search = workspace.Search;
        int size = Population > 0 ? Population : workspace.FitPopulation(100, rowsPerMember: 3, least: 2);
        _children = workspace.StartingPopulation(size).WithObjectives(workspace);
        _parents = new Elite(workspace, 2 * size);
        _hasArchive = search.FrontSize > size;
        _archive = new Elite(workspace, _hasArchive ? search.FrontSize + size : 0);
        _standings = workspace.Array<Standing>(2L * size);
        _byMember = workspace.Array<Standing>(2L * size);
        _distances = workspace.Array<double>(2L * size);
        _entrants = workspace.Array<int>(2L * size);

        int capacity = size + Math.Max(size, search.FrontSize);
        search.Selection = new Selection(search, capacity) { Crowding = new CrowdingDistance(search.Objectives, capacity) };
        workspace.PromiseToStayInBounds();
    }

    void IAlgorithm.Start(SearchContext search)
    {
        _parents.Clear();
        _archive.Clear();
        Select(search);
        search.Current = _hasArchive ? _archive.Members : _parents.Members;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    Batch IAlgorithm.Propose(SearchContext search)
    {
        RandomSource random = search.Random;
        int size = _children.Count;
        for (int i = 0; i < size; i++)
        {
            _entrants[i] = _entrants[size + i] = i;
        }

        random.Shuffle(_entrants.AsSpan(0, size));
        random.Shuffle(_entrants.AsSpan(size, size));
        for (int i = 0; i < size; i += 2)
        {
            // In an odd population, the last pair's second child goes to a row that the parents do not use yet.
            bool isPaired = i + 1 < size;
            Row mother = Winner(i), father = Winner(isPaired ? i + 1 : 0);
            Row first = _children[i], second = isPaired ? _children[i + 1] : _parents.Members[size];
            if (random.Uniform() < Crossover)
            {
                Variation.Cross(first, second, mother, father, search.Lower, search.Upper, random);
            }
            else
            {
                mother.CopyTo(first);
                father.CopyTo(second);
            }

            Variation.Mutate(first, search);
            Variation.Mutate(second, search);
        }

        return _children;
    }

    Step IAlgorithm.Accept(SearchContext search)
    {
        Select(search);
        return Step.Complete;
    }

    /// <summary>A binary tournament: the lower front wins, then the larger crowding distance, then the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly Row Winner(int tournament)
    {
        int a = _entrants[2 * tournament], b = _entrants[(2 * tournament) + 1];
        Standing first = _standings[a], second = _standings[b];
        bool secondWins = second.Front < first.Front | (second.Front == first.Front & second.Distance > first.Distance);
        return _parents.Members[_parents.Order[secondWins ? b : a]];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void Select(SearchContext search)
    {
        Selection selection = search.Selection;
        _parents.Add(_children);
        _parents.Sort(selection);
        for (int number = 0, room = _children.Count; room > 0; number++)
        {
            room -= Admit(selection, selection.Sorter.NextFront(keepsRepeats: true), number, room);
        }

        int place = 0;
        foreach (int member in _parents.Order)
        {
            _standings[place] = _byMember[member];
            place += Unsafe.BitCast<bool, byte>(selection.Kept[member]);
        }

        _parents.DropOthers(selection);
        if (_hasArchive)
        {
            _archive.Add(_children);
            _archive.KeepFirstFront(selection, search.FrontSize);
        }
    }

    /// <summary>Keeps a front, or its least crowded members if there is no room for all, and returns how many.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly int Admit(Selection selection, ReadOnlySpan<int> front, int number, int room)
    {
        Span<double> distances = _distances.AsSpan(0, front.Length);
        selection.Crowding.Load(_parents.Values, front, front, margin: 0);
        for (int place = 0; place < front.Length; place++)
        {
            distances[place] = selection.Crowding.WorthAt(place);
            _byMember[front[place]] = new Standing { Front = number, Distance = distances[place] };
        }

        // Those above the least distance that survives are in, and those that tie with it share the rest of the room.
        double least = front.Length > room ? OrderStatistics.Select(distances, front.Length - room) : -1;
        int admitted = 0;
        foreach (int member in front)
        {
            selection.Kept[member] = _byMember[member].Distance > least;
            admitted += Unsafe.BitCast<bool, byte>(selection.Kept[member]);
        }

        foreach (int member in front)
        {
            if (_byMember[member].Distance == least && admitted < room)
            {
                selection.Kept[member] = true;
                admitted++;
            }
        }

        return admitted;
    }

    private struct Standing
    {
        public long Front;
        public double Distance;
    }
}
