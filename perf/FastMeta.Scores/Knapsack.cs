namespace FastMeta.Scores;

/// <summary>A random knapsack that holds half of the total weight, with a penalty for more.</summary>
internal sealed class Knapsack
{
    private readonly int[] _weights;
    private readonly int[] _values;
    private readonly int _capacity;
    private readonly int _most;

    public Knapsack(int items, int seed)
    {
        var random = new RandomSource(seed);
        _weights = [.. Enumerable.Range(0, items).Select(_ => 1 + random.Index(60))];
        _values = [.. _weights.Select(weight => weight + 1 + random.Index(30))];
        _capacity = _weights.Sum() / 2;
        int[] best = new int[_capacity + 1];
        for (int i = 0; i < items; i++)
        {
            for (int room = _capacity; room >= _weights[i]; room--)
            {
                best[room] = Math.Max(best[room], best[room - _weights[i]] + _values[i]);
            }
        }

        _most = best[^1];
    }

    /// <summary>How far a choice falls short of the best one.</summary>
    public double Shortfall(ReadOnlySpan<double> x)
    {
        double weight = 0, value = 0;
        for (int i = 0; i < x.Length; i++)
        {
            weight += x[i] * _weights[i];
            value += x[i] * _values[i];
        }

        return _most - value + (10 * Math.Max(0, weight - _capacity));
    }
}
