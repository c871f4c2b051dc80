using System.Runtime.CompilerServices;

namespace FastMeta.Kernels;

/// <summary>Turns random bits into draws.</summary>
internal static partial class Variates
{
    public const long OneBits = 0x3FF0000000000000;

    /// <summary>The top 52 bits as a number in [0, 1).</summary>
    public static double Uniform(ulong bits) => BitConverter.UInt64BitsToDouble(bits >> 12 | OneBits) - 1;

    /// <summary>Box and Muller's transform of two uniform draws.</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Normal(double u, double v) => Math.Sqrt(-2 * KernelMath.Log(1 - u)) * KernelMath.CosPi(2 * v);

    /// <summary>The inverse distribution function. The half step keeps u = 0 off the pole.</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Cauchy(double u) => KernelMath.TanPi(u - 0.5 + 1.0 / (1L << 53));

    /// <summary>One step of SplitMix64 (Steele, Lea and Flood), which spreads a seed over all 64 bits.</summary>
    public static ulong Mix(ulong value)
    {
        value += 0x9E3779B97F4A7C15;
        value = (value ^ value >> 30) * 0xBF58476D1CE4E5B9;
        value = (value ^ value >> 27) * 0x94D049BB133111EB;
        return value ^ value >> 31;
    }
}
