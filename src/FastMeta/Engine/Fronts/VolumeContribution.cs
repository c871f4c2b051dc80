using System.Runtime.CompilerServices;

namespace FastMeta;

/// <summary>
/// The hypervolume contribution for three objectives. The points are placed by rising height, the third objective. A point's
/// volume is summed slice by slice, from the part of its rectangle that no point so far covers.
/// </summary>
internal sealed class VolumeContribution(int capacity) : Contribution(objectives: 3, capacity)
{
    private readonly KeySorter _sorter = new(capacity);
    private readonly Staircase _notches = new(capacity);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double WorthAt(int place) =>
        Volume(Scaled[0, place], Scaled[1, place], Scaled[2, place], below: place, firstAbove: place + 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double AddedBy(Rows values, int point)
    {
        ReadOnlySpan<double> heights = Scaled[2].Span[..Count];
        double height = Extent[2].Of(values[2, point]);
        int below = 0;
        while (below < heights.Length && heights[below] <= height)
        {
            below++;
        }

        return Volume(Extent[0].Of(values[0, point]), Extent[1].Of(values[1, point]), height, below, firstAbove: below);
    }

    protected override void Arrange(Rows values, Span<int> points) => _sorter.Sort(values[2].Span, points);

    /// <summary>From there it covers nothing.</summary>
    protected override void Remove(int place) => Scaled[0, place] = double.PositiveInfinity;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Volume(double left, double bottom, double height, int below, int firstAbove)
    {
        ReadOnlySpan<double> xs = Scaled[0].Span[..Count], ys = Scaled[1].Span[..Count], heights = Scaled[2].Span[..Count];
        double right = Reference, top = Reference;
        _notches.Clear();

        // The nearest in height come first: they shrink the rectangle most, so that the others miss it.
        for (int i = below - 1; i >= 0; i--)
        {
            if (xs[i] < right & ys[i] < top)
            {
                Cover(xs[i], ys[i], left, bottom, ref right, ref top);
            }
        }

        double volume = 0;
        for (int i = firstAbove; i < xs.Length && right > left && heights[i] < Reference; i++)
        {
            if (xs[i] < right & ys[i] < top)
            {
                volume += (heights[i] - height) * _notches.OpenArea(left, bottom, right, top);
                height = heights[i];
                Cover(xs[i], ys[i], left, bottom, ref right, ref top);
            }
        }

        return right > left ? volume + ((Reference - height) * _notches.OpenArea(left, bottom, right, top)) : volume;
    }

    /// <summary>Takes what a point covers from the rectangle. When nothing is left, its right edge is at or before its left one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Cover(double x, double y, double left, double bottom, ref double right, ref double top)
    {
        if (y <= bottom)
        {
            right = x;
        }
        else if (x <= left)
        {
            top = y;
        }
        else
        {
            _notches.Add(x, y);
        }
    }
}
