using FastMeta.Fitting.Models;
using FastMeta.Fitting.Searching;

namespace FastMeta.Fitting.Solving;

/// <summary>Finds parameters in which a model is linear, all at once.</summary>
internal static class Linearity
{
    private const int Trials = 100, TrialRows = 32, OrdersTried = 8;

    public static int[] Find(Model model, Observations rows, Variable[] ranges, int[] candidates)
    {
        Func<List<int>, bool> isLinear = model is FormulaModel formula ? formula.IsLinearIn : ByTrial(model, rows, ranges);
        int[] alone = Array.FindAll(candidates, j => isLinear([j]));

        // In a*(b + c*x), taking a shuts out two others. So each parameter that was shut out gets a turn at being first.
        List<int> best = Gather(alone, isLinear);
        foreach (int first in alone.Except(best).Take(OrdersTried).ToArray())
        {
            List<int> other = Gather(alone.Prepend(first).Distinct(), isLinear);
            best = other.Count > best.Count ? other : best;
        }

        return [.. best.Order()];
    }

    private static List<int> Gather(IEnumerable<int> order, Func<List<int>, bool> isLinear)
    {
        var chosen = new List<int>();
        foreach (int parameter in order)
        {
            if (isLinear([.. chosen, parameter]))
            {
                chosen.Add(parameter);
            }
        }

        return chosen;
    }

    /// <summary>A test for code that cannot be read: between any two points, the values must lie on a straight line.</summary>
    private static Func<List<int>, bool> ByTrial(Model model, Observations all, Variable[] ranges)
    {
        var random = new RandomSource();
        Observations rows = all.Pick(all.SampleRows(Math.Min(TrialRows, all.Count), random));
        var magnitudes = new Magnitudes(rows, random, offersFrequencies: false);
        Evaluator evaluator = model.Over(rows.Inputs, rows.Count, ranges, []);
        return chosen =>
        {
            bool hasEffect = false;
            for (int trial = 0; trial < Trials; trial++)
            {
                double[] start = Array.ConvertAll(ranges, magnitudes.Draw);
                double[] end = [.. start.Select((value, j) => chosen.Contains(j) ? magnitudes.Draw(ranges[j]) : value)];
                double[] middle = [.. start.Zip(end, (a, b) => (a / 2) + (b / 2))];
                foreach (var (a, m, b) in evaluator.Predict(start).Zip(evaluator.Predict(middle), evaluator.Predict(end)))
                {
                    double noise = 1e-300 + (1e-7 * (Math.Abs(a) + Math.Abs(b)));
                    if (Math.Abs((a / 2) + (b / 2) - m) > noise)
                    {
                        return false;
                    }

                    hasEffect |= Math.Abs(a - b) > 1e4 * noise;
                }
            }

            return hasEffect;
        };
    }
}
