namespace FastMeta;

/// <summary>Elementary functions.</summary>
public static partial class KernelMath
{
    /// <summary>Sin.</summary>
    [LaneFunction]
    public static double Sin(double x) => double.Sin(x);

    /// <summary>Cos.</summary>
    [LaneFunction]
    public static double Cos(double x) => double.Cos(x);

    /// <summary>Tan.</summary>
    [LaneFunction]
    public static double Tan(double x) => double.Tan(x);

    /// <summary>Asin.</summary>
    [LaneFunction]
    public static double Asin(double x) => double.Asin(x);

    /// <summary>Acos.</summary>
    [LaneFunction]
    public static double Acos(double x) => double.Acos(x);

    /// <summary>Atan.</summary>
    [LaneFunction]
    public static double Atan(double x) => double.Atan(x);

    /// <summary>Sinh.</summary>
    [LaneFunction]
    public static double Sinh(double x) => double.Sinh(x);

    /// <summary>Cosh.</summary>
    [LaneFunction]
    public static double Cosh(double x) => double.Cosh(x);

    /// <summary>Tanh.</summary>
    [LaneFunction]
    public static double Tanh(double x) => double.Tanh(x);

    /// <summary>Asinh.</summary>
    [LaneFunction]
    public static double Asinh(double x) => double.Asinh(x);

    /// <summary>Acosh.</summary>
    [LaneFunction]
    public static double Acosh(double x) => double.Acosh(x);

    /// <summary>Atanh.</summary>
    [LaneFunction]
    public static double Atanh(double x) => double.Atanh(x);

    /// <summary>Exp.</summary>
    [LaneFunction]
    public static double Exp(double x) => double.Exp(x);

    /// <summary>Exp2.</summary>
    [LaneFunction]
    public static double Exp2(double x) => double.Exp2(x);

    /// <summary>Exp10.</summary>
    [LaneFunction]
    public static double Exp10(double x) => double.Exp10(x);

    /// <summary>ExpM1.</summary>
    [LaneFunction]
    public static double ExpM1(double x) => double.ExpM1(x);

    /// <summary>Log.</summary>
    [LaneFunction]
    public static double Log(double x) => double.Log(x);

    /// <summary>Log2.</summary>
    [LaneFunction]
    public static double Log2(double x) => double.Log2(x);

    /// <summary>Log10.</summary>
    [LaneFunction]
    public static double Log10(double x) => double.Log10(x);

    /// <summary>LogP1.</summary>
    [LaneFunction]
    public static double LogP1(double x) => double.LogP1(x);

    /// <summary>Cbrt.</summary>
    [LaneFunction]
    public static double Cbrt(double x) => double.Cbrt(x);

    /// <summary>SinPi.</summary>
    [LaneFunction]
    public static double SinPi(double x) => double.SinPi(x);

    /// <summary>CosPi.</summary>
    [LaneFunction]
    public static double CosPi(double x) => double.CosPi(x);

    /// <summary>TanPi.</summary>
    [LaneFunction]
    public static double TanPi(double x) => double.TanPi(x);

    /// <summary>Pow.</summary>
    [LaneFunction]
    public static double Pow(double x, double y) => double.Pow(x, y);

    /// <summary>Atan2.</summary>
    [LaneFunction]
    public static double Atan2(double x, double y) => double.Atan2(x, y);

    /// <summary>Hypot.</summary>
    [LaneFunction]
    public static double Hypot(double x, double y) => double.Hypot(x, y);

}
