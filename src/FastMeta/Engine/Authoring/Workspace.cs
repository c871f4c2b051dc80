namespace FastMeta;

/// <summary>
/// Hands an algorithm its storage. The engine keeps track of it, so that it can refuse a size that is too large and can
/// save a checkpoint with no help from the algorithm.
/// </summary>
public sealed class Workspace
{
    private readonly Storage _storage;
    private readonly Row _spare;
    private readonly List<Population> _populations = [];

    internal Workspace(SearchContext search, Storage storage)
    {
        Search = search;
        _storage = storage;
        _spare = storage.Rows(1, Dimension, "workspace.spare")[0];
    }

    /// <summary>The number of free variables, at least 1.</summary>
    public int Dimension => Search.Dimension;

    internal SearchContext Search { get; }

    internal Population? Starters { get; private set; }

    internal bool ClampsBatches { get; private set; } = true;

    /// <summary>Whether the algorithm heeds <see cref="SearchOptions.Noisy"/>.</summary>
    internal bool HandlesNoise { get; set; }

    /// <summary>Whether the algorithm drops members for good as the budget runs out, so that it must start again to use a larger one.</summary>
    internal bool ShrinksWithBudget { get; set; }

    /// <summary>
    /// The population that the engine samples and evaluates before <see cref="IAlgorithm.Start"/>, and that an observer
    /// sees. An algorithm that sizes its first sample by the budget calls <see cref="SearchContext.Sample(FastMeta.Population)"/> itself.
    /// </summary>
    public Population StartingPopulation(int size) => Starters = Population(size);

    /// <summary>Room for points and their scores.</summary>
    public Population Population(int capacity)
    {
        _storage.Meter.ChargePopulation(capacity, Search.Constraints);
        Search.Ranking.Reserve(capacity);
        var population = new Population(Search, Rows(capacity), Array<Score>(capacity), Array<int>(capacity), Search.Ranking, _spare);
        _populations.Add(population);
        _storage.Add(population);
        return population;
    }

    /// <summary>
    /// Asks to see the value of each constraint. Whenever member i of the population is evaluated, row i receives them as the
    /// objective wrote them, with the equalities last. The rows stay in place when members are moved or sorted.
    /// </summary>
    public Rows ConstraintValues(Population population)
    {
        ArgumentNullException.ThrowIfNull(population);
        return population.ConstraintValues ??= Rows(population.Capacity, Search.Constraints);
    }

    /// <summary>A matrix with one column per free variable.</summary>
    public Rows Rows(int count) => Rows(count, Dimension);

    /// <summary>A matrix of any shape.</summary>
    public Rows Rows(int count, int length) => _storage.Rows(count, length);

    /// <summary>A vector with one entry per free variable.</summary>
    public Row Row() => Rows(1)[0];

    /// <summary>An array of plain values. Its length is a <see cref="long"/> so that a product of sizes is refused before it overflows.</summary>
    public T[] Array<T>(long length)
        where T : unmanaged => _storage.Array<T>(length);

    /// <summary>Room for another algorithm to run inside this one, on a part of the budget.</summary>
    internal Stage<TAlgorithm> Stage<TAlgorithm>(TAlgorithm algorithm)
        where TAlgorithm : struct, IAlgorithm
    {
        var inner = new Workspace(Search.CreateChild(_storage), _storage);
        var stage = new Stage<TAlgorithm>(algorithm, inner, _storage) { Number = Search.Stages.Count };
        Search.Stages.Add(stage);
        return stage;
    }

    /// <summary>Rounds a default population up to whole batches of <see cref="SearchOptions.BatchSize"/>, and shrinks it so that its points take at most 64 MiB.</summary>
    /// <param name="wanted">The size that the algorithm would like.</param>
    /// <param name="rowsPerMember">How many points it stores for each member.</param>
    /// <param name="least">The size below which it cannot work.</param>
    public int FitPopulation(double wanted, double rowsPerMember, int least)
    {
        double bytesPerRow = (8.0 * (Dimension + 7 + Search.Constraints)) + MemoryMeter.BytesPerMember;
        double room = Limits.DefaultPopulationBytes / (rowsPerMember * bytesPerRow);
        wanted = Search.BatchSize is { } size ? size * Math.Ceiling(wanted / size) : wanted;
        return (int)Math.Max(least, Math.Min(wanted, Math.Min(room, Limits.Population)));
    }

    /// <summary>Saves the engine's clamp: the algorithm promises that every coordinate it proposes is inside the box, and none is NaN.</summary>
    public void PromiseToStayInBounds() => ClampsBatches = false;

    internal void RefillPopulations()
    {
        foreach (Population population in _populations)
        {
            population.Count = population.Capacity;
        }
    }
}
