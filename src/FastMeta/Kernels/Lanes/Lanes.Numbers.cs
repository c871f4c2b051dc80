using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FastMeta.Kernels;

// Conversions and integer division. A lane holds a 32-bit value twice, once in each half, so that the 32-bit instructions and the
// 64-bit masks both work on it. AVX2 has no conversion between doubles and longs, so those go through the bits of a double near 2^52.
public static partial class Lanes
{
    /// <summary>1.5 * 2^52. The low bits of its sum with a whole number below 2^51 are that number.</summary>
    private const double Rounder = 6755399441055744.0;

    private const long RounderBits = 0x4338000000000000;
    private const double ExactLimit = 1L << 51;

    /// <summary>Each lane as a float.</summary>
    [MethodImpl(Inline)]
    public static Vector<float> Narrow(Vector<double> x) => Avx2.IsSupported && Vector<double>.Count == 4
        ? Avx2.PermuteVar8x32(Avx.ConvertToVector128Single(x.AsVector256()).ToVector256Unsafe(), Vector256.Create(0, 0, 1, 1, 2, 2, 3, 3))
            .AsVector()
        : LowHalf(Vector.WidenLower(Vector.Narrow(x, x).As<float, int>())).As<int, float>();

    /// <summary>The same for <see cref="Vector512"/>.</summary>
    [MethodImpl(Inline)]
    public static Vector512<float> Narrow(Vector512<double> x) =>
        LowHalf(Vector512.WidenLower(Vector512.Narrow(x, x).AsInt32())).AsSingle();

    /// <summary>Each lane as a double.</summary>
    [MethodImpl(Inline)]
    public static Vector<double> ToDouble(Vector<float> x) => Avx2.IsSupported && Vector<double>.Count == 4
        ? Avx.ConvertToVector256Double(Avx2.PermuteVar8x32(x.AsVector256(), Vector256.Create(0, 2, 4, 6, 0, 2, 4, 6)).GetLower()).AsVector()
        : Vector.WidenLower(Vector.Narrow(x.As<float, long>(), x.As<float, long>()).As<int, float>());

    /// <summary>The same for <see cref="Vector512"/>.</summary>
    [MethodImpl(Inline)]
    public static Vector512<double> ToDouble(Vector512<float> x) =>
        Vector512.WidenLower(Vector512.Narrow(x.AsInt64(), x.AsInt64()).AsSingle());

    /// <summary>Each lane as a double.</summary>
    [AlsoWide, MethodImpl(Inline)]
    public static Vector<double> ToDouble(Vector<int> x) =>
        ToDouble((x ^ Vector.Create(int.MinValue)).As<int, uint>(), Rounder + (1L << 31));

    /// <summary>Each lane as a double.</summary>
    [AlsoWide, MethodImpl(Inline)]
    public static Vector<double> ToDouble(Vector<uint> x) => ToDouble(x, Rounder);

    /// <summary>Each lane as a double.</summary>
    [AlsoWide, MethodImpl(Inline)]
    public static Vector<double> ToDouble(Vector<long> x) => Vector.ConvertToDouble(x);

    /// <summary>Each lane cast to an int, which saturates and makes NaN 0.</summary>
    [AlsoWide, MethodImpl(Inline)]
    public static Vector<int> TruncateInt32(Vector<double> x) => TruncateInRange(Saturate(x, int.MinValue, int.MaxValue));

    /// <summary>Each lane cast to a uint.</summary>
    [AlsoWide, MethodImpl(Inline)]
    public static Vector<uint> TruncateUInt32(Vector<double> x) => TruncateInRange(Saturate(x, 0, uint.MaxValue)).As<int, uint>();

    /// <summary>The low 32 bits of each lane's whole part, which must be below 2^51.</summary>
    [AlsoWide, MethodImpl(Inline)]
    public static Vector<int> TruncateInRange(Vector<double> x) =>
        LowHalf((Vector.Truncate(x) + Vector.Create(Rounder)).As<double, long>());

    /// <summary>Each lane cast to a long.</summary>
    [AlsoWide, MethodImpl(Inline)]
    public static Vector<long> TruncateInt64(Vector<double> x) => Avx2.IsSupported
        && !Avx512F.IsSupported
        && Vector.LessThanAll(Vector.Abs(x), Vector.Create(ExactLimit))
        ? (Vector.Truncate(x) + Vector.Create(Rounder)).As<double, long>() - Vector.Create(RounderBits)
        : Vector.ConvertToInt64(x);

    /// <summary>Each lane cast to an int.</summary>
    [MethodImpl(Inline)]
    public static Vector<int> LowHalf(Vector<long> x) => Avx2.IsSupported && Vector<double>.Count == 4
        ? Avx2.Shuffle(x.AsVector256().AsInt32(), 0b10_10_00_00).AsVector()
        : ((x << 32) | (x << 32 >>> 32)).As<long, int>();

    /// <summary>The same for <see cref="Vector512"/>.</summary>
    [MethodImpl(Inline)]
    public static Vector512<int> LowHalf(Vector512<long> x) => ((x << 32) | (x << 32 >>> 32)).AsInt32();

    /// <summary>Each lane as a long.</summary>
    [AlsoWide, MethodImpl(Inline)]
    public static Vector<long> Extend(Vector<int> x) => ((x >> 31).As<int, long>() << 32) | (x.As<int, long>() >>> 32);

    /// <summary>Each lane as a long.</summary>
    [AlsoWide, MethodImpl(Inline)]
    public static Vector<long> Extend(Vector<uint> x) => x.As<uint, long>() >>> 32;

    /// <summary>The first lane's number, and one more in each later lane.</summary>
    [AlsoWide, MethodImpl(Inline)]
    public static Vector<int> Consecutive(int first) => (Vector<int>.Indices >> 1) + Vector.Create(first);

    /// <summary>Throws what dividing the active lanes would.</summary>
    [AlsoWide, MethodImpl(Inline)]
    public static void CheckDivision(Vector<int> dividend, Vector<int> divisor, Vector<double> mask)
    {
        CheckDivision(default, divisor.As<int, uint>(), mask);
        var differences = ((dividend ^ Vector.Create(int.MinValue)) | ~divisor).As<int, long>();
        if (Any(And(mask, Vector.IsZero(differences).As<long, double>())))
        {
            throw Overflow();
        }
    }

    /// <summary>Throws what dividing the active lanes would.</summary>
    [AlsoWide, MethodImpl(Inline)]
    public static void CheckDivision(Vector<uint> dividend, Vector<uint> divisor, Vector<double> mask)
    {
        if (Any(And(mask, Vector.IsZero(divisor.As<uint, long>()).As<long, double>())))
        {
            throw DivisionByZero();
        }
    }

    /// <summary>Divides the active lanes: as doubles, if all are small enough for that to be exact.</summary>
    [AlsoWide, MethodImpl(Inline)]
    public static Vector<long> Divide(Vector<long> dividend, Vector<long> divisor, Vector<double> mask)
    {
        var offset = Vector.Create(1L << 50);
        var areSmall = Vector.IsZero(((dividend + offset) | (divisor + offset)) >>> 51);
        if (Any(And(mask, (~areSmall | Vector.IsZero(divisor)).As<long, double>())))
        {
            return Load(DivideEach(Spill(dividend), Spill(divisor), Active(mask)));
        }

        var (rounder, rounderBits) = (Vector.Create(Rounder), Vector.Create(RounderBits));
        var quotient = ((dividend + rounderBits).As<long, double>() - rounder) / ((divisor + rounderBits).As<long, double>() - rounder);
        return (Vector.Truncate(quotient) + rounder).As<double, long>() - rounderBits;
    }

    [AlsoWide, MethodImpl(Inline)]
    private static Vector<double> ToDouble(Vector<uint> x, double offset) =>
        (Extend(x) | Vector.Create(RounderBits)).As<long, double>() - Vector.Create(offset);

    [AlsoWide, MethodImpl(Inline)]
    private static Vector<double> Saturate(Vector<double> x, double low, double high) =>
        Vector.MinNative(Vector.MaxNative(x & Vector.Equals<double>(x, x), Vector.Create(low)), Vector.Create(high));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Boxes<long> DivideEach(Boxes<long> dividends, in Boxes<long> divisors, ActiveLanes lanes)
    {
        foreach (int lane in lanes)
        {
            dividends[lane] /= divisors[lane];
        }

        return dividends;
    }
}
