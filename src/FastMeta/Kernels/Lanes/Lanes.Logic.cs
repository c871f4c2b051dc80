using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FastMeta.Kernels;

// With AVX-512, the JIT of .NET 10 miscompiles these operators when it sees them applied directly to comparisons: an AND
// with one that proves constant gives the wrong mask (dotnet/runtime#123399), and an XOR with a doubly negated one an
// illegal instruction. Behind a call, even an inlined one, they are compiled correctly.
public static partial class Lanes
{
    /// <summary>The lanes that are in both masks.</summary>
    [MethodImpl(Inline)]
    public static Vector<double> And(Vector<double> first, Vector<double> second) => first & second;

    /// <summary>The lanes that are in just one of the masks.</summary>
    [MethodImpl(Inline)]
    public static Vector<double> Xor(Vector<double> first, Vector<double> second) => first ^ second;

    /// <summary>The lanes that are in both masks.</summary>
    [MethodImpl(Inline)]
    public static Vector512<double> And(Vector512<double> first, Vector512<double> second) => first & second;

    /// <summary>The lanes that are in just one of the masks.</summary>
    [MethodImpl(Inline)]
    public static Vector512<double> Xor(Vector512<double> first, Vector512<double> second) => first ^ second;
}
