namespace FastMeta.Cli.Formulas;

/// <summary>The derivative of an operation by one argument, given the arguments a and b and its value v.</summary>
internal delegate double Slope(double a, double b, double v);

/// <summary>Something a formula can do: its C# form, the same arithmetic as a delegate, and its derivatives. With one argument, b is ignored.</summary>
internal sealed record Operation(string CSharp, Func<double, double, double> Apply, Slope ByFirst, Slope? BySecond = null)
{
    private const double Ln2 = 0.6931471805599453, Ln10 = 2.302585092994046;

    public static readonly Operation Add = new("{0} + {1}", (a, b) => a + b, (_, _, _) => 1, (_, _, _) => 1);
    public static readonly Operation Subtract = new("{0} - {1}", (a, b) => a - b, (_, _, _) => 1, (_, _, _) => -1);
    public static readonly Operation Multiply = new("{0} * {1}", (a, b) => a * b, (_, b, _) => b, (a, _, _) => a);
    public static readonly Operation Divide = new("{0} / {1}", (a, b) => a / b, (_, b, _) => 1 / b, (_, b, v) => -v / b);
    public static readonly Operation Negate = new("-{0}", (a, _) => -a, (_, _, _) => -1);
    public static readonly Operation Power = new("Math.Pow({0}, {1})", KernelMath.Pow, (a, b, v) => a != 0 ? b * v / a : b == 1 ? 1 : 0, (a, _, v) => a > 0 ? v * KernelMath.Log(a) : 0);

    /// <summary>All that a formula can call. The generator maps each <c>Math</c> function to its twin in <see cref="KernelMath"/>.</summary>
    public static readonly IReadOnlyDictionary<string, Operation> Functions = new Dictionary<string, Operation>(StringComparer.OrdinalIgnoreCase)
    {
        ["abs"] = new("Math.Abs({0})", (a, _) => Math.Abs(a), (a, _, _) => Math.CopySign(1, a)),
        ["sign"] = new("{0} > 0 ? 1.0 : {0} < 0 ? -1.0 : {0}", (a, _) => a > 0 ? 1 : a < 0 ? -1 : a, (_, _, _) => 0),
        ["floor"] = new("Math.Floor({0})", (a, _) => Math.Floor(a), (_, _, _) => 0),
        ["ceil"] = new("Math.Ceiling({0})", (a, _) => Math.Ceiling(a), (_, _, _) => 0),
        ["min"] = new("Math.Min({0}, {1})", Math.Min, (a, b, _) => a <= b ? 1 : 0, (a, b, _) => a <= b ? 0 : 1),
        ["max"] = new("Math.Max({0}, {1})", Math.Max, (a, b, _) => a >= b ? 1 : 0, (a, b, _) => a >= b ? 0 : 1),
        ["sqrt"] = new("Math.Sqrt({0})", (a, _) => Math.Sqrt(a), (_, _, v) => 0.5 / v),
        ["cbrt"] = new("Math.Cbrt({0})", (a, _) => KernelMath.Cbrt(a), (_, _, v) => 1 / (3 * v * v)),
        ["hypot"] = new("double.Hypot({0}, {1})", KernelMath.Hypot, (a, _, v) => a / v, (_, b, v) => b / v),
        ["pow"] = Power,
        ["exp"] = new("Math.Exp({0})", (a, _) => KernelMath.Exp(a), (_, _, v) => v),
        ["expm1"] = new("double.ExpM1({0})", (a, _) => KernelMath.ExpM1(a), (_, _, v) => v + 1),
        ["log"] = new("Math.Log({0})", (a, _) => KernelMath.Log(a), (a, _, _) => 1 / a),
        ["ln"] = new("Math.Log({0})", (a, _) => KernelMath.Log(a), (a, _, _) => 1 / a),
        ["log1p"] = new("double.LogP1({0})", (a, _) => KernelMath.LogP1(a), (a, _, _) => 1 / (1 + a)),
        ["log2"] = new("Math.Log2({0})", (a, _) => KernelMath.Log2(a), (a, _, _) => 1 / (a * Ln2)),
        ["log10"] = new("Math.Log10({0})", (a, _) => KernelMath.Log10(a), (a, _, _) => 1 / (a * Ln10)),
        ["sin"] = new("Math.Sin({0})", (a, _) => KernelMath.Sin(a), (a, _, _) => KernelMath.Cos(a)),
        ["cos"] = new("Math.Cos({0})", (a, _) => KernelMath.Cos(a), (a, _, _) => -KernelMath.Sin(a)),
        ["tan"] = new("Math.Tan({0})", (a, _) => KernelMath.Tan(a), (_, _, v) => 1 + v * v),
        ["asin"] = new("Math.Asin({0})", (a, _) => KernelMath.Asin(a), (a, _, _) => 1 / Math.Sqrt(1 - a * a)),
        ["acos"] = new("Math.Acos({0})", (a, _) => KernelMath.Acos(a), (a, _, _) => -1 / Math.Sqrt(1 - a * a)),
        ["atan"] = new("Math.Atan({0})", (a, _) => KernelMath.Atan(a), (a, _, _) => 1 / (1 + a * a)),
        ["atan2"] = new("Math.Atan2({0}, {1})", KernelMath.Atan2, (a, b, _) => b / (a * a + b * b), (a, b, _) => -a / (a * a + b * b)),
        ["sinh"] = new("Math.Sinh({0})", (a, _) => KernelMath.Sinh(a), (a, _, _) => KernelMath.Cosh(a)),
        ["cosh"] = new("Math.Cosh({0})", (a, _) => KernelMath.Cosh(a), (a, _, _) => KernelMath.Sinh(a)),
        ["tanh"] = new("Math.Tanh({0})", (a, _) => KernelMath.Tanh(a), (_, _, v) => 1 - v * v),
        ["asinh"] = new("Math.Asinh({0})", (a, _) => KernelMath.Asinh(a), (a, _, _) => 1 / Math.Sqrt(a * a + 1)),
        ["acosh"] = new("Math.Acosh({0})", (a, _) => KernelMath.Acosh(a), (a, _, _) => 1 / Math.Sqrt(a * a - 1)),
        ["atanh"] = new("Math.Atanh({0})", (a, _) => KernelMath.Atanh(a), (a, _, _) => 1 / (1 - a * a)),
    };

    public int Arity => BySecond is null ? 1 : 2;

    /// <summary>The function of this name, which may start with "arc" for "a"; or null.</summary>
    public static Operation? Find(string name) =>
        Functions.GetValueOrDefault(name.StartsWith("arc", StringComparison.OrdinalIgnoreCase) ? "a" + name[3..] : name);
}
