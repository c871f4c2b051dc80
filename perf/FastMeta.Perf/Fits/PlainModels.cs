using MathNet.Numerics.LinearAlgebra;
using static System.Math;

namespace FastMeta.Perf.Fits;

/// <summary>Each case's formula as a user of Math.NET would write it.</summary>
internal static class PlainModels
{
    public static Func<Vector<double>, double, double> Of(string file) => file switch
    {
        "logistic-unix.csv" => (p, x) => p[0] / (1 + Exp(-p[1] * (x - p[2]))),
        "logistic-unix2.csv" => (p, x) => p[0] + p[1] / (1 + Exp(-p[2] * (x - p[3]))),
        "decay-seconds.csv" => (p, x) => p[0] * Exp(-p[1] * x) + p[2],
        "growth-days.csv" => (p, x) => p[0] * Exp(p[1] * x) + p[2],
        "arrhenius-joules.csv" => (p, x) => p[0] * Exp(-p[1] / (1.380649e-23 * x)),
        "three-exp.csv" => (p, x) => p[0] * Exp(-p[1] * x) + p[2] * Exp(-p[3] * x) + p[4] * Exp(-p[5] * x),
        "logistic-years.csv" => (p, x) => p[0] / (1 + Exp(p[1] - p[2] * x)),
        "gompertz-years.csv" => (p, x) => p[0] * Exp(-Exp(-p[1] * (x - p[2]))),
        "power-offset.csv" => (p, x) => p[0] + p[1] * Pow(x, p[2]),
        "line-nm.csv" => (p, x) => p[0] + p[1] * Bell((x - p[2]) / (Sqrt(2) * p[3])),
        "hinge.csv" => (p, x) => p[0] + p[1] * x + p[2] * Max(0, x - p[3]),
        "sine-irregular.csv" or "tide-unix.csv" => (p, x) => p[0] * Sin(2 * PI * x / p[1] + p[2]) + p[3],
        "sine-alias.csv" => (p, x) => p[0] * Sin(p[1] * x + p[2]) + p[3],
        "growth-years.csv" => (p, x) => p[0] * Exp(p[1] * x),
        "parabola-unix.csv" => (p, x) => p[0] + p[1] * x + p[2] * x * x,
        "BoxBOD.dat" or "Misra1a.dat" => (p, x) => p[0] * (1 - Exp(-p[1] * x)),
        "Chwirut2.dat" => (p, x) => Exp(-p[0] * x) / (p[1] + p[2] * x),
        "Eckerle4.dat" => (p, x) => p[0] / p[1] * Bell((x - p[2]) / (Sqrt(2) * p[1])),
        "Gauss1.dat" => (p, x) => p[0] * Exp(-p[1] * x) + p[2] * Bell((x - p[3]) / p[4]) + p[5] * Bell((x - p[6]) / p[7]),
        "MGH09.dat" => (p, x) => p[0] * (x * x + x * p[1]) / (x * x + x * p[2] + p[3]),
        "Rat43.dat" => (p, x) => p[0] / Pow(1 + Exp(p[1] - p[2] * x), 1 / p[3]),
        "Thurber.dat" => (p, x) => (p[0] + x * (p[1] + x * (p[2] + x * p[3]))) / (1 + x * (p[4] + x * (p[5] + x * p[6]))),
        _ => throw new ArgumentException($"There is no plain model for {file}.", nameof(file)),
    };

    private static double Bell(double z) => Exp(-z * z);
}
