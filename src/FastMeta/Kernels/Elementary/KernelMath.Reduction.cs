using System.Runtime.CompilerServices;

namespace FastMeta;

// Each reduction writes an angle >= 0 as r + k π/2 with |r| <= π/4. Only the low two bits of `quadrant` are those of k.
public static partial class KernelMath
{
    private const double NearLimit = 1L << 16;
    private const double FarLimit = 1L << 48;
    private const double TwoOverPi = 2 / Math.PI;

    // π/2 in pieces of 24 bits, and the rest.
    private const double HalfPi0 = 1.570796251296997;
    private const double HalfPi1 = 7.549789415861596e-08;
    private const double HalfPi2 = 5.390302529957765e-15;
    private const double HalfPi3 = 3.282003415807913e-22;
    private const double HalfPi4 = 1.270655753080676e-29;
    private const double HalfPi5 = 1.2293331171481208e-36;

    // The binary digits of 2/π, from 64 places before the point.
    private static ReadOnlySpan<ulong> TwoOverPiDigits =>
    [
        0x0000000000000000, 0xA2F9836E4E441529, 0xFC2757D1F534DDC0, 0xDB6295993C439041, 0xFE5163ABDEBBC561,
        0xB7246E3A424DD2E0, 0x06492EEA09D1921C, 0xFE1DEB1CB129A73E, 0xE88235F52EBB4484, 0xE99C7026B45F7E41,
        0x3991D639835339F4, 0x9C845F8BBDF9283B, 0x1FF897FFDE05980F, 0xEF2F118B5A0A6D1F, 0x6D367ECF27CB09B7,
        0x4F463F669E5FEA2D, 0x7527BAC7EBE5F17B, 0x3D0739F78A5292EA, 0x6BFB5FB11F8D5D08, 0x56033046FC7B6BAB,
    ];

    /// <summary>Cody and Waite's reduction, up to <see cref="NearLimit"/>: k has 16 bits and the first two pieces of π/2 have 37.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ReduceNear(double angle, out long quadrant)
    {
        double rounded = angle * TwoOverPi + Rounder;
        double k = rounded - Rounder;
        quadrant = Bits(rounded);
        return angle - k * 1.5707963267923333 - k * 2.5633441515839558e-12 - k * 1.0562999066987428e-23;
    }

    /// <summary>
    /// The same up to <see cref="FarLimit"/>, which sums such as Weierstrass's need in every lane.
    /// Here k comes in two parts of 24 bits, so that every product but those of the last term is exact.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ReduceFar(double angle, out double tail, out long quadrant)
    {
        const double CoarseRounder = Rounder * (1 << 24);
        double coarse = angle * TwoOverPi + CoarseRounder - CoarseRounder;
        double rest = angle - coarse * HalfPi0 - coarse * HalfPi1;
        double rounded = (rest - coarse * HalfPi2) * TwoOverPi + Rounder;
        double fine = rounded - Rounder;
        quadrant = Bits(rounded);

        double exact = rest - fine * HalfPi0 - (fine * HalfPi1 + coarse * HalfPi2);
        double third = fine * HalfPi2 + coarse * HalfPi3;
        double fourth = fine * HalfPi3 + coarse * HalfPi4;
        double fifth = fine * HalfPi4 + (coarse + fine) * HalfPi5;
        double closer = exact - third;
        double r = closer - fourth;
        tail = exact - closer - third + (closer - r - fourth) - fifth;
        return r;
    }

    /// <summary>Payne and Hanek's reduction: multiplies by only those digits of 2/π that do not give whole turns.</summary>
    private static (double R, double Tail, long Quadrant) ReduceHuge(double angle)
    {
        if (double.IsInfinity(angle))
        {
            return (double.NaN, 0, 0);
        }

        ulong significand = (ulong)((Bits(angle) & FractionMask) | (1L << FractionBits));
        int exponent = (int)((Bits(angle) >>> FractionBits) - ExponentBias - FractionBits);
        int first = 64 + exponent - 2;

        // The fraction of a turn, in units of 2^-128.
        UInt128 turn = new UInt128(significand * DigitsFrom(first), 0)
            + Math.BigMul(significand, DigitsFrom(first + 64))
            + (Math.BigMul(significand, DigitsFrom(first + 128)) >> 64);
        long quadrant = (long)((turn + (UInt128.One << 125)) >> 126);
        var offset = (Int128)(turn << 2);

        double head = Head(Math.ScaleB((long)(offset >> 65), 65));
        double rest = (double)(offset - (Int128)head);
        double large = Math.ScaleB(head * HalfPi0, -128);
        double small = Math.ScaleB(head * (HalfPi1 + HalfPi2) + rest * (Math.PI / 2), -128);
        double r = large + small;
        return (r, large - r + small, quadrant);
    }

    private static ulong DigitsFrom(int place) =>
        (ulong)(new UInt128(TwoOverPiDigits[place / 64], TwoOverPiDigits[place / 64 + 1]) >> (64 - place % 64));

    /// <summary>Reduces an angle given in half turns, which is exact until the product with π.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ReduceHalfTurns(double halfTurns, out long quadrant)
    {
        double withinTurn = halfTurns - 2 * Math.Floor(0.5 * halfTurns);
        double rounded = 2 * withinTurn + Rounder;
        quadrant = Bits(rounded);
        return (withinTurn - 0.5 * (rounded - Rounder)) * Math.PI;
    }
}
