using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>Chooses the parents of <see cref="AutoFront"/>'s trials, and makes its moves. Members are known here by their places in the elite's order.</summary>
[AlgorithmState]
internal partial struct Breeder
{
    private const int Neighbours = 8;
    private const double LeaderChance = 0.15;
    private const double SparseRate = 0.2;

    /// <summary>The natural logarithm of 10^-1.5, the least scale of a nudge.</summary>
    private const double LogLeastNudge = -3.453877639491069;

    // The best place for each objective.
    private int[] _leaders;
    private bool _isAllFeasible;

    public Breeder(Workspace workspace) => _leaders = workspace.Array<int>(workspace.Search.Objectives);

    /// <summary>Finds what all the trials of a step share.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Survey(in Elite elite, Selection selection)
    {
        ReadOnlySpan<int> order = elite.Order;
        ReadOnlySpan<Score> scores = elite.Members.Scores;
        double least = selection.ViolationOf(scores[order[0]]);
        int leading = order.Length;
        while (selection.ViolationOf(scores[order[leading - 1]]) != least)
        {
            leading--;
        }

        _isAllFeasible = leading == order.Length && least == 0;
        selection.Extent.Measure(elite.Values, order);
        for (int m = 1; m < _leaders.Length; m++)
        {
            ReadOnlySpan<double> values = elite.Values[m].Span;
            double best = double.PositiveInfinity;
            for (int place = leading - 1; place >= 0; place--)
            {
                if (values[order[place]] <= best)
                {
                    (_leaders[m], best) = (place, values[order[place]]);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void Breed(Row trial, Move move, in Elite elite, SearchContext search)
    {
        RandomSource random = search.Random;
        int place = random.Uniform() < LeaderChance ? _leaders[random.Index(_leaders.Length)] : random.Index(elite.Count);
        Row x = elite.Members[elite.Order[place]], lower = search.Lower, upper = search.Upper;
        if (move == Move.Nudge)
        {
            int j = random.Index(x.Length);
            double step = 0.5 * search.Width[j] * random.Normal() * KernelMath.Exp(LogLeastNudge * random.Uniform());
            x.CopyTo(trial);
            trial[j] = BoxRules.Clamp(x[j] + step, lower[j], upper[j]);
        }
        else
        {
            (Row a, Row b, Row c) = Mates(place, elite, search);
            if (move == Move.Blend)
            {
                Variation.Blend(trial, x, a, lower, upper, random);
                Variation.Mutate(trial, search);
            }
            else if (move == Move.Difference)
            {
                Shifted(trial, x, a, b, lower, upper, 0.4 + (0.6 * random.Uniform()));
            }
            else
            {
                SparselyShifted(trial, x, a, b, c, lower, upper, random.Uniform() < 0.5 ? 0.5 : 1, random.Index(x.Length), random);
            }
        }

        if (IsSamePoint(trial, x, search))
        {
            int j = random.Index(x.Length);
            trial[j] = BoxRules.Uniform(lower[j], upper[j], random.Uniform());
        }
    }

    [UpdateRule]
    private static double Shifted([Each] double x, [Each] double a, [Each] double b, [Each] double lower, [Each] double upper, double f) =>
        BoxRules.Clamp(x + (f * (a - b)), lower, upper);

    [UpdateRule]
    private static double SparselyShifted(
        [Each] double x, [Each] double a, [Each] double b, [Each] double c, [Each] double lower, [Each] double upper,
        double f, int forced, [Coordinate] int j, [Draw] double u) =>
        u < SparseRate | j == forced ? BoxRules.Clamp(a + (f * (b - c)), lower, upper) : x;

    /// <summary>Two numbers that round to one value of a discrete variable count as the same.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool IsSamePoint(Row a, Row b, SearchContext search)
    {
        Row steps = search.Steps, lower = search.Lower;
        for (int j = 0; j < a.Length; j++)
        {
            if (a[j] != b[j] && (steps[j] == 0 || Math.Floor((a[j] - lower[j]) / steps[j]) != Math.Floor((b[j] - lower[j]) / steps[j])))
            {
                return false;
            }
        }

        return true;
    }

    private static int Skip(int index, int taken) => index + (index >= taken ? 1 : 0);

    /// <summary>Three distinct other members: from the nearest in the objectives or from all, with equal chance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly (Row A, Row B, Row C) Mates(int place, in Elite elite, SearchContext search)
    {
        RandomSource random = search.Random;
        bool isLocal = random.Uniform() < 0.5;
        int pool = isLocal ? Neighbours : elite.Count - 1;

        // Each index steps over those already taken, so the three are distinct.
        int a = random.Index(pool), b = random.Index(pool - 1), c = random.Index(pool - 2);
        c = Skip(Skip(c, b), a);
        b = Skip(b, a);

        ReadOnlySpan<int> order = elite.Order;
        Population members = elite.Members;
        if (!isLocal)
        {
            return (members[order[Skip(a, place)]], members[order[Skip(b, place)]], members[order[Skip(c, place)]]);
        }

        Span<int> nearest = stackalloc int[Neighbours];
        FindNearest(place, elite, search.Selection.Extent, nearest);
        return (members[nearest[a]], members[nearest[b]], members[nearest[c]]);
    }

    /// <summary>Looks outward from a place. Feasible members are in order of the first objective, which says when no nearer one can come.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void FindNearest(int place, in Elite elite, Extent extent, Span<int> nearest)
    {
        ReadOnlySpan<int> order = elite.Order;
        ReadOnlySpan<double> all = elite.Values.All;
        int stride = elite.Values.Stride, own = order[place];
        Span<double> squares = stackalloc double[Neighbours];
        squares.Fill(double.PositiveInfinity);
        bool isOpen = true;
        for (int reach = 1; isOpen; reach++)
        {
            isOpen = false;
            for (int other = place - reach; other <= place + reach; other += 2 * reach)
            {
                if ((uint)other >= (uint)order.Length)
                {
                    continue;
                }

                int member = order[other];
                double gap = extent[0].Between(all[member], all[own]), square = gap * gap;
                isOpen |= square < squares[^1] || !_isAllFeasible;
                for (int m = 1; m < _leaders.Length; m++)
                {
                    gap = extent[m].Between(all[(m * stride) + member], all[(m * stride) + own]);
                    square += gap * gap;
                }

                if (square < squares[^1])
                {
                    Insert(member, square, nearest, squares);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Insert(int member, double square, Span<int> nearest, Span<double> squares)
    {
        int slot = Neighbours - 1;
        for (; slot > 0 && squares[slot - 1] > square; slot--)
        {
            squares[slot] = squares[slot - 1];
            nearest[slot] = nearest[slot - 1];
        }

        squares[slot] = square;
        nearest[slot] = member;
    }
}
