using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace FastMeta;

/// <summary>
/// Operations of one instruction. Processors disagree about NaN, overflow and the sign of a zero, so pass no NaN, and let
/// nothing depend on that sign.
/// </summary>
[SuppressMessage("ApiDesign", "RS0030", Justification = "Callers keep to the numbers on which all processors agree.")]
internal static class NativeMath
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Min(double first, double second) => double.MinNative(first, second);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Max(double first, double second) => double.MaxNative(first, second);

    /// <summary>For a number within the range of an <see cref="int"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Truncate(double x) => double.ConvertToIntegerNative<int>(x);
}
