using System.Runtime.CompilerServices;

namespace FastMeta;

/// <summary>
/// Non-dominated sorting. The lower violation wins, and objectives count only between feasible points. The fronts are peeled off
/// one at a time, since a selection seldom needs more than the first few.
/// </summary>
internal sealed class FrontSorter
{
    private readonly Ranking _ranking = new();
    private readonly KeySorter _sorter;
    private readonly Staircase _staircase;
    private readonly int[] _left;
    private readonly int[] _front;
    private Rows _values = null!;

    // The points that are in no front yet: the feasible ones at the start of _left, and the others from _nextInfeasible to _count.
    private int _feasibleLeft;
    private int _nextInfeasible;
    private int _count;

    public FrontSorter(int capacity)
    {
        _ranking.Reserve(capacity);
        _sorter = new KeySorter(capacity);
        _staircase = new Staircase(capacity);
        _left = new int[capacity];
        _front = new int[capacity];
        Violations = new double[capacity];
    }

    /// <summary>The violation of each point. Fill it before <see cref="Begin"/>.</summary>
    public double[] Violations { get; }

    /// <summary>How many points are feasible. They come first in the order.</summary>
    public int Feasible { get; private set; }

    /// <summary>Sorts the points by violation and then by each objective in turn, so that none dominates an earlier one.</summary>
    /// <param name="values">A row for each objective, and a column for each point.</param>
    /// <param name="order">The points. Those at its start that are in order already cost least.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin(Rows values, Span<int> order)
    {
        _values = values;
        int sorted = SortedLength(order);
        Span<int> rest = order[sorted..];
        _sorter.Sort(values[0].Span, rest);
        if (SortedLength(rest) < rest.Length)
        {
            // The passes are stable, so the last key decides first.
            for (int m = values.Count - 1; m >= 0; m--)
            {
                _sorter.Sort(values[m].Span, rest);
            }

            if (SortedLength(rest) < rest.Length)
            {
                _ranking.SortBy(Violations, rest);
            }
        }

        Merge(order[..sorted], rest, _left);
        _left.AsSpan(0, order.Length).CopyTo(order);

        int feasible = order.Length;
        while (feasible > 0 && Violations[order[feasible - 1]] > 0)
        {
            feasible--;
        }

        Feasible = _feasibleLeft = _nextInfeasible = feasible;
        _count = order.Length;
    }

    /// <summary>The next front, in the order of <see cref="Begin"/>; empty after the last. The next call overwrites it.</summary>
    /// <param name="keepsRepeats">Whether points with the same values share a front. If not, the first dominates the others.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> NextFront(bool keepsRepeats)
    {
        if (_feasibleLeft == 0)
        {
            return NextInfeasible();
        }

        Span<int> left = _left.AsSpan(0, _feasibleLeft), front = _front;
        ReadOnlySpan<double> second = _values[1].Span, last = _values[_values.Count - 1].Span;
        int objectives = _values.Count, size = 0, stay = 0;
        double lowest = double.PositiveInfinity;
        _staircase.Clear();
        foreach (int point in left)
        {
            // Every earlier point is no worse in the first objective, so only the others need a look.
            bool isOpen = objectives switch
            {
                2 => second[point] < lowest,
                3 => _staircase.Add(second[point], last[point]),
                _ => !IsCovered(point, front[..size]),
            };
            if (keepsRepeats && size > 0 && second[point] == second[front[size - 1]])
            {
                isOpen |= CompareValues(point, front[size - 1]) == 0;
            }

            // Without a branch, since who is dominated is hard to predict.
            int joins = Unsafe.BitCast<bool, byte>(isOpen);
            front[size] = left[stay] = point;
            size += joins;
            stay += 1 - joins;
            lowest = NativeMath.Min(lowest, second[point]);
        }

        _feasibleLeft = stay;
        return front[..size];
    }

    private ReadOnlySpan<int> NextInfeasible()
    {
        int first = _nextInfeasible;
        while (_nextInfeasible < _count && Violations[_left[_nextInfeasible]] == Violations[_left[first]])
        {
            _nextInfeasible++;
        }

        return _left.AsSpan(first.._nextInfeasible);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsCovered(int point, ReadOnlySpan<int> front)
    {
        ReadOnlySpan<double> all = _values.All;
        int stride = _values.Stride;
        for (int i = front.Length - 1; i >= 0; i--)
        {
            bool covers = true;
            for (int row = stride; row < all.Length; row += stride)
            {
                covers &= all[row + front[i]] <= all[row + point];
            }

            if (covers)
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int SortedLength(ReadOnlySpan<int> order)
    {
        ReadOnlySpan<double> first = _values[0].Span, violations = Violations;
        int length = Math.Min(1, order.Length);
        while (length < order.Length && !Precedes(order[length], order[length - 1], first, violations))
        {
            length++;
        }

        return length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Merge(ReadOnlySpan<int> early, ReadOnlySpan<int> late, Span<int> merged)
    {
        ReadOnlySpan<double> first = _values[0].Span, violations = Violations;
        int i = 0, j = 0;
        while (i < early.Length && j < late.Length)
        {
            if (Precedes(late[j], early[i], first, violations))
            {
                merged[i + j] = late[j++];
            }
            else
            {
                merged[i + j] = early[i++];
            }
        }

        (i < early.Length ? early[i..] : late[j..]).CopyTo(merged[(i + j)..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Precedes(int a, int b, ReadOnlySpan<double> first, ReadOnlySpan<double> violations)
    {
        if (violations[a] != violations[b])
        {
            return violations[a] < violations[b];
        }

        return first[a] != first[b] ? first[a] < first[b] : CompareValues(a, b) < 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CompareValues(int a, int b)
    {
        for (int m = 0; m < _values.Count; m++)
        {
            Row row = _values[m];
            if (row[a] != row[b])
            {
                return row[a] < row[b] ? -1 : 1;
            }
        }

        return 0;
    }
}
