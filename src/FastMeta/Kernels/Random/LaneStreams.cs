using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FastMeta.Kernels;

/// <summary>For generated code: as many of a <see cref="RandomSource"/>'s streams as a Vector has lanes, held in registers.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct LaneStreams
{
    private Vector<ulong> _a, _b, _c, _d;

    /// <summary>Loads the streams from number <paramref name="first"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneStreams(RandomSource random, int first)
    {
        ref ulong state = ref random.Word(first);
        _a = Vector.LoadUnsafe(ref state);
        _b = Vector.LoadUnsafe(ref state, Row.Block);
        _c = Vector.LoadUnsafe(ref state, 2 * Row.Block);
        _d = Vector.LoadUnsafe(ref state, 3 * Row.Block);
    }

    /// <summary>Stores the streams where they came from.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Close(RandomSource random, int first)
    {
        ref ulong state = ref random.Word(first);
        _a.StoreUnsafe(ref state);
        _b.StoreUnsafe(ref state, Row.Block);
        _c.StoreUnsafe(ref state, 2 * Row.Block);
        _d.StoreUnsafe(ref state, 3 * Row.Block);
    }

    /// <summary>One step of xoshiro256+ in each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> Uniform()
    {
        Vector<ulong> bits = _a + _d, c = _c ^ _a, d = _d ^ _b;
        _c = c ^ (_b << 17);
        _b ^= c;
        _a ^= d;
        _d = (d << 45) | (d >>> 19);
        return ((bits >>> 12) | Vector.Create<ulong>(Variates.OneBits)).As<ulong, double>() - Vector<double>.One;
    }

    /// <summary>A standard normal draw in each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> Normal() => Variates.Normal(Uniform(), Uniform());

    /// <summary>A standard Cauchy draw in each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> Cauchy() => Variates.Cauchy(Uniform());
}

/// <summary>For generated code: as many of a <see cref="RandomSource"/>'s streams as a Vector512 has lanes, held in registers.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct LaneStreams512
{
    private Vector512<ulong> _a, _b, _c, _d;

    /// <summary>Loads the streams from number <paramref name="first"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneStreams512(RandomSource random, int first)
    {
        ref ulong state = ref random.Word(first);
        _a = Vector512.LoadUnsafe(ref state);
        _b = Vector512.LoadUnsafe(ref state, Row.Block);
        _c = Vector512.LoadUnsafe(ref state, 2 * Row.Block);
        _d = Vector512.LoadUnsafe(ref state, 3 * Row.Block);
    }

    /// <summary>Stores the streams where they came from.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Close(RandomSource random, int first)
    {
        ref ulong state = ref random.Word(first);
        _a.StoreUnsafe(ref state);
        _b.StoreUnsafe(ref state, Row.Block);
        _c.StoreUnsafe(ref state, 2 * Row.Block);
        _d.StoreUnsafe(ref state, 3 * Row.Block);
    }

    /// <summary>One step of xoshiro256+ in each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<double> Uniform()
    {
        Vector512<ulong> bits = _a + _d, c = _c ^ _a, d = _d ^ _b;
        _c = c ^ (_b << 17);
        _b ^= c;
        _a ^= d;
        _d = Avx512F.IsSupported ? Avx512F.RotateLeft(d, 45) : (d << 45) | (d >>> 19);
        return ((bits >>> 12) | Vector512.Create<ulong>(Variates.OneBits)).As<ulong, double>() - Vector512<double>.One;
    }

    /// <summary>A standard normal draw in each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<double> Normal() => Variates.Normal(Uniform(), Uniform());

    /// <summary>A standard Cauchy draw in each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<double> Cauchy() => Variates.Cauchy(Uniform());
}
