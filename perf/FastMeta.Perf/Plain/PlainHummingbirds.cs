namespace FastMeta.Perf.Plain;

/// <summary>AHA in scalar code. It keeps each row's highest visit level, so a turn is linear in the population.</summary>
internal sealed class PlainHummingbirds
{
    private readonly PlainSearch _search;
    private readonly double[][] _birds, _candidates;
    private readonly double[] _values;
    private readonly long[][] _levels;
    private readonly long[] _highest;
    private readonly int[] _axes;
    private readonly List<int> _improved;

    private PlainHummingbirds(PlainSearch search, int size)
    {
        _search = search;
        (_birds, _values) = search.FirstPopulation(size);
        _candidates = search.Points(size);
        _levels = [.. _values.Select(_ => new long[size])];
        _highest = new long[size];
        _axes = [.. Enumerable.Range(0, search.Dimension)];
        _improved = new List<int>(size);
    }

    public static void Run(PlainSearch search, int size, bool deferred)
    {
        var flock = new PlainHummingbirds(search, size);
        int together = deferred ? size : 1;
        for (int t = 1; search.HasBudget; t++)
        {
            for (int first = 0; first < size; first += together)
            {
                flock.TakeTurns(first, first + together);
            }

            if (t % (2 * size) == 0)
            {
                flock.Migrate();
            }
        }
    }

    private void TakeTurns(int first, int end)
    {
        for (int i = first; i < end; i++)
        {
            Forage(i);
        }

        for (int i = first; i < end; i++)
        {
            double value = _search.Evaluate(_candidates[i]);
            if (value < _values[i])
            {
                (_birds[i], _candidates[i], _values[i]) = (_candidates[i], _birds[i], value);
                _improved.Add(i);
            }
        }

        PromoteImproved();
    }

    private void Forage(int i)
    {
        int dimension = _axes.Length, skill = _search.Index(3);
        int active = skill == 0 ? 1 : skill == 1 && dimension > 2 ? 2 + _search.Index(dimension - 2) : dimension;
        _search.Shuffle(_axes, active < dimension ? active : 0);
        double z = _search.Normal();
        Age(i);
        bool guided = _search.Uniform() < 0.5;
        double[] x = _birds[i], v = _candidates[i], origin = guided ? _birds[Visit(i)] : x;
        origin.CopyTo(v, 0);
        foreach (int j in _axes.AsSpan(0, active))
        {
            double moved = origin[j] + (z * (guided ? x[j] - origin[j] : x[j]));
            v[j] = moved < _search.Lower || moved > _search.Upper ? _search.Anywhere() : moved;
        }
    }

    private void Age(int i)
    {
        long[] row = _levels[i];
        for (int k = 0; k < row.Length; k++)
        {
            row[k]++;
        }

        row[i] = -1;
        _highest[i]++;
    }

    private int Visit(int i)
    {
        long[] row = _levels[i];
        long highest = _highest[i], next = 0;
        int target = -1;
        for (int k = 0; k < row.Length; k++)
        {
            if (row[k] < highest)
            {
                next = Math.Max(next, row[k]);
            }
            else
            {
                (next, target) = target < 0 ? (next, k) : (highest, _values[k] < _values[target] ? k : target);
            }
        }

        (row[target], _highest[i]) = (0, next);
        return target;
    }

    private void PromoteImproved()
    {
        for (int m = 0; m < _levels.Length && _improved.Count > 0; m++)
        {
            long level = _highest[m] + 1;
            foreach (int i in _improved)
            {
                if (i != m)
                {
                    _levels[m][i] = _highest[m] = level;
                }
            }
        }

        _improved.Clear();
    }

    private void Migrate()
    {
        int worst = Array.IndexOf(_values, _values.Max());
        _search.Sample(_birds[worst]);
        _values[worst] = _search.Evaluate(_birds[worst]);
        Age(worst);
        _improved.Add(worst);
        PromoteImproved();
    }
}
