using System.Numerics;
using System.Runtime.CompilerServices;

namespace FastMeta.Kernels;

// With AVX-512, the JIT of .NET 10 miscompiles two operators on masks. An AND of comparisons is wrong if one proves
// constant (dotnet/runtime#123399), unless a call, even an inlined one, stands between. And all bits XOR a negated
// comparison becomes an illegal instruction, so there is no XOR here.
public static partial class Lanes
{
    /// <summary>The lanes that are in both masks.</summary>
    [AlsoWide, MethodImpl(Inline)]
    public static Vector<double> And(Vector<double> first, Vector<double> second) => first & second;

    /// <summary>The lanes that are in just one of the masks.</summary>
    [AlsoWide, MethodImpl(Inline)]
    public static Vector<double> Xor(Vector<double> first, Vector<double> second) => Vector.AndNot(first | second, first & second);
}
