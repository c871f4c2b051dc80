using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace FastMeta;

/// <summary>
/// The lesser and the greater of two numbers, in one instruction. Processors disagree about NaN and about the sign of a zero,
/// so pass no NaN, and let nothing depend on that sign.
/// </summary>
[SuppressMessage("ApiDesign", "RS0030", Justification = "Callers keep to the numbers on which all processors agree.")]
internal static class Ordered
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Min(double first, double second) => double.MinNative(first, second);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Max(double first, double second) => double.MaxNative(first, second);
}
