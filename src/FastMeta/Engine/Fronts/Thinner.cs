using System.Runtime.CompilerServices;

namespace FastMeta;

/// <summary>
/// Says what each point of a front is worth to it, and removes the least worthy one at a time. Subclasses are the measures of
/// worth. They see the points by their places from 0, with each objective scaled to the front's range.
/// </summary>
internal abstract class Thinner(int objectives, int capacity)
{
    private readonly double[] _worths = new double[capacity];

    protected Extent Extent { get; } = new(objectives);

    /// <summary>A row for each objective, and a column for each place.</summary>
    protected Rows Scaled { get; } = new(objectives, capacity);

    /// <summary>The point at each place.</summary>
    protected int[] Points { get; } = new int[capacity];

    protected int Count { get; private set; }

    /// <summary>Where a volume ends, in each scaled objective.</summary>
    protected double Reference { get; private set; }

    /// <summary>Takes the points to judge.</summary>
    /// <param name="values">A row for each objective, and a column for each point.</param>
    /// <param name="points">By rising first objective.</param>
    /// <param name="frame">The points whose ranges set the scale.</param>
    /// <param name="margin">How far beyond those ranges a volume ends, as a share of them.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(Rows values, ReadOnlySpan<int> points, ReadOnlySpan<int> frame, double margin)
    {
        Count = points.Length;
        Reference = 1 + margin;
        Extent.Measure(values, frame);
        Span<int> placed = Points.AsSpan(0, Count);
        points.CopyTo(placed);
        Arrange(values, placed);
        for (int m = 0; m < values.Count; m++)
        {
            Extent.Scale scale = Extent[m];
            Span<double> from = values[m].Span, to = Scaled[m].Span;
            for (int place = 0; place < placed.Length; place++)
            {
                to[place] = scale.Of(from[placed[place]]);
            }
        }

        Prepare();
    }

    /// <summary>Sets <paramref name="kept"/> for <paramref name="size"/> points of a front, and clears it for the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Thin(Rows values, ReadOnlySpan<int> front, int size, double margin, Span<bool> kept)
    {
        foreach (int point in front)
        {
            kept[point] = true;
        }

        if (front.Length <= size)
        {
            return;
        }

        Load(values, front, front, margin);
        Span<double> worths = _worths.AsSpan(0, Count);
        for (int place = 0; place < worths.Length; place++)
        {
            worths[place] = WorthAt(place);
        }

        // A removal only raises the others' worths, so the least stored one need only be confirmed.
        for (int left = Count; left > size;)
        {
            int least = LeastOf(worths);
            double worth = left == Count ? worths[least] : WorthAt(least);
            if (worth > worths[least])
            {
                worths[least] = worth;
                continue;
            }

            worths[least] = double.PositiveInfinity;
            kept[Points[least]] = false;
            Remove(least);
            left--;
        }
    }

    /// <summary>What would be lost without the point at a place. It is finite.</summary>
    public abstract double WorthAt(int place);

    /// <summary>Lets a measure choose the points' places.</summary>
    protected virtual void Arrange(Rows values, Span<int> points)
    {
    }

    /// <summary>Called once the scaled values are in place.</summary>
    protected virtual void Prepare()
    {
    }

    protected abstract void Remove(int place);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int LeastOf(ReadOnlySpan<double> worths)
    {
        int place = 0;
        double least = worths[0];
        for (int i = 1; i < worths.Length; i++)
        {
            if (worths[i] < least)
            {
                (place, least) = (i, worths[i]);
            }
        }

        return place;
    }
}
