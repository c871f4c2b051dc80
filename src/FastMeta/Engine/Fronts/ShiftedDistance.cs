using System.Runtime.CompilerServices;

namespace FastMeta;

/// <summary>
/// Stands in for the hypervolume contribution, whose cost grows exponentially with the objectives. It is the squared distance from a
/// point to the region that the others dominate: the shift-based density of Li, Yang and Liu (2014).
/// </summary>
internal sealed partial class ShiftedDistance(int objectives, int capacity) : Contribution(objectives, capacity)
{
    private readonly Row _squares = new(capacity);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double WorthAt(int place)
    {
        Row squares = _squares.First(Count);
        squares.Span.Clear();
        for (int m = 0; m < Scaled.Count; m++)
        {
            AddShortfall(squares, squares, Scaled[m].First(Count), Scaled[m, place]);
        }

        squares[place] = double.PositiveInfinity;
        return Least(squares.Span);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double AddedBy(Rows values, int point)
    {
        Row squares = _squares.First(Count);
        squares.Span.Clear();
        for (int m = 0; m < Scaled.Count; m++)
        {
            AddShortfall(squares, squares, Scaled[m].First(Count), Extent[m].Of(values[m, point]));
        }

        return Least(squares.Span);
    }

    /// <summary>From there it is nearest to none.</summary>
    protected override void Remove(int place) => Scaled[0, place] = double.PositiveInfinity;

    [UpdateRule]
    private static double AddShortfall([Each] double sum, [Each] double other, double own)
    {
        double shortfall = other > own ? other - own : 0;
        return sum + (shortfall * shortfall);
    }

    /// <summary>A lone point is as far from the others as the corners of the scaled range are from each other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Least(ReadOnlySpan<double> squares)
    {
        double least = Scaled.Count;
        foreach (double square in squares)
        {
            least = NativeMath.Min(least, square);
        }

        return least;
    }
}
