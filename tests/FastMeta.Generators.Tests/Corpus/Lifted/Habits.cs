using System.Diagnostics;
using System.Numerics;
using System.Runtime.InteropServices;

abstract class Material
{
    public abstract double Stiffness { get; }

    public virtual double Stress(double strain) => Stiffness * strain;
}

sealed class Steel : Material
{
    public override double Stiffness => 210;
}

class Settings
{
    public int Steps { get; init; } = 5;

    public double[] Weights { get; } = [0.5, 1.5, 2.5];

    public (double Low, double High) Range = (-1, 1);

    public static Settings Default { get; } = new();
}

file static class Local
{
    const double Gain = 3;

    public static double Amplify(double v) => v > 0 ? Gain * v : v;
}

static class Extensions
{
    extension(double v)
    {
        public double Cubed => v * v * v;

        public double Above(double floor) => v > floor ? v - floor : 0;
    }

    public static double Dot(this ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (var i = 0; i < b.Length; ++i) sum += a[i] * b[i];
        return sum;
    }
}

sealed class Table<T>(T[] cells) where T : INumber<T>
{
    public T this[int i] => cells[i];
}

sealed class Spring(double rate)
{
    static readonly double[] Rest = [0.25];

    public double Force(ReadOnlySpan<double> x) => rate * (x[0] - Rest[0]);
}

struct Plain3 { public double A, B, C; }

[Objective]
partial struct ObjectsInFields()
{
    readonly Material _material = new Steel();
    readonly Steel _steel = new();
    readonly List<double> _list = [1, 2, 3];
    readonly Table<int> _table = new([1, 2]);
    readonly IEnumerable<double> _sequence = Array.Empty<double>();
    readonly string _mode = "fast";

    public double Evaluate(ReadOnlySpan<double> x)
    {
        var settings = Settings.Default;
        var (low, high) = settings.Range;
        double sum = _material.Stress(x[0]) + _steel.Stress(x[1]) + x.Dot(settings.Weights) + x.Dot(CollectionsMarshal.AsSpan(_list)) + _table[x[0] > 0 ? 1 : 0];
        foreach (double v in _sequence) sum += v;
        switch (_mode)
        {
            case "slow": sum *= 2; break;
            case "fast" when settings.Steps > 3: sum = Math.Clamp(sum, low * 900, high * 900); break;
        }

        return sum + Local.Amplify(x[2]);
    }
}

[Objective]
partial struct GenericWithPrivateStateElsewhere<T>()
{
    readonly Spring _spring = new(2);

    public double Evaluate(ReadOnlySpan<double> x) => _spring.Force(x);
}

[Objective]
partial struct ExtensionMembers
{
    public double Evaluate(ReadOnlySpan<double> x) => x[0].Cubed + x[1].Above(0.5) + x.Length * 2.0.Cubed;
}

[Objective]
partial struct RowChosenByTheCandidate()
{
    readonly double[][] _rows = [[1, 2], [3, 4, 5]];
    readonly double[] _knots = [-2, -1, 0, 1, 2];

    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = Array.BinarySearch(_knots, x[1]) + _knots.AsSpan().BinarySearch(x[2]);
        foreach (double v in _rows[x[0] > 0 ? 1 : 0]) sum = sum * 2 + v;
        return sum;
    }
}

[Objective]
partial struct Assertions
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        Debug.Assert(x.Length == 6, "six");
        Debug.Assert(x[0] < 9, $"{x[0]} is too large");
        ArgumentOutOfRangeException.ThrowIfLessThan(x.Length, 2);
        if (x.IsEmpty) throw new ArgumentException("Empty.", nameof(x));
        return x[0];
    }
}

[Objective]
partial struct NullableNumbers
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double? crossing = null;
        int? at = null;
        for (int i = 1; i < x.Length; i++)
        {
            if (x[i] > 0 && x[i - 1] <= 0)
            {
                crossing ??= x[i];
                at = i;
            }
        }

        return (crossing ?? -1) + (at.HasValue ? at.Value : 9);
    }
}

[Objective]
partial struct SwappedGrids
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        Span<double> now = stackalloc double[6], next = stackalloc double[6];
        x.CopyTo(now);
        for (int step = 0; step < 5; step++)
        {
            for (int i = 1; i < 5; i++) next[i] = now[i] + 0.2 * (now[i - 1] - 2 * now[i] + now[i + 1]);
            var old = now;
            now = next;
            next = old;
            if (now[2] > 2) return 1e6;
        }

        return now[2];
    }
}

[Objective]
partial struct OtherTypes
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        var pairs = new (double Value, int Index)[3];
        for (int i = 0; i < 3; i++) pairs[i] = (x[i], i);
        Span<Complex> z = stackalloc Complex[2];
        z[0] = new(x[0], x[1]);
        z[1] = z[0] * z[0];
        long n = 0;
        for (double t = 0; t < x[3]; t += 0.25) n += 1L << 33;
        decimal fee = 0.1m * x.Length;
        return pairs[1].Value * pairs[2].Index + z[1].Imaginary + n + (double)fee + new Plain3 { B = x[4] }.B + System.Convert.ToInt32(x[5]) + System.Convert.ToDouble(x[0] > 0);
    }
}

[Objective]
partial struct UniformIndexScratch(int n)
{
    public UniformIndexScratch() : this(3) { }

    public double Evaluate(ReadOnlySpan<double> x)
    {
        int[] sizes = [1, n - 1, n];
        double sum = 0;
        int offset = 0;
        foreach (int size in sizes)
        {
            foreach (double v in x.Slice(offset, size)) sum += v * size;
            offset += size;
        }

        return sum;
    }
}
