namespace FastMeta.Generators.Tests.Fuzzing;

/// <summary>The file of data, helpers and a small struct that every random program is compiled with.</summary>
internal static class Prelude
{
    public const string Source = """
        global using System;
        global using System.Collections.Generic;
        global using System.Linq;
        global using System.Numerics;
        global using System.Runtime.CompilerServices;
        global using FastMeta;
        global using static System.Math;

        struct Vec(double x, double y)
        {
            public static readonly Vec Unit = new(1, 0);
            public double X = x, Y = y;
            public readonly double Length => Math.Sqrt(Dot(this));
            public static Vec operator +(Vec a, Vec b) => new(a.X + b.X, a.Y + b.Y);
            public static Vec operator -(Vec a, Vec b) => new Vec { X = a.X - b.X, Y = a.Y - b.Y };
            public static Vec operator *(double s, Vec a) { a.X *= s; a.Y *= s; return a; }
            public readonly double Dot(Vec other) => X * other.X + Y * other.Y;
            public double Push(double next) { if (next > X) Y = X; X += next; return Y; }
        }

        class Box(double level)
        {
            public double Level = level;
            public int Steps;
            public Box Next { get; set; }
            public virtual double Step(double push) { if (push > Level) Steps++; return Level += push; }
        }

        class Damped(double level) : Box(level / 2)
        {
            public override double Step(double push) => base.Step(push / 4) - Steps;
        }

        sealed class Curve(double[] heights)
        {
            public double At(int index) => heights[index] - heights[0]++;
        }

        record Reading(double Weight, DayOfWeek Day);

        static class Data
        {
            // The JIT gets these wrong beside a constant zero. Kept apart, the source is right, and the generator still sees the constant.
            [MethodImpl(MethodImplOptions.NoInlining)] public static double Min(double a, double b) => Math.Min(a, b);
            [MethodImpl(MethodImplOptions.NoInlining)] public static double MinNumber(double a, double b) => double.MinNumber(a, b);
            [MethodImpl(MethodImplOptions.NoInlining)] public static double MaxNumber(double a, double b) => double.MaxNumber(a, b);

            public static double Half => 0.5;
            public static int Three { get; } = 3;
            public static int Zero = 0;
            public static readonly long Large = -5_000_000_017;
            public static readonly bool Yes = true, No = false;
            public static readonly Vec Point = new(-2, 0.75);
            public static readonly (double, int) Pair = (1.0, 1);
            public static readonly Reading Row = new(2.5, DayOfWeek.Tuesday);
            public static readonly double[] Reals = [1.5, -2, 0, 7.25, 3], Missing = null;
            public static readonly float[] Singles = [0.1f, -2.7f, 3, 1e-3f];
            public static readonly int[] Ints = [2, -1, 0, int.MaxValue];
            public static readonly long[] Longs = [3, long.MinValue, 1L << 40, -1];
            public static readonly bool[] Flags = [true, false, false, true];
            public static readonly List<double> List = [0.25, 4, -1, 2];
            public static readonly ReadOnlyMemory<double> Memory = new double[] { -3, 0.5, 2, 1 };
            public static readonly double[][] Jagged = [[], [5, 6, -7, 0.125]];
            public static readonly double[,] Grid = { { 1, 2, 3, 4 }, { -1, -2, -3, -4 }, { 0.5, 0, 9, 8 }, { 7, 6, 5, 0.1 } };
            public static readonly Vec[] Points = [new(0, 1), new(2, 3), new(-4, 5), new(0.5, -0.5)];
            public static readonly Reading[] Rows = [Row, new(-1, 0), new(0.3, 0), new(6, 0)];

            public static void Swap(ref double a, ref double b) => (a, b) = (b, a);

            public static Func<double, double> Accumulator(double sum) => term => sum += term;

            public static bool TryRoot(double square, out double root)
            {
                if (square < 0) { root = -1; return false; }
                root = Math.Sqrt(square);
                return true;
            }

            public static double Sum(ReadOnlySpan<double> terms)
            {
                double sum = 0;
                for (int i = 0; i < terms.Length; i++) sum += terms[i];
                return sum;
            }

            public static double[] Scaled(ReadOnlySpan<double> numbers, double factor)
            {
                var scaled = new double[numbers.Length];
                for (int i = 0; i < scaled.Length; i++) scaled[i] = factor * numbers[^(i + 1)];
                return scaled;
            }

            // The sign and payload of a NaN are not defined.
            public static long Hash(double number)
            {
                long bits = number != number ? 1 : BitConverter.DoubleToInt64Bits(number);
                return bits ^ (bits >> 29);
            }

            public static long Hash(ReadOnlySpan<double> numbers)
            {
                long hash = 0;
                foreach (double number in numbers) hash = hash * 31 + Hash(number);
                return hash;
            }

            public static long Hash(Span<Vec> points)
            {
                long hash = 0;
                foreach (var point in points) hash = (hash * 31 + Hash(point.X)) * 31 + Hash(point.Y);
                return hash;
            }

            public static long Hash(Span<int> numbers) => numbers[0] + 31L * (numbers[1] + 31L * (numbers[2] + 31L * numbers[3]));
        }
        """;
}
