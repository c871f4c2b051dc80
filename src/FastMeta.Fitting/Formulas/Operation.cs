namespace FastMeta.Fitting.Formulas;

/// <summary>Something a formula can do: to numbers, to rows of numbers, and its derivatives. Arguments beyond its arity are ignored.</summary>
internal sealed class Operation
{
    public const int LargestWholePower = 8;

    public static readonly Operation Add = Binary(Rules.Add, Rules.Add, "1", "1");
    public static readonly Operation Subtract = Binary(Rules.Subtract, Rules.Subtract, "1", "-1");
    public static readonly Operation Multiply = Binary(Rules.Multiply, Rules.Multiply, "b", "a");
    public static readonly Operation Divide = Binary(Rules.Divide, Rules.Divide, "1/b", "-v/b");
    public static readonly Operation Negate = Unary(Rules.Negate, Rules.Negate, "-1");
    public static readonly Operation Power = Binary(Rules.Pow, Rules.Pow, "if(a == 0, b == 1, b*v/a)", "v*log(a)");
    public static readonly Operation Less = Binary(Rules.Less, Rules.Less, "0", "0");
    public static readonly Operation AtMost = Binary(Rules.AtMost, Rules.AtMost, "0", "0");
    public static readonly Operation Equal = Binary(Rules.Equal, Rules.Equal, "0", "0");
    public static readonly Operation Unequal = Binary(Rules.Unequal, Rules.Unequal, "0", "0");
    public static readonly Operation If = new(Rules.If, Rules.If, ["0", "a != 0", "a == 0"]);
    public static readonly Operation Chain = Binary(Rules.Chain, Rules.Chain, "b", "a");
    public static readonly Operation Abs = Unary(Rules.Abs, Rules.Abs, "if(a < 0, -1, 1)");
    public static readonly Operation Min = Binary(Rules.Min, Rules.Min, "a <= b", "a > b");
    public static readonly Operation Max = Binary(Rules.Max, Rules.Max, "a >= b", "a < b");
    public static readonly Operation Sqrt = Unary(Rules.Sqrt, Rules.Sqrt, "0.5/v", exponent: 0.5);
    public static readonly Operation Exp = Unary(Rules.Exp, Rules.Exp, "v");
    public static readonly Operation Log = Unary(Rules.Log, Rules.Log, "1/a");
    public static readonly Operation Log10 = Unary(Rules.Log10, Rules.Log10, "1/(a*log(10))");
    public static readonly Operation Sin = Unary(Rules.Sin, Rules.Sin, "cos(a)");
    public static readonly Operation Cos = Unary(Rules.Cos, Rules.Cos, "-sin(a)");

    /// <summary>All that a formula can call.</summary>
    public static readonly IReadOnlyDictionary<string, Operation> Functions = new Dictionary<string, Operation>(StringComparer.OrdinalIgnoreCase)
    {
        ["if"] = If,
        ["abs"] = Abs,
        ["sign"] = Unary(Rules.Sign, Rules.Sign, "0"),
        ["floor"] = Unary(Rules.Floor, Rules.Floor, "0"),
        ["ceil"] = Unary(Rules.Ceiling, Rules.Ceiling, "0"),
        ["min"] = Min,
        ["max"] = Max,
        ["sqrt"] = Sqrt,
        ["cbrt"] = Unary(Rules.Cbrt, Rules.Cbrt, "1/(3*v*v)", exponent: 1.0 / 3),
        ["hypot"] = Binary(Rules.Hypot, Rules.Hypot, "a/v", "b/v"),
        ["pow"] = Power,
        ["exp"] = Exp,
        ["expm1"] = Unary(Rules.ExpM1, Rules.ExpM1, "v + 1"),
        ["log"] = Log,
        ["ln"] = Log,
        ["log1p"] = Unary(Rules.LogP1, Rules.LogP1, "1/(1 + a)"),
        ["log2"] = Unary(Rules.Log2, Rules.Log2, "1/(a*log(2))"),
        ["log10"] = Log10,
        ["sin"] = Sin,
        ["cos"] = Cos,
        ["tan"] = Unary(Rules.Tan, Rules.Tan, "1 + v*v"),
        ["asin"] = Unary(Rules.Asin, Rules.Asin, "1/sqrt(1 - a*a)"),
        ["acos"] = Unary(Rules.Acos, Rules.Acos, "-1/sqrt(1 - a*a)"),
        ["atan"] = Unary(Rules.Atan, Rules.Atan, "1/(1 + a*a)"),
        ["atan2"] = Binary(Rules.Atan2, Rules.Atan2, "b/(a*a + b*b)", "-a/(a*a + b*b)"),
        ["sinh"] = Unary(Rules.Sinh, Rules.Sinh, "cosh(a)"),
        ["cosh"] = Unary(Rules.Cosh, Rules.Cosh, "sinh(a)"),
        ["tanh"] = Unary(Rules.Tanh, Rules.Tanh, "1 - v*v"),
        ["asinh"] = Unary(Rules.Asinh, Rules.Asinh, "1/sqrt(a*a + 1)"),
        ["acosh"] = Unary(Rules.Acosh, Rules.Acosh, "1/sqrt(a*a - 1)"),
        ["atanh"] = Unary(Rules.Atanh, Rules.Atanh, "1/(1 - a*a)"),
        ["erf"] = Unary(Rules.Erf, Rules.Erf, "2/sqrt(pi)*exp(-a*a)"),
        ["erfc"] = Unary(Rules.Erfc, Rules.Erfc, "-2/sqrt(pi)*exp(-a*a)"),
        ["gamma"] = Unary(Rules.Gamma, Rules.Gamma, "v*digamma(a)"),
        ["lgamma"] = Unary(Rules.LogGamma, Rules.LogGamma, "digamma(a)"),
        ["digamma"] = Unary(Rules.Digamma, Rules.Digamma, "(digamma(a*(1 + 1e-5)) - digamma(a*(1 - 1e-5)))/(2e-5*a)"),
    };

    private static readonly Operation[] WholePowers =
    [
        .. Enumerable.Range(-LargestWholePower, (2 * LargestWholePower) + 1).Select(n =>
            Unary(
                a => Rules.WholePower(a, n),
                (result, a) => Rules.WholePower(result, a, n),
                FormattableString.Invariant($"{n}*a^({n - 1})"),
                n)),
    ];

    private Operation(Func<double, double, double, double> apply, Action<Row, Row, Row, Row> applyToRows, string[] slopes)
    {
        Apply = apply;
        ApplyToRows = applyToRows;
        Slopes = slopes;
    }

    public Func<double, double, double, double> Apply { get; }

    /// <summary>Takes the row to write, and then the arguments.</summary>
    public Action<Row, Row, Row, Row> ApplyToRows { get; }

    /// <summary>The derivative by each argument, as a formula in the arguments a and b and the value v.</summary>
    public string[] Slopes { get; }

    /// <summary>The exponent, if this raises its one argument to a fixed power.</summary>
    public double? Exponent { get; private init; }

    public int Arity => Slopes.Length;

    /// <summary>Whether the value changes only by jumps, so that no derivative shows the way.</summary>
    public bool Jumps => Slopes[0] == "0" && this != If;

    public bool HasCorner => this == Abs || this == Min || this == Max;

    /// <summary>A few multiplications, which cost far less than the general power. The exponent is not 0.</summary>
    public static Operation WholePower(int exponent) => WholePowers[exponent + LargestWholePower];

    /// <summary>The function of this name, which may start with "arc" for "a"; or null.</summary>
    public static Operation? Find(string name) =>
        Functions.GetValueOrDefault(name.StartsWith("arc", StringComparison.OrdinalIgnoreCase) ? "a" + name[3..] : name);

    private static Operation Unary(Func<double, double> one, Action<Row, Row> many, string slope, double? exponent = null) =>
        new((a, _, _) => one(a), (result, a, _, _) => many(result, a), [slope]) { Exponent = exponent };

    private static Operation Binary(Func<double, double, double> one, Action<Row, Row, Row> many, string byFirst, string bySecond) =>
        new((a, b, _) => one(a, b), (result, a, b, _) => many(result, a, b), [byFirst, bySecond]);
}
