namespace FastMeta;

/// <summary>The members of a population that are to be evaluated next. The default batch is empty.</summary>
public readonly struct Batch
{
    internal Batch(Population population, int start, int count)
    {
        Population = population;
        Start = start;
        Count = count;
    }

    /// <summary>The number of points.</summary>
    public int Count { get; }

    internal Population? Population { get; }

    internal int Start { get; }

    /// <summary>All the members of a population.</summary>
    public static implicit operator Batch(Population population) => new(population, 0, population.Count);
}
