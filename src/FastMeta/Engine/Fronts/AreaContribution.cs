using System.Runtime.CompilerServices;

namespace FastMeta;

/// <summary>The hypervolume contribution for two objectives: a rectangle that ends at the point's neighbours.</summary>
internal sealed class AreaContribution(int capacity) : Contribution(objectives: 2, capacity)
{
    private readonly Chain _chain = new(capacity);
    private readonly int[] _places = [.. Enumerable.Range(0, capacity)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double WorthAt(int place)
    {
        Row xs = Scaled[0], ys = Scaled[1];
        (int previous, int next) = _chain[place];
        double right = next == Chain.None ? Reference : xs[next];
        double top = previous == Chain.None ? Reference : ys[previous];
        return (right - xs[place]) * (top - ys[place]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double AddedBy(Rows values, int point)
    {
        ReadOnlySpan<double> xs = Scaled[0].Span[..Count], ys = Scaled[1].Span[..Count];
        double left = Extent[0].Of(values[0, point]), bottom = Extent[1].Of(values[1, point]);
        double right = Reference, top = Reference, area = 0;
        for (int i = 0; i < xs.Length && xs[i] < right && top > bottom; i++)
        {
            if (xs[i] > left)
            {
                area += (xs[i] - left) * (top - bottom);
                left = xs[i];
            }

            top = NativeMath.Min(top, ys[i]);
        }

        return top > bottom ? area + ((right - left) * (top - bottom)) : area;
    }

    protected override void Prepare() => _chain.Link(_places.AsSpan(0, Count));

    protected override void Remove(int place) => _chain.Remove(place);
}
