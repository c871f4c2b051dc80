using System.Numerics;
using static System.Math;

static class Helpers
{
    public static double Squared(this double v) => v * v;

    public static double Horner(double t, params ReadOnlySpan<double> c)
    {
        double sum = 0;
        foreach (double k in c) sum = sum * t + k;
        return sum;
    }

    public static double Largest(params double[] values) => values.Max();

    public static void Order(ref double low, ref double high)
    {
        if (low > high) (low, high) = (high, low);
    }

    public static bool TryRoot(double v, out double root, double scale = 2)
    {
        root = 0;
        if (v < 0) return false;
        root = scale * Sqrt(v);
        return true;
    }

    public static (double Low, int Index) Least(ReadOnlySpan<double> x)
    {
        var best = (Low: x[0], Index: 0);
        for (int i = 1; i < x.Length; i++)
        {
            if (x[i] < best.Low) best = (x[i], i);
        }

        return best;
    }

    public static T Twice<T>(T v) where T : INumber<T> => v + v;

    public static double Apply<TCurve>(TCurve curve, double t) where TCurve : struct, IShape => curve.At(t) * TCurve.Scale;

    public static double Factorial(int n) => n <= 1 ? 1 : n * Factorial(n - 1);
}

interface IShape
{
    static abstract double Scale { get; }

    double At(double t);
}

readonly struct Parabola(double a) : IShape
{
    public static double Scale => 3;

    double IShape.At(double t) => a * t * t;
}

[Objective]
partial struct HelpersOfEveryKind
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double low = x[0], high = x[1];
        if (x[2] > 0) Helpers.Order(high: ref high, low: ref low);
        var (least, where) = Helpers.Least(x[1..^1]);
        double root = Helpers.TryRoot(x[3], out var r) && Helpers.TryRoot(r - 1, out _) ? r : -1;
        return (low - high).Squared() + least * where + root + Helpers.Horner(x[4], 1, x[5], 3) + Helpers.Largest(low, x[2], 0.5)
            + Helpers.Twice(x[0]) + Helpers.Apply(new Parabola(x[1]), x[2]) + Helpers.Factorial((int)(x[0] + 3));
    }
}

[Objective]
partial struct LocalFunctions(double scale)
{
    public LocalFunctions() : this(1.5) { }

    public double Evaluate(ReadOnlySpan<double> x)
    {
        double total = 0, first = x[0];
        int calls = 0;
        foreach (double v in x)
        {
            if (v > first) Add(v);
        }

        return total + calls + Half(first);

        void Add(double v)
        {
            total += Weigh(v);
            calls++;
        }

        double Weigh(double v) => v * first + calls;
        static double Half(double v) => v / 2;
    }

    public double Scale => scale;
}

[Objective]
partial struct AllOfMathNear
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double a = x[0], b = x[1], unit = x[2] / 3.5, positive = Abs(x[3]) + 0.5;
        var (sin, cos) = SinCos(a);
        return 100 + sin + cos + Sin(a) + Cos(b) + Tan(unit) + Asin(unit) + Acos(unit) + Atan(a) + Atan2(a, b) + Sinh(a) + Cosh(a) + Tanh(a) + Asinh(a)
            + Acosh(positive + 1) + Atanh(unit) + Exp(a) + Log(positive) + Log(positive, 3) + Log2(positive) + Log10(positive) + Cbrt(a) + Pow(positive, b)
            + Pow(a, 3) + Pow(positive, -2) + Pow(positive, 0.5) + double.Hypot(a, b) + double.Exp10(unit) + double.SinPi(a) + double.Lerp(a, b, unit)
            + double.RootN(positive, 5) + double.DegreesToRadians(a) + Exp(Cos(1.0 + x.Length));
    }
}

[Objective]
partial struct ExactMath
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double a = x[0], b = x[1], half = Floor(x[2] * 2) / 2;
        return Round(half) + 2 * Round(half, MidpointRounding.AwayFromZero) + Round(a, 2) + Ceiling(a) + Truncate(b) + Min(a, b) + Max(a, 0) + MaxMagnitude(a, b)
            + CopySign(a, b) + Clamp(a, -1, Abs(b)) + FusedMultiplyAdd(a, b, a) + IEEERemainder(a, 0.7) + a % 0.7 + ScaleB(a, (int)b) + BitIncrement(a)
            + (double.IsNaN(Sqrt(a)) ? 1 : 0) + (double.IsFinite(1 / half) ? 2 : 0) + (double.IsInteger(half) ? 4 : 0) + DivRem((int)(a * 9), 4).Remainder;
    }
}

[Objective]
partial struct ComplexNear
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        Complex z = new(x[0], x[1]), sum = 0;
        for (int k = 0; k < 4 && sum.Magnitude < 9; k++) sum += z * sum / (5 + Complex.ImaginaryOne * x[2]) - Complex.Exp(-z / 3) + 1;
        return 50 + sum.Real + Complex.Conjugate(sum).Imaginary + Complex.Abs(Complex.Sqrt(z)) + Complex.Asin(z).Real + (z == Complex.Zero ? 1 : 0);
    }
}

[Objective]
partial struct LibraryStructs
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        var v = new Vector3((float)x[0], (float)x[1], 1);
        if (x[2] > 0) v = Vector3.Normalize(v) * 2;
        return v.Length() + v.X + TimeSpan.FromSeconds(x[3]).TotalMinutes;
    }
}
