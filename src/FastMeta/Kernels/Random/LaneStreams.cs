using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FastMeta.Kernels;

/// <summary>
/// For generated code: as many of a <see cref="RandomSource"/>'s streams as a vector has lanes. Their state is four separate
/// locals, because the JIT leaves a struct of four vectors on the stack.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static partial class LaneStreams
{
    /// <summary>Loads the streams from number <paramref name="first"/> on.</summary>
    [AlsoWide, MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Load(
        RandomSource random, int first, out Vector<ulong> a, out Vector<ulong> b, out Vector<ulong> c, out Vector<ulong> d)
    {
        ref ulong state = ref random.Word(first);
        a = Vector.LoadUnsafe(ref state);
        b = Vector.LoadUnsafe(ref state, Row.Block);
        c = Vector.LoadUnsafe(ref state, 2 * Row.Block);
        d = Vector.LoadUnsafe(ref state, 3 * Row.Block);
    }

    /// <summary>Stores the streams where they came from.</summary>
    [AlsoWide, MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(RandomSource random, int first, Vector<ulong> a, Vector<ulong> b, Vector<ulong> c, Vector<ulong> d)
    {
        ref ulong state = ref random.Word(first);
        a.StoreUnsafe(ref state);
        b.StoreUnsafe(ref state, Row.Block);
        c.StoreUnsafe(ref state, 2 * Row.Block);
        d.StoreUnsafe(ref state, 3 * Row.Block);
        GC.KeepAlive(random);
    }

    /// <summary>One step of xoshiro256+ in each lane.</summary>
    [AlsoWide, MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Uniform(ref Vector<ulong> a, ref Vector<ulong> b, ref Vector<ulong> c, ref Vector<ulong> d)
    {
        Vector<ulong> bits = a + d, ca = c ^ a, db = d ^ b;
        c = ca ^ (b << 17);
        b ^= ca;
        a ^= db;
        d = RotateLeft45(db);
        return ((bits >>> 12) | Vector.Create<ulong>(Variates.OneBits)).As<ulong, double>() - Vector<double>.One;
    }

    /// <summary>A standard normal draw in each lane.</summary>
    [AlsoWide, MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Normal(ref Vector<ulong> a, ref Vector<ulong> b, ref Vector<ulong> c, ref Vector<ulong> d) =>
        Variates.Normal(Uniform(ref a, ref b, ref c, ref d), Uniform(ref a, ref b, ref c, ref d));

    /// <summary>A standard Cauchy draw in each lane.</summary>
    [AlsoWide, MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Cauchy(ref Vector<ulong> a, ref Vector<ulong> b, ref Vector<ulong> c, ref Vector<ulong> d) =>
        Variates.Cauchy(Uniform(ref a, ref b, ref c, ref d));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<ulong> RotateLeft45(Vector<ulong> bits) => (bits << 45) | (bits >>> 19);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<ulong> RotateLeft45(Vector512<ulong> bits) =>
        Avx512F.IsSupported ? Avx512F.RotateLeft(bits, 45) : (bits << 45) | (bits >>> 19);
}
