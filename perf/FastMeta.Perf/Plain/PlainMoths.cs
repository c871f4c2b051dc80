namespace FastMeta.Perf.Plain;

/// <summary>MFO and SA-MFO in scalar code.</summary>
internal static class PlainMoths
{
    public static void Run(PlainSearch search, int size, bool annealed)
    {
        (double[][] moths, double[] mothValues) = search.FirstPopulation(size);
        double[][] candidates = search.Points(size);
        double[] values = new double[size];

        // The flames, and behind them the batch that waits to be merged. Sorting moves only references.
        double[][] flames = [.. moths.Concat(moths).Select(point => point.ToArray())];
        double[] flameValues = [.. mothValues, .. mothValues];
        Array.Sort(flameValues, flames, 0, size);
        for (double temperature = annealed ? 90 : 0; search.HasBudget; temperature *= 0.1)
        {
            int burning = (int)(size - ((size - 1) * search.Share) + 0.5);
            for (int i = 0; i < size; i++)
            {
                Spiral(search, candidates[i], moths[i], flames[i], flames[Math.Min(i, burning - 1)], -1 - search.Share);
            }

            for (int i = 0; i < size; i++)
            {
                values[i] = search.Evaluate(candidates[i]);
                double rise = values[i] - mothValues[i];
                if (!annealed || rise <= 0 || (temperature > 0 && search.Uniform() < Math.Exp(-rise / temperature)))
                {
                    mothValues[i] = values[i];
                    candidates[i].CopyTo(moths[i], 0);
                }
            }

            Array.Sort(flameValues, flames);
            for (int i = 0; i < size; i++)
            {
                (flames[size + i], candidates[i], flameValues[size + i]) = (candidates[i], flames[size + i], values[i]);
            }
        }
    }

    private static void Spiral(PlainSearch search, double[] v, double[] moth, double[] flame, double[] centre, double a)
    {
        for (int j = 0; j < v.Length; j++)
        {
            double t = ((a - 1) * search.Uniform()) + 1;
            v[j] = search.Clamp((Math.Abs(flame[j] - moth[j]) * Math.Exp(t) * Math.Cos(Math.Tau * t)) + centre[j]);
        }
    }
}
