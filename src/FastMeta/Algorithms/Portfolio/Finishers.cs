namespace FastMeta.Algorithms;

/// <summary>Stages of the local method that suits the problem, so that several finishes can run side by side.</summary>
[AlgorithmState]
internal partial struct Finishers
{
    public const int Most = 64;

    // The stages' numbers: the busy ones, oldest first, and then the free ones.
    private readonly int[] _order;
    private readonly int _firstNumber;

    private Finishers(Workspace workspace, int count, Func<Workspace, Stage> reserve)
    {
        _order = workspace.Array<int>(count);
        _firstNumber = workspace.Search.Stages.Count;
        for (int i = 0; i < count; i++)
        {
            reserve(workspace);
        }
    }

    public readonly ReadOnlySpan<int> Busy => _order.AsSpan(0, BusyCount);

    public readonly bool HasFree => BusyCount < _order.Length;

    /// <summary>Whether they follow constraints. Such a run ends by itself, and its algebra costs more than the lanes that it could fill.</summary>
    public bool AreSqp { readonly get; private init; }

    private int BusyCount { readonly get; set; }

    public static bool CanUseSqp(SearchContext search) => search.OrdersByViolation && !search.Box.IsAllDiscrete && SqpRun.Fits(search);

    public static Finishers Suiting(Workspace workspace)
    {
        SearchContext search = workspace.Search;
        if (CanUseSqp(search))
        {
            return OfSqp(workspace, count: 0);
        }

        if (search.Box.IsAllDiscrete)
        {
            return new Finishers(workspace, 1, room => room.Stage(default(DiscreteDescent)));
        }

        int count = Enough(search, search.BatchSize ?? Row.Block);
        return search.Box.Discrete.IsEmpty
            ? new Finishers(workspace, count, room => room.Stage(default(LocalFinish)))
            : new Finishers(workspace, count, room => room.Stage(default(MixedFinish)));
    }

    /// <param name="workspace">Gives the storage.</param>
    /// <param name="count">0 for as many as fill a batch.</param>
    public static Finishers OfSqp(Workspace workspace, int count)
    {
        int wanted = count > 0 ? count : Enough(workspace.Search, workspace.Search.BatchSize ?? 1);
        return new(workspace, wanted, room => room.Stage(default(SqpRun))) { AreSqp = true };
    }

    public readonly void Reset()
    {
        for (int i = 0; i < _order.Length; i++)
        {
            _order[i] = _firstNumber + i;
        }
    }

    public readonly Stage First(SearchContext search) => search.Stages[_firstNumber];

    public Stage Take(SearchContext search) => search.Stages[_order[BusyCount++]];

    public void Release(Stage stage)
    {
        Span<int> later = _order.AsSpan(Busy.IndexOf(stage.Number)..BusyCount);
        later[1..].CopyTo(later);
        later[^1] = stage.Number;
        BusyCount--;
    }

    /// <summary>A descent asks by turns for a point for each variable and for a few steps.</summary>
    private static int Enough(SearchContext search, int batch) =>
        batch == 1 || search.Dimension > 1000 ? 1 : Math.Min(Most, 2 + (2 * batch / (search.Dimension + 4)));
}
