namespace FastMeta.Perf.Plain;

/// <summary>AFT in scalar code.</summary>
internal static class PlainThieves
{
    public static void Run(PlainSearch search, int size)
    {
        (double[][] positions, double[] bestValues) = search.FirstPopulation(size);
        double[][] bests = Array.ConvertAll(positions, point => point.ToArray());
        while (search.HasBudget)
        {
            double td = Math.Exp(-2 * search.Share * search.Share), pp = 0.1 * Math.Log(2 * Math.Pow(search.Share, 0.1));
            for (int i = 0; i < size; i++)
            {
                Move(search, positions[i], bests[i], bests[search.Index(size - 1)], td, pp);
            }

            for (int i = 0; i < size; i++)
            {
                double value = search.Evaluate(positions[i]);
                if (value < bestValues[i])
                {
                    bestValues[i] = value;
                    positions[i].CopyTo(bests[i], 0);
                }
            }
        }
    }

    private static void Move(PlainSearch search, double[] y, double[] p, double[] m, double td, double pp)
    {
        double[] g = search.Best;
        if (search.Uniform() < 0.5)
        {
            for (int j = 0; j < y.Length; j++)
            {
                y[j] = search.Clamp(g[j] + (search.Sign() * td * (((p[j] - y[j]) * search.Uniform()) + ((y[j] - m[j]) * search.Uniform()))));
            }
        }
        else if (search.Uniform() > pp)
        {
            double step = search.Sign() * td, r1 = search.Uniform(), r2 = search.Uniform();
            for (int j = 0; j < y.Length; j++)
            {
                y[j] = search.Clamp(g[j] + (step * (((p[j] - y[j]) * r1) + ((y[j] - m[j]) * r2))));
            }
        }
        else
        {
            for (int j = 0; j < y.Length; j++)
            {
                y[j] = search.Clamp(td * search.Anywhere());
            }
        }
    }
}
