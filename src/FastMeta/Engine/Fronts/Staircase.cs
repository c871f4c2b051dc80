using System.Runtime.CompilerServices;

namespace FastMeta;

/// <summary>The points of a plane that no other covers, by rising x and so by falling y.</summary>
internal sealed class Staircase(int capacity)
{
    private readonly (double X, double Y)[] _steps = new (double, double)[capacity];
    private int _count;

    public void Clear() => _count = 0;

    /// <summary>Adds a point and drops the steps that it covers. Returns false, and changes nothing, if a step covers the point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Add(double x, double y)
    {
        Span<(double X, double Y)> steps = _steps;
        int count = _count, place = 0;
        for (int span = count; span > 0; span /= 2)
        {
            int half = span / 2;
            place += (span - half) & -Unsafe.BitCast<bool, byte>(steps[place + half].X <= x);
        }

        if (place > 0 && steps[place - 1].Y <= y)
        {
            return false;
        }

        int first = place > 0 && steps[place - 1].X == x ? place - 1 : place;
        int next = place;
        while (next < count && steps[next].Y >= y)
        {
            next++;
        }

        if (next != first + 1 && next < count)
        {
            steps[next..count].CopyTo(steps[(first + 1)..]);
        }

        steps[first] = (x, y);
        _count = first + 1 + count - next;
        return true;
    }

    /// <summary>The area that the steps cover below a corner that lies beyond them all.</summary>
    public double CoveredArea(double right, double top)
    {
        double area = 0;
        foreach ((double x, double y) in _steps.AsSpan(0, _count))
        {
            area += (right - x) * (top - y);
            top = y;
        }

        return area;
    }

    /// <summary>The area of a rectangle that no step covers. No step may lie to its left or below it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OpenArea(double left, double bottom, double right, double top)
    {
        double area = 0;
        foreach ((double x, double y) in _steps.AsSpan(0, _count))
        {
            if (x < right & y < top)
            {
                area += (x - left) * (top - bottom);
                (left, top) = (x, y);
            }
        }

        return area + ((right - left) * (top - bottom));
    }
}
