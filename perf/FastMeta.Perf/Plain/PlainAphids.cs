namespace FastMeta.Perf.Plain;

/// <summary>AAM in scalar code.</summary>
internal sealed class PlainAphids
{
    private readonly PlainSearch _search;
    private readonly double[][] _points, _trials;
    private readonly double[] _values, _pheromones;
    private readonly List<int>[] _aphids, _ants;

    private PlainAphids(PlainSearch search, int size)
    {
        _search = search;
        (_points, _values) = search.FirstPopulation(size);
        _trials = search.Points(size);
        _pheromones = [.. _values.Select(_ => (2 * search.Uniform()) - 1)];
        int aphids = (int)((2.0 * size / 3) + 0.5), colonies = Math.Max(2, (aphids + 5) / 10);
        int[] ranked = [.. Enumerable.Range(0, aphids).OrderBy(i => _values[i])];
        _aphids = Deal(ranked[colonies..], [.. ranked[..colonies].Select(founder => new List<int> { founder })]);
        _ants = Deal([.. Enumerable.Range(aphids, size - aphids)], [.. _aphids.Select(_ => new List<int>())]);
    }

    public static void Run(PlainSearch search, int size)
    {
        var swarm = new PlainAphids(search, size);
        int[] leaders = new int[swarm._aphids.Length];
        bool[] improved = new bool[size];
        for (int t = 1; search.HasBudget; t++)
        {
            for (int c = 0; c < leaders.Length; c++)
            {
                leaders[c] = swarm.MoveAphids(c, t);
                swarm.MoveAnts(c, leaders[c], search.Share * (1 - (0.1 / t)));
            }

            for (int i = 0; i < size; i++)
            {
                improved[i] = swarm.Try(i);
            }

            swarm.Fly(leaders, improved);
        }
    }

    private List<int>[] Deal(int[] members, List<int>[] colonies)
    {
        _search.Shuffle(members, members.Length);
        int dealt = 0, count = colonies.Length;
        for (int c = 0; c < count; c++)
        {
            int share = 1 + (int)((1.1 - (0.2 * c / (count - 1))) / count * (members.Length - count));
            colonies[c].AddRange(members.AsSpan(dealt, share));
            dealt += share;
        }

        for (int c = 0; dealt < members.Length; c++)
        {
            colonies[c].Add(members[dealt++]);
        }

        return colonies;
    }

    /// <summary>Builds the trials of a colony's aphids, and returns the best aphid.</summary>
    private int MoveAphids(int colony, int t)
    {
        (PlainSearch search, List<int> aphids, List<int> ants) = (_search, _aphids[colony], _ants[colony]);
        int leader = aphids[0];
        for (int k = 0; k < aphids.Count; k++)
        {
            int i = aphids[k];
            leader = _values[i] < _values[leader] ? i : leader;
            double[] x = _points[i], v = _trials[i];
            bool alone = search.Uniform() < 0.3;
            if (!alone && search.Uniform() < 0.5)
            {
                double[] ant = _points[ants[search.Index(ants.Count)]];
                for (int j = 0; j < v.Length; j++)
                {
                    v[j] = search.Clamp(ant[j] + (search.Normal() * search.Uniform() * Math.Abs(x[j] - ant[j])));
                }
            }
            else if (!alone && search.Uniform() <= _values[i] / (100.0 * t))
            {
                double[] other = _points[aphids[(k + 1 + search.Index(aphids.Count - 1)) % aphids.Count]];
                for (int j = 0; j < v.Length; j++)
                {
                    v[j] = search.Clamp(other[j] + (0.5 * search.Uniform() * Math.Abs(x[j] - other[j])));
                }
            }
            else
            {
                double stride = 0.5 * (search.Upper - search.Lower) / t;
                for (int j = 0; j < v.Length; j++)
                {
                    v[j] = search.Clamp(x[j] + (stride * search.Normal()));
                }
            }
        }

        return leader;
    }

    private void MoveAnts(int colony, int leader, double evaporation)
    {
        foreach (int i in _ants[colony])
        {
            double phi = _pheromones[i] = Math.Abs(_pheromones[i]) < 1e-200 ? 0 : (1 - evaporation) * _pheromones[i];
            double[] x = _points[i], v = _trials[i], best = _points[leader];
            for (int j = 0; j < v.Length; j++)
            {
                v[j] = _search.Clamp(best[j] + (phi * Math.Abs(best[j] - x[j])));
            }
        }
    }

    private void Fly(int[] leaders, bool[] improved)
    {
        for (int c = 0; c < leaders.Length; c++)
        {
            double[] x = _points[leaders[c]], v = _trials[leaders[c]], host = _points[leaders[(c + leaders.Length + (int)_search.Sign()) % leaders.Length]];
            for (int j = 0; j < v.Length && !improved[leaders[c]]; j++)
            {
                double b = 1 - _search.Uniform(), l = (2 * _search.Uniform()) - 1;
                v[j] = _search.Clamp(host[j] + (Math.Abs(host[j] - x[j]) * Math.Exp(b * l) * Math.Cos(Math.Tau * l)));
            }
        }

        foreach (int leader in leaders)
        {
            if (!improved[leader])
            {
                Try(leader);
            }
        }
    }

    private bool Try(int i)
    {
        double value = _search.Evaluate(_trials[i]);
        if (value >= _values[i])
        {
            return false;
        }

        (_points[i], _trials[i], _values[i]) = (_trials[i], _points[i], value);
        return true;
    }
}
