using System.Collections;

namespace FastMeta;

/// <summary>Algorithms by id, each with its default settings. Join catalogues with <c>new AlgorithmCatalogue([.. first, .. second])</c>.</summary>
public sealed class AlgorithmCatalogue : IReadOnlyCollection<AnyAlgorithm>
{
    private readonly OrderedDictionary<string, AnyAlgorithm> _byId = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>A catalogue of algorithms with distinct ids, in the given order.</summary>
    public AlgorithmCatalogue(IEnumerable<AnyAlgorithm> algorithms)
    {
        ArgumentNullException.ThrowIfNull(algorithms);
        foreach (AnyAlgorithm algorithm in algorithms)
        {
            if (!_byId.TryAdd(algorithm.Id, algorithm))
            {
                throw new ArgumentException($"Two algorithms have the id '{algorithm.Id}'; ids must differ.", nameof(algorithms));
            }
        }
    }

    /// <summary>The number of algorithms.</summary>
    public int Count => _byId.Count;

    /// <summary>The algorithm with this id, in any case.</summary>
    /// <exception cref="ArgumentException">There is none. The message suggests the nearest id.</exception>
    public AnyAlgorithm Get(string id) => _byId.TryGetValue(id, out AnyAlgorithm? algorithm)
        ? algorithm
        : throw new ArgumentException(
            $"There is no algorithm '{id}'.{(Count == 0 ? "" : $" Did you mean '{Spelling.Nearest(id, _byId.Keys)}'?")}", nameof(id));

    /// <inheritdoc/>
    public IEnumerator<AnyAlgorithm> GetEnumerator() => _byId.Values.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
