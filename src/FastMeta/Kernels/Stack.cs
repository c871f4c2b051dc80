using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FastMeta.Kernels;

/// <summary>The runtime aligns the stack to 16 bytes only, which is less than a vector needs.</summary>
internal static class Stack
{
    public const int Alignment = 64;

    /// <summary>How far past a cache line's start a vector lies in the frame of a method called from here.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    [SkipLocalsInit]
    public static unsafe int Misalignment()
    {
        Vector512<double> local;
        return (int)((nuint)(&local) & (Alignment - 1));
    }
}
