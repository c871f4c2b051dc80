using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>
/// The default for several objectives. It makes a few trials at a time by four kinds of move, favouring the kinds that have lately
/// improved the front, and keeps the points that add most to its hypervolume. Its population starts small, and grows with the budget spent.
/// </summary>
[Algorithm("auto-front", "Adaptive hypervolume search", "FastMeta's own; its selection follows SMS-EMOA (Beume, Naujoks and Emmerich, 2007)")]
public partial struct AutoFront : IAlgorithm, IFrontAlgorithm
{
    private const int Starters = 100;
    private const int TrialsPerStep = 16;
    private const int FirstSize = 30;
    private const int LeastFinalSize = 100;

    // Shares of the budget.
    private const double GuardedUntil = 0.5;
    private const double GrownAt = 0.8;

    private Population _starters;
    private Population _trials;
    private Elite _elite;
    private Breeder _breeder;
    private MoveCredit _credit;
    private Move[] _moves;
    private int[] _veterans;
    private int _finalSize;
    private int _size;

    readonly bool IFrontAlgorithm.ThinsByCrowding => false;

    void IAlgorithm.Reserve(Workspace workspace)
    {
        SearchContext search = workspace.Search;
        int starters = workspace.FitPopulation(Starters, rowsPerMember: 2, least: FirstSize);
        _starters = workspace.StartingPopulation(starters).WithObjectives(workspace);
        _trials = workspace.Population(search.BatchSize ?? TrialsPerStep).WithObjectives(workspace);
        _finalSize = Math.Max(LeastFinalSize, search.FrontSize);

        int capacity = Math.Max(_starters.Capacity, _finalSize + Guards.Most + _trials.Capacity);
        _elite = new Elite(workspace, capacity);
        _breeder = new Breeder(workspace);
        _credit = new MoveCredit(workspace);
        _moves = workspace.Array<Move>(_trials.Capacity);
        _veterans = workspace.Array<int>(capacity);
        search.Selection = new Selection(search, capacity) { Contribution = Contribution.For(search.Objectives, capacity) };
        workspace.PromiseToStayInBounds();
    }

    void IAlgorithm.Start(SearchContext search)
    {
        _credit.Start();
        _elite.Clear();
        _elite.Add(_starters);
        Select(search);
        _elite.DropOthers(search.Selection);
        search.Current = _elite.Members;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    Batch IAlgorithm.Propose(SearchContext search)
    {
        _breeder.Survey(_elite, search.Selection);
        for (int i = 0; i < _moves.Length; i++)
        {
            _moves[i] = _credit.Draw(search.Random);
            _breeder.Breed(_trials[i], _moves[i], _elite, search);
        }

        return _trials;
    }

    Step IAlgorithm.Accept(SearchContext search)
    {
        int firstTrial = _elite.Count;
        _elite.Add(_trials);
        Select(search);
        Reward(search.Selection, firstTrial);
        _elite.DropOthers(search.Selection);
        return Step.Complete;
    }

    /// <summary>Marks the survivors: whole fronts while they fit, and then those that contribute most to the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Select(SearchContext search)
    {
        // A larger budget sets the share back, which must not cost the front its points.
        double share = search.ShareNow;
        _size = Math.Max(_size, (int)(FirstSize + ((_finalSize - FirstSize) * Math.Min(1, share / GrownAt))));
        double margin = share < GrownAt ? Contribution.WideMargin : Contribution.NarrowMargin;

        Selection selection = search.Selection;
        _elite.Sort(selection);
        for (int room = _size; room > 0
            && selection.Sorter.NextFront(keepsRepeats: false) is { IsEmpty: false } front; room -= front.Length)
        {
            // Members that tie in a violation may dominate each other, so they have no contributions.
            bool isFeasible = selection.Sorter.Violations[front[0]] == 0;
            int rivals = isFeasible ? front.Length : Math.Min(room, front.Length);
            selection.Contribution.Thin(_elite.Values, front[..rivals], room, margin, selection.Kept);
        }

        if (share < GuardedUntil)
        {
            Guards.Keep(_elite.Values, _elite.Order[..selection.Sorter.Feasible], selection);
        }
    }

    /// <summary>A surviving trial gains the root of what it adds to the members before it; or 1, while none is feasible.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void Reward(Selection selection, int firstTrial)
    {
        Span<double> gains = stackalloc double[MoveCredit.Moves];
        ReadOnlySpan<bool> survived = selection.Kept.AsSpan(firstTrial, _moves.Length);
        bool hasFeasible = selection.Sorter.Feasible > 0;
        if (hasFeasible && survived.Contains(true))
        {
            LoadVeterans(selection, firstTrial);
        }

        for (int i = 0; i < survived.Length; i++)
        {
            if (survived[i] && !hasFeasible)
            {
                gains[(int)_moves[i]] += 1;
            }
            else if (survived[i] && selection.Sorter.Violations[firstTrial + i] == 0)
            {
                gains[(int)_moves[i]] += Math.Sqrt(selection.Contribution.AddedBy(_elite.Values, firstTrial + i));
            }
        }

        _credit.Learn(_moves, gains);
    }

    /// <summary>Loads the feasible members from before this step, on the scale of the feasible survivors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void LoadVeterans(Selection selection, int firstTrial)
    {
        Span<int> survivors = selection.Indices;
        int veteranCount = 0, survivorCount = 0;
        foreach (int member in _elite.Order[..selection.Sorter.Feasible])
        {
            _veterans[veteranCount] = survivors[survivorCount] = member;
            veteranCount += Unsafe.BitCast<bool, byte>(member < firstTrial);
            survivorCount += Unsafe.BitCast<bool, byte>(selection.Kept[member]);
        }

        selection.Contribution.Load(
            _elite.Values, _veterans.AsSpan(0, veteranCount), survivors[..survivorCount], Contribution.NarrowMargin);
    }
}
