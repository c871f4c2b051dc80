using System.Runtime.CompilerServices;

namespace FastMeta.Problems.Hydropower;

/// <summary>
/// Improves a schedule by dynamic programming in ever narrower corridors around it. A period depends only on its two levels,
/// which a general optimizer cannot know, and without which weekly and daily schedules stay far from their best.
/// </summary>
internal sealed class CorridorSearch(Problem reservoir, IReadOnlyList<double> days, long seed)
{
    private const int Widths = 56, MostPassesPerWidth = 40, NarrowLevels = 15, MostLevels = 151, MostNumbers = 1 << 23;
    private const double Narrowing = 0.7;

    private readonly int _periods = reservoir.Dimension;
    private readonly RandomSource _random = new(seed);
    private double[] _points = [], _g = [];

    public double[] Improve(double[] levels, Action<double>? progress, CancellationToken cancellation)
    {
        (levels, Worth worth) = BestPath(levels, width: 1, Math.Clamp((int)Math.Sqrt(MostNumbers / _periods), NarrowLevels, MostLevels));
        double width = 1;
        for (int stage = 1; stage <= Widths; stage++)
        {
            width *= Narrowing;
            for (int pass = 0, fruitless = 0; pass < MostPassesPerWidth && fruitless < 2 && !cancellation.IsCancellationRequested; pass++)
            {
                Worth before = worth;
                (levels, worth) = BestPath(levels, width, NarrowLevels);
                bool missesLess = worth.Violation < before.Violation * (1 - 1e-6);
                bool yieldsMore = worth.Energy > before.Energy + 1e-9 * Math.Abs(before.Energy);
                fruitless = missesLess || yieldsMore ? 0 : fruitless + 1;
            }

            progress?.Invoke((double)stage / Widths);
        }

        return levels;
    }

    /// <summary>The best path through so many levels of each period, the present one among them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double[] Levels, Worth Worth) BestPath(double[] present, double width, int count)
    {
        double[][] grid = [.. present.Select((level, t) => Corridor(reservoir.Space[t], level, width, count))];
        EvaluatePairs(grid, count);
        var (reached, next, cameFrom) = (new Worth[count], new Worth[count], new int[_periods, count]);
        for (int t = 0; t < _periods; t++)
        {
            for (int to = 0; to < count; to++)
            {
                for (int from = 0; from < count; from++)
                {
                    // The constraints are the least outflow less the outflow, and the least power less the power.
                    int at = (2 * _periods * (t % 2 == 0 ? (to * count) + from : (from * count) + to)) + t;
                    double outflowShort = _g[at], powerShort = _g[at + _periods];
                    double violation = reached[from].Violation + Math.Max(0, outflowShort) + Math.Max(0, powerShort);
                    var worth = new Worth(violation, reached[from].Energy - (powerShort * days[t]));
                    if (from == 0 || worth.Beats(next[to]))
                    {
                        (next[to], cameFrom[t, to]) = (worth, from);
                    }
                }
            }

            (reached, next) = (next, reached);
        }

        int end = Enumerable.Range(0, count).Aggregate((best, other) => reached[other].Beats(reached[best]) ? other : best);
        double[] path = new double[_periods];
        for (int t = _periods - 1, index = end; t >= 0; index = cameFrom[t--, index])
        {
            path[t] = grid[t][index];
        }

        return (path, reached[end]);
    }

    // Each period's spacing differs at random, so that some pass finds the steps that slide along a limit.
    private double[] Corridor(Variable limits, double level, double width, int count)
    {
        double reach = width * (limits.Upper - limits.Lower) * (width < 1 ? 0.75 + (0.25 * _random.Uniform()) : 1);
        int side = count / 2;
        Func<int, double> place = width < 1 ? BesideLevel : AcrossLimits;
        return [level, .. Enumerable.Range(1, count - 1).Select(place).Select(limits.Snap)];

        double BesideLevel(int i) => level + (reach * (i <= side ? i : side - i) / side);

        double AcrossLimits(int i)
        {
            double share = (i - 1.0) / (count - 2);
            return Math.FusedMultiplyAdd(limits.Lower, 1 - share, limits.Upper * share);
        }
    }

    /// <summary>Schedule (i, j) takes level i in even periods and level j in odd ones, so together they hold every step of every period.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EvaluatePairs(double[][] grid, int count)
    {
        int pairs = count * count;
        if (_points.Length != pairs * _periods)
        {
            (_points, _g) = (new double[pairs * _periods], new double[2 * pairs * _periods]);
        }

        for (int pair = 0; pair < pairs; pair++)
        {
            var (even, odd) = Math.DivRem(pair, count);
            for (int t = 0; t < _periods; t++)
            {
                _points[(pair * _periods) + t] = grid[t][t % 2 == 0 ? even : odd];
            }
        }

        reservoir.Evaluate(_points, new double[pairs], _g);
    }

    /// <summary>A path's violation, and its energy above the least power in MW days.</summary>
    private readonly record struct Worth(double Violation, double Energy)
    {
        public bool Beats(Worth other) => Violation < other.Violation || (Violation == other.Violation && Energy > other.Energy);
    }
}
