namespace FastMeta.Comparators.Tests.Upgrades;

public enum Rules
{
    Free,
    Inequalities,
    Equality,
    Penalty,
}

/// <summary>The problem of the released checkpoints: a skewed bowl with a dip at every whole step. They depend on its every bit.</summary>
/// <param name="Mixed">Whether there are a fixed, a log-scaled and an integer variable among the reals, and the sign is turned.</param>
public sealed record Terrain(int Dimension, Rules Rules = Rules.Free, bool Mixed = false)
{
    private int Constraints => Rules == Rules.Free ? 0 : 2;

    public Search Start(AnyAlgorithm algorithm, long evaluations = 10, long seed = 0, Action<SearchProgress> observer = null)
    {
        Variable[] variables = [.. Enumerable.Range(0, Dimension).Select(j => Variable.Real($"x{j}", -5, 5))];
        if (Mixed)
        {
            variables[^1] = Variable.Integer("whole", -5, 5);
            variables[^2] = Variable.Fixed("fixed", 1);
            variables[^3] = Variable.LogScaled("scale", 0.01, 10);
        }

        var options = new SearchOptions { Maximize = Mixed, Penalty = Rules == Rules.Penalty ? 1e3 : null, Observer = observer };
        int equalities = Rules >= Rules.Equality ? 1 : 0;
        return Optimizer.Start(algorithm, new SearchSpace(variables), new Budget { Evaluations = evaluations }, seed, Constraints, equalities, options: options);
    }

    /// <summary>Evaluates the next batch, and returns its size.</summary>
    public int Step(Search search)
    {
        Candidates batch = search.Ask();
        if (batch.Count == 0)
        {
            return 0;
        }

        double[] values = new double[batch.Count], g = new double[batch.Count * Constraints];
        for (int i = 0; i < batch.Count; i++)
        {
            values[i] = Evaluate(batch[i], g.AsSpan(i * Constraints, Constraints));
        }

        search.Tell(values, g);
        return batch.Count;
    }

    /// <summary>Runs to the end, and returns the number of points evaluated.</summary>
    public long Finish(Search search)
    {
        long evaluated = 0;
        while (Step(search) is > 0 and int count)
        {
            evaluated += count;
        }

        return evaluated;
    }

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        if (!g.IsEmpty)
        {
            g[0] = x[2] - x[1] + 0.3;
            g[1] = 4 - (x[0] * x[0]) - (x[1] * x[1]);
        }

        double sum = 1;
        for (int j = 0; j < x.Length; j++)
        {
            double offset = x[j] - 0.7 + (0.6 * x[(j + 1) % x.Length]) - (0.3 * x[(j + 3) % x.Length]);
            double dip = offset - Math.Round(offset);
            sum += (offset * offset) + (40 * dip * dip);
        }

        return Mixed ? -sum : sum;
    }
}
