using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FastMeta.Kernels;

/// <summary>
/// For generated code: what kernels need beyond the vector types' own operations. A mask is a vector of doubles whose
/// active lanes have all bits set. This file holds the part that does not depend on the width. Tests of the hardware are
/// written out in each method, since the JIT then skips the other arm before it spends locals on it.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static partial class Lanes
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>One lane of a mask.</summary>
    [MethodImpl(Inline)]
    public static double Flag(bool value) => BitConverter.Int64BitsToDouble(value ? -1 : 0);

    /// <summary>Whether one lane of a mask is active.</summary>
    [MethodImpl(Inline)]
    public static bool IsSet(double flag) => BitConverter.DoubleToInt64Bits(flag) != 0;

    /// <summary>The same value in every lane.</summary>
    public static Boxes<T> Repeat<T>(T value)
    {
        Boxes<T> boxes = default;
        ((Span<T>)boxes).Fill(value);
        return boxes;
    }

    /// <summary>The first boxes in the active lanes, and the second in the others.</summary>
    public static Boxes<T> Select<T>(ActiveLanes lanes, in Boxes<T> chosen, Boxes<T> other)
    {
        foreach (int lane in lanes)
        {
            other[lane] = chosen[lane];
        }

        return other;
    }

    /// <summary>Adds eight partial sums in a fixed order.</summary>
    [MethodImpl(Inline)]
    public static double Total(in Boxes<double> sums)
    {
        ref readonly double first = ref sums[0];
        Vector128<double> half = Vector128.LoadUnsafe(in first) + Vector128.LoadUnsafe(in first, 4);
        Vector128<double> pairs = half + (Vector128.LoadUnsafe(in first, 2) + Vector128.LoadUnsafe(in first, 6));
        return pairs[0] + pairs[1];
    }

    /// <summary>The first number of a row that is not empty.</summary>
    [MethodImpl(Inline)]
    public static ref double Start(Row row) => ref row.Start;

    /// <summary>Checks that a rule's rows are equally long.</summary>
    [MethodImpl(Inline)]
    public static void RequireLength(Row row, int length, string name) => row.RequireLength(length, name);

    /// <summary>Stands for the user's own exception, which the scalar method then throws.</summary>
    public static Exception Fault() => new InvalidOperationException("A lane of the kernel reached a throw.");

    /// <summary>Says that the kernel does not suit the objective's present data, so that the scalar method must do the work.</summary>
    public static Exception GiveUp() => new KernelGaveUpException();

    /// <summary>What scalar code throws for this fault.</summary>
    public static Exception DivisionByZero() => new DivideByZeroException();

    /// <inheritdoc cref="DivisionByZero"/>
    public static Exception Overflow() => new OverflowException();

    /// <inheritdoc cref="DivisionByZero"/>
    public static Exception Unmatched() => new SwitchExpressionException();

#pragma warning disable CA2201 // It is what the scalar look-up throws.
    /// <inheritdoc cref="DivisionByZero"/>
    public static Exception OutOfRange() => new IndexOutOfRangeException();
#pragma warning restore CA2201

    /// <summary>Clears the upper halves of the vector registers, as the JIT does at the end of any method that uses them.</summary>
    /// <returns>Its argument, which has not started yet and so is at lane 0.</returns>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    public static ActiveLanes LeaveVectors(ActiveLanes lanes) =>
        Avx2.IsSupported && Vector256.Create(lanes.Current).ExtractMostSignificantBits() != 0 ? default : lanes;

    /// <summary>Keeps a local out of the registers, by letting its address escape in a call that never happens.</summary>
    [MethodImpl(Inline)]
    public static void KeepOnStack<T>(ref T local)
    {
        if (Never.Happens)
        {
            Never.Receive(ref Unsafe.As<T, byte>(ref local));
        }
    }

    private static int ThrowOutOfRange() => throw OutOfRange();

    private static class Never
    {
#pragma warning disable CS0649 // The JIT must not know that.
        public static bool Happens;
#pragma warning restore CS0649

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static void Receive(ref byte local) => throw new InvalidOperationException($"{local}");
    }
}
