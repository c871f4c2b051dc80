namespace FastMeta.Fitting.Formulas;

/// <summary>The arithmetic of each operation. The generator adds the overloads that take a row of the table in each lane.</summary>
internal static partial class Rules
{
    [UpdateRule] public static double Negate([Each] double a) => -a;
    [UpdateRule] public static double Abs([Each] double a) => Math.Abs(a);
    [UpdateRule] public static double Sign([Each] double a) => a > 0 ? 1 : a < 0 ? -1 : a;
    [UpdateRule] public static double Floor([Each] double a) => Math.Floor(a);
    [UpdateRule] public static double Ceiling([Each] double a) => Math.Ceiling(a);
    [UpdateRule] public static double Sqrt([Each] double a) => Math.Sqrt(a);
    [UpdateRule] public static double Cbrt([Each] double a) => KernelMath.Cbrt(a);
    [UpdateRule] public static double Exp([Each] double a) => KernelMath.Exp(a);
    [UpdateRule] public static double ExpM1([Each] double a) => KernelMath.ExpM1(a);
    [UpdateRule] public static double Log([Each] double a) => KernelMath.Log(a);
    [UpdateRule] public static double LogP1([Each] double a) => KernelMath.LogP1(a);
    [UpdateRule] public static double Log2([Each] double a) => KernelMath.Log2(a);
    [UpdateRule] public static double Log10([Each] double a) => KernelMath.Log10(a);
    [UpdateRule] public static double Sin([Each] double a) => KernelMath.Sin(a);
    [UpdateRule] public static double Cos([Each] double a) => KernelMath.Cos(a);
    [UpdateRule] public static double Tan([Each] double a) => KernelMath.Tan(a);
    [UpdateRule] public static double Asin([Each] double a) => KernelMath.Asin(a);
    [UpdateRule] public static double Acos([Each] double a) => KernelMath.Acos(a);
    [UpdateRule] public static double Atan([Each] double a) => KernelMath.Atan(a);
    [UpdateRule] public static double Sinh([Each] double a) => KernelMath.Sinh(a);
    [UpdateRule] public static double Cosh([Each] double a) => KernelMath.Cosh(a);
    [UpdateRule] public static double Tanh([Each] double a) => KernelMath.Tanh(a);
    [UpdateRule] public static double Asinh([Each] double a) => KernelMath.Asinh(a);
    [UpdateRule] public static double Acosh([Each] double a) => KernelMath.Acosh(a);
    [UpdateRule] public static double Atanh([Each] double a) => KernelMath.Atanh(a);
    [UpdateRule] public static double Erf([Each] double a) => Special.Erf(a);
    [UpdateRule] public static double Erfc([Each] double a) => Special.Erfc(a);
    [UpdateRule] public static double Gamma([Each] double a) => Special.Gamma(a);
    [UpdateRule] public static double LogGamma([Each] double a) => Special.LogGamma(a);
    [UpdateRule] public static double Digamma([Each] double a) => Special.Digamma(a);

    [UpdateRule] public static double Add([Each] double a, [Each] double b) => a + b;
    [UpdateRule] public static double Subtract([Each] double a, [Each] double b) => a - b;
    [UpdateRule] public static double Multiply([Each] double a, [Each] double b) => a * b;
    [UpdateRule] public static double Divide([Each] double a, [Each] double b) => a / b;
    [UpdateRule] public static double Min([Each] double a, [Each] double b) => Math.Min(a, b);
    [UpdateRule] public static double Max([Each] double a, [Each] double b) => Math.Max(a, b);
    [UpdateRule] public static double Pow([Each] double a, [Each] double b) => KernelMath.Pow(a, b);
    [UpdateRule] public static double Hypot([Each] double a, [Each] double b) => KernelMath.Hypot(a, b);
    [UpdateRule] public static double Atan2([Each] double a, [Each] double b) => KernelMath.Atan2(a, b);
    [UpdateRule] public static double Less([Each] double a, [Each] double b) => a < b ? 1 : 0;
    [UpdateRule] public static double AtMost([Each] double a, [Each] double b) => a <= b ? 1 : 0;
    [UpdateRule] public static double Equal([Each] double a, [Each] double b) => a == b ? 1 : 0;
    [UpdateRule] public static double Unequal([Each] double a, [Each] double b) => a != b ? 1 : 0;

    [UpdateRule]
    public static double If([Each] double condition, [Each] double then, [Each] double otherwise) => condition != 0 ? then : otherwise;

    /// <summary>A link of the chain rule. A slope that does not exist, as in the branch that a row does not take, counts as 0.</summary>
    [UpdateRule]
    public static double Chain([Each] double outer, [Each] double inner)
    {
        double product = outer * inner;
        return Math.Abs(product) <= double.MaxValue ? product : 0;
    }

    [UpdateRule]
    public static double WholePower([Each] double a, int exponent)
    {
        double product = a;
        for (int k = 1; k < Math.Abs(exponent); k++)
        {
            product *= a;
        }

        return exponent > 0 ? product : 1 / product;
    }
}
