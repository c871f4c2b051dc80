using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FastMeta.Kernels;

// Choosing between two values in each lane.
public static partial class Lanes
{
    /// <summary>The first value in the lanes of the mask, and the second in the others.</summary>
    [MethodImpl(Inline)]
    public static Vector<double> Select(Vector<double> mask, Vector<double> chosen, Vector<double> other) => Avx2.IsSupported && Vector<double>.Count == 4 && !Avx512F.IsSupported
        ? Avx.BlendVariable(other.AsVector256(), chosen.AsVector256(), mask.AsVector256()).AsVector() // The JIT would take three instructions.
        : Vector.ConditionalSelect(mask, chosen, other);

    /// <summary>The same for <see cref="Vector512"/>.</summary>
    [MethodImpl(Inline)]
    public static Vector512<double> Select(Vector512<double> mask, Vector512<double> chosen, Vector512<double> other) =>
        Vector512.ConditionalSelect(mask, chosen, other);

    /// <summary>Exactly <c>first &gt; second ? first : second</c>.</summary>
    [MethodImpl(Inline)]
    public static Vector<double> Larger(Vector<double> first, Vector<double> second) => Avx2.IsSupported && Vector<double>.Count == 4
        ? Avx.Max(first.AsVector256(), second.AsVector256()).AsVector()
        : Vector.ConditionalSelect(Vector.GreaterThan<double>(first, second), first, second);

    /// <summary>The same for <see cref="Vector512"/>.</summary>
    [MethodImpl(Inline)]
    public static Vector512<double> Larger(Vector512<double> first, Vector512<double> second) => Avx512F.IsSupported
        ? Avx512F.Max(first, second)
        : Vector512.ConditionalSelect(Vector512.GreaterThan<double>(first, second), first, second);

    /// <summary>Exactly <c>first &lt; second ? first : second</c>.</summary>
    [MethodImpl(Inline)]
    public static Vector<double> Smaller(Vector<double> first, Vector<double> second) => Avx2.IsSupported && Vector<double>.Count == 4
        ? Avx.Min(first.AsVector256(), second.AsVector256()).AsVector()
        : Vector.ConditionalSelect(Vector.LessThan<double>(first, second), first, second);

    /// <summary>The same for <see cref="Vector512"/>.</summary>
    [MethodImpl(Inline)]
    public static Vector512<double> Smaller(Vector512<double> first, Vector512<double> second) => Avx512F.IsSupported
        ? Avx512F.Min(first, second)
        : Vector512.ConditionalSelect(Vector512.LessThan<double>(first, second), first, second);

    /// <summary><see cref="Math.Min(double, double)"/>.</summary>
    [MethodImpl(Inline)]
    public static Vector<double> Min(Vector<double> first, Vector<double> second) => Avx2.IsSupported
        && Vector<double>.Count == 4
        && !Avx512F.IsSupported
        ? Smaller(first, second) | Smaller(second, first) // The two differ only for zeros and NaN, where OR gives the right one.
        : Vector.Min(first, second);

    /// <summary>The same for <see cref="Vector512"/>.</summary>
    [MethodImpl(Inline)]
    public static Vector512<double> Min(Vector512<double> first, Vector512<double> second) => Vector512.Min(first, second);

    /// <summary><see cref="Math.Max(double, double)"/>.</summary>
    [MethodImpl(Inline)]
    public static Vector<double> Max(Vector<double> first, Vector<double> second) => Avx2.IsSupported
        && Vector<double>.Count == 4
        && !Avx512F.IsSupported
        ? (Larger(first, second) & Larger(second, first)) | Avx.CompareUnordered(first.AsVector256(), second.AsVector256()).AsVector()
        : Vector.Max(first, second);

    /// <summary>The same for <see cref="Vector512"/>.</summary>
    [MethodImpl(Inline)]
    public static Vector512<double> Max(Vector512<double> first, Vector512<double> second) => Vector512.Max(first, second);

    /// <summary>The mask from a comparison of floats.</summary>
    [AlsoWide, MethodImpl(Inline)]
    public static Vector<double> ToMask(Vector<float> comparison) => Avx512F.IsSupported
        ? Vector.IsNegative(comparison.As<float, long>()).As<long, double>() // Its mask registers have a bit for each element, so the size matters.
        : comparison.As<float, double>();
}
