using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FastMeta.Kernels;

namespace FastMeta;

/// <summary>
/// Eight xoshiro256+ streams (Blackman and Vigna) that advance side by side. Coordinate j of a row draws from stream
/// j mod 8, so a seed gives the same numbers at every vector width. Not thread-safe.
/// </summary>
public sealed unsafe partial class RandomSource
{
    private const int Streams = Row.Block;
    private const int StateWords = 4 * Streams;
    private const int Buffered = 64;
    private const int Distributions = 3;

    // The four state words of each stream, a buffer of ready draws for each distribution, and how many each has left.
    private readonly Row _memory = new(StateWords + Distributions * Buffered + Distributions);

    // The start of that memory, which is pinned. A draw then costs one load to find it.
    private readonly ulong* _words;

    /// <summary>Creates a generator.</summary>
    public RandomSource(long seed = 0)
    {
        _words = (ulong*)Unsafe.AsPointer(ref _memory.Start);
        Reseed(seed);
    }

    /// <summary>Everything that later draws depend on, for checkpoints.</summary>
    internal Span<byte> State => MemoryMarshal.AsBytes(_memory.Span);

    /// <summary>Starts again as a new generator with this seed would.</summary>
    public void Reseed(long seed)
    {
        _memory.Span.Clear();
        ulong key = Variates.Mix((ulong)seed);
        for (int word = 0; word < StateWords; word++)
        {
            Word(word) = key = Variates.Mix(key);
        }
    }

    /// <summary>A uniform draw from [0, 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Uniform() => Next(Distribution.Uniform);

    /// <summary>A standard normal draw.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Normal() => Next(Distribution.Normal);

    /// <summary>A standard Cauchy draw.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Cauchy() => Next(Distribution.Cauchy);

    /// <summary>1 or -1, with equal chance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sign() => Math.CopySign(1, Uniform() - 0.5);

    /// <summary>A uniform index from 0 to <paramref name="count"/> - 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Index(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        return double.ConvertToIntegerNative<int>(Uniform() * count);
    }

    /// <summary>Puts the items in a uniformly random order.</summary>
    public void Shuffle<T>(Span<T> items)
    {
        for (int last = items.Length - 1; last > 0; last--)
        {
            int other = Index(last + 1);
            (items[last], items[other]) = (items[other], items[last]);
        }
    }

    /// <summary>Fills a row with draws.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(Row row, Distribution distribution = Distribution.Uniform)
    {
        switch (distribution)
        {
            case Distribution.Uniform:
                FillUniform(row, this);
                break;
            case Distribution.Normal:
                FillNormal(row, this);
                break;
            case Distribution.Cauchy:
                FillCauchy(row, this);
                break;
            default:
                throw new ArgumentOutOfRangeException(
                    nameof(distribution), distribution, "The distribution must be Uniform, Normal or Cauchy.");
        }
    }

    /// <summary>For generated code: the draw of one coordinate, in a rule that runs without SIMD.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public double Draw(int coordinate, Distribution distribution)
    {
        int stream = coordinate & (Streams - 1);
        double u = Step(stream);
        return distribution switch
        {
            Distribution.Normal => Variates.Normal(u, Step(stream)),
            Distribution.Cauchy => Variates.Cauchy(u),
            _ => u,
        };
    }

    [UpdateRule]
    private static double FillUniform([Draw] double u) => u;

    [UpdateRule]
    private static double FillNormal([Draw(Distribution.Normal)] double z) => z;

    [UpdateRule]
    private static double FillCauchy([Draw(Distribution.Cauchy)] double c) => c;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Next(Distribution distribution)
    {
        int left = StateWords + Distributions * Buffered + (int)distribution;
        ulong next = _words[left] - 1;
        if (next >= Buffered)
        {
            Refill(distribution);
            next = Buffered - 1;
        }

        _words[left] = next;
        double draw = ((double*)_words)[(nint)next + StateWords + (int)distribution * Buffered];
        GC.KeepAlive(this);
        return draw;
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void Refill(Distribution distribution) => Fill(_memory.Part(StateWords + (int)distribution * Buffered, Buffered), distribution);

    private double Step(int stream)
    {
        ref ulong a = ref Word(stream), b = ref Word(Streams + stream), c = ref Word(2 * Streams + stream), d = ref Word(3 * Streams + stream);
        ulong bits = a + d, shifted = b << 17;
        c ^= a;
        d ^= b;
        b ^= c;
        a ^= d;
        c ^= shifted;
        d = BitOperations.RotateLeft(d, 45);
        return Variates.Uniform(bits);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ref ulong Word(int index) => ref _words[index];
}
