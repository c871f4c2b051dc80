namespace FastMeta.Fitting;

/// <summary>The functions of formulas that <see cref="Math"/> lacks. They give the same bits on every machine.</summary>
public static class Special
{
    private const double TwoOverRootPi = 1.1283791670955126, LogRootTwoPi = 0.9189385332046728;

    // Stirling's series is exact to rounding from this argument on.
    private const int StirlingShift = 12;

    /// <summary>The error function.</summary>
    public static double Erf(double x) => Math.Abs(x) < 0.5 ? ErfNearZero(x) : Math.CopySign(1 - ErfcTail(Math.Abs(x)), x);

    /// <summary>1 − erf(x), which keeps its digits where it is small.</summary>
    public static double Erfc(double x)
    {
        if (Math.Abs(x) < 0.5)
        {
            return 1 - ErfNearZero(x);
        }

        double tail = ErfcTail(Math.Abs(x));
        return x > 0 ? tail : 2 - tail;
    }

    /// <summary>The gamma function, which is (x − 1)! for a whole number. It is NaN at 0 and the negative whole numbers.</summary>
    public static double Gamma(double x)
    {
        double positive = KernelMath.Exp(LogGammaOfPositive(x > 0 ? x : 1 - x));
        if (x == Math.Floor(x))
        {
            return x > 0 ? Math.Round(positive) : double.NaN;
        }

        return x > 0 ? positive : Math.PI / (KernelMath.SinPi(x) * positive);
    }

    /// <summary>The logarithm of the gamma function's size.</summary>
    public static double LogGamma(double x)
    {
        double positive = LogGammaOfPositive(x > 0 ? x : 1 - x);
        return x > 0 ? positive : KernelMath.Log(Math.PI / Math.Abs(KernelMath.SinPi(x))) - positive;
    }

    /// <summary>The derivative of <see cref="LogGamma"/>.</summary>
    internal static double Digamma(double x)
    {
        double z = x > 0 ? x : 1 - x;
        double skipped = 0;
        for (int k = 0; k < StirlingShift; k++)
        {
            skipped += 1 / z;
            z += 1;
        }

        double w = 1 / (z * z);
        double series = w * (1.0 / 12 - w * (1.0 / 120 - w * (1.0 / 252 - w * (1.0 / 240 - w / 132))));
        double positive = KernelMath.Log(z) - 0.5 / z - series - skipped;
        return x > 0 ? positive : positive - Math.PI / KernelMath.TanPi(x);
    }

    private static double ErfNearZero(double x)
    {
        double term = x, sum = x;
        for (int n = 1; n <= 12; n++)
        {
            term *= x * x * (-1.0 / n);
            sum += term * (1.0 / (2 * n + 1));
        }

        return TwoOverRootPi * sum;
    }

    // The trapezoid rule with steps of 1/2 on erfc's integral over the real line, less the share of the integrand's poles.
    private static double ErfcTail(double x)
    {
        const double ExpOfMinusQuarter = 0.7788007830714049, ExpOfMinusHalf = 0.6065306597126334, Underflow = 30;
        x = Math.Min(x, Underflow);
        double square = x * x;
        double sum = 0.5 / square;
        double weight = 1, ratio = ExpOfMinusQuarter;
        for (int n = 1; n <= 12; n++)
        {
            weight *= ratio;
            ratio *= ExpOfMinusHalf;
            sum += weight / (0.25 * n * n + square);
        }

        double poles = x < 2 * Math.PI ? 2 / KernelMath.ExpM1(4 * Math.PI * x) : 0;
        return x * KernelMath.Exp(-square) * sum / Math.PI - poles;
    }

    private static double LogGammaOfPositive(double x)
    {
        double z = x, skipped = 1;
        for (int k = 0; k < StirlingShift; k++)
        {
            skipped *= z < StirlingShift ? z : 1;
            z += z < StirlingShift ? 1 : 0;
        }

        double w = 1 / (z * z);
        double series = (1.0 / 12 - w * (1.0 / 360 - w * (1.0 / 1260 - w * (1.0 / 1680 - w * (1.0 / 1188 - w * (691.0 / 360360)))))) / z;
        return (z - 0.5) * (KernelMath.Log(z) - 1) - 0.5 + LogRootTwoPi + series - KernelMath.Log(skipped);
    }
}
