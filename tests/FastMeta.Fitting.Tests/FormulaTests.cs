using FastMeta.Fitting.Formulas;
using FastMeta.Fitting.Models;

namespace FastMeta.Fitting.Tests;

public class FormulaTests
{
    [Theory]
    [InlineData("1 + 2*3", 7)]
    [InlineData("8 - 2 - 1", 5)]
    [InlineData("8/2/2", 2)]
    [InlineData("1/2", 0.5)]
    [InlineData("-a^2", -9)]
    [InlineData("2^a^2", 512)]
    [InlineData("2^-1*4", 2)]
    [InlineData("a**-2*18", 2)]
    [InlineData("(-a)^5", -243)]
    [InlineData("pow(a + 1, 0.5)", 2)]
    [InlineData("cos(pi) − ln(exp[a])", -4)]
    [InlineData("4*arctan(1)", Math.PI)]
    [InlineData("1.5e+1 + .5", 15.5)]
    [InlineData("max(a, 'a'*2)", 6)]
    [InlineData("(a > 2) + (a >= 4) + (a ≤ 3) + (a != 3) + (a == 3)", 3)]
    [InlineData("a + 1 > 2*2", 0)]
    [InlineData("1 < a < 2", 0)]
    [InlineData("1 < a <= 3", 1)]
    [InlineData("a < 0 && a > 9 || a == 3", 1)]
    [InlineData("if(a > 0, 7, log(-a))", 7)]
    [InlineData("a < 1 ? 10 : a < 5 ? 20 : 30", 20)]
    [InlineData("gamma(a + 2)", 24)]
    public void ArithmeticHasItsUsualMeaning(string formula, double value) => Assert.Equal(value, Evaluate(formula, 3)[0], 1e-12);

    // The expected values are those of the C library.
    [Theory]
    [InlineData("erf", 1e-09, 1.1283791670955127e-09)]
    [InlineData("erf", 0.49, 0.511668261188523)]
    [InlineData("erf", 0.5, 0.5204998778130465)]
    [InlineData("erf", -1.7, -0.9837904585907745)]
    [InlineData("erf", 40, 1.0)]
    [InlineData("erfc", -0.8, 1.7421009647076606)]
    [InlineData("erfc", 0.3, 0.6713732405408726)]
    [InlineData("erfc", 2.5, 0.0004069520174449589)]
    [InlineData("erfc", 6.2, 1.816675617238127e-18)]
    [InlineData("erfc", 6.4, 1.4170803476684049e-19)]
    [InlineData("erfc", 25, 8.300172571196522e-274)]
    [InlineData("gamma", 1e-05, 99999.42279422554)]
    [InlineData("gamma", 0.5, 1.7724538509055159)]
    [InlineData("gamma", 7.3, 1271.4236336639085)]
    [InlineData("gamma", -2.5, -0.9453087204829417)]
    [InlineData("gamma", 150.2, 1.0370235662989803e+261)]
    [InlineData("lgamma", 0.1, 2.2527126517342055)]
    [InlineData("lgamma", 12.5, 18.73434751193645)]
    [InlineData("lgamma", 1000000.0, 12815504.569147611)]
    [InlineData("lgamma", -3.3, -0.824355805017426)]
    public void SpecialFunctionsAreAccurate(string function, double x, double expected) => Assert.Equal(1, Evaluate($"{function}(a)", x)[0] / expected, 2e-13);

    [Theory]
    [InlineData("a*(1 + b", 3, "never closed")]
    [InlineData("a b", 3, "To multiply")]
    [InlineData("2*epx(a)", 3, "'exp'")]
    [InlineData("a + ", 5, "the end")]
    [InlineData("0,5*a", 2, "decimal point")]
    [InlineData("pow(a)", 1, "2 arguments")]
    [InlineData("a; System.Environment.Exit(0)", 2, "';'")]
    [InlineData("a > 0 ? 1", 10, "':'")]
    [InlineData("if(a, 1)", 1, "3 arguments")]
    [InlineData("1e999", 1, "finite")]
    public void AMistakeIsShownAtItsPosition(string formula, int position, string phrase)
    {
        string message = Assert.Throws<FormatException>(() => Formula.Parse(formula)).Message;
        Assert.Contains($"position {position}:", message);
        Assert.Contains(phrase, message);
        Assert.EndsWith($"\n  {formula}\n  {new string(' ', position - 1)}^", message);
    }

    [Theory]
    [InlineData("(", 1000, "nested")]
    [InlineData("-", 1000, "nested")]
    [InlineData("a^", 1000, "nested")]
    [InlineData("a?1:", 1000, "nested")]
    [InlineData("a+", 100_000, "characters")]
    public void LimitsAreStated(string part, int times, string phrase) =>
        Assert.Contains(phrase, Assert.Throws<FormatException>(() => Formula.Parse(string.Concat(Enumerable.Repeat(part, times)) + "a")).Message);

    [Fact]
    public void DerivativesMatchDifferences()
    {
        string[] formulas = ["a + b", "a - b", "a*b*a", "a/b", "-a + b", "a^b", "a^3/b^2", "gamma(-a*b)", "if(a < b, a*b, sqrt(a - b))", .. Calls("a*b", "b")];
        Assert.All(formulas, formula =>
        {
            const double A = 0.6, B = 0.7, H = 1e-6;
            Evaluator evaluator = new FormulaModel(Formula.Parse(formula).Expression, [], ["a", "b"]).Over([], rows: 1, [], []);
            double At(double a, double b) => evaluator.Values(0, [a, b])[0];
            double byA = (At(A + H, B) - At(A - H, B)) / (2 * H), byB = (At(A, B + H) - At(A, B - H)) / (2 * H);

            At(A, B);
            Assert.Equal(byA, evaluator.Slopes(0)[0], 1e-7);
            Assert.Equal(byB, evaluator.Slopes(1)[0], 1e-7);
        });
    }

    [Fact]
    public void EveryFunctionGivesTheSameBitsInLanesAsOnAConstant()
    {
        double[] values = [.. Enumerable.Range(0, 37).Select(i => (i - 11) * 0.25)];
        Assert.All(Calls("(a)", "0.75").Append("(a)^-3"), call => Assert.Equal(
            values.Select(value => Evaluate(call.Replace("(a)", FormattableString.Invariant($"({value})")), 0)[0]),
            Evaluate(call, values)));
    }

    [Fact]
    public void FuzzingGivesResultsOrClearErrors()
    {
        string[] parts =
        [
            "a", "b", "x", "x", "1", "2.5", "1e", "1e308", ".", "0", "pi", "exp(", "pow(", "f(", "if(", "erf(", "gamma(", "(", ")", ")", "[", "]", "+", "-", "*", "/", "^",
            "**", ",", "=", "<", ">=", "==", "!", "&&", "|", "?", ":", " ", "'", "\"", "\0", "\uD83D", "é", "\n",
        ];
        var random = new Random(1);
        int parsed = 0;
        for (int trial = 0; trial < 10_000; trial++)
        {
            try
            {
                var formula = Formula.Parse(string.Concat(random.GetItems(parts, random.Next(9))));
                Assert.Single(formula.Evaluate(formula.Names.ToDictionary(name => name, _ => new double[1]), 1));
                parsed++;
            }
            catch (FormatException error)
            {
                Assert.StartsWith("position ", error.Message);
            }
        }

        Assert.InRange(parsed, 100, 9900);
    }

    [Fact]
    public void RandomFormulasAreFittedOrRefusedClearly()
    {
        var random = new Random(2);
        string[] leaves = ["a", "b", "c", "x", "x", "2", "0", "1e300"], signs = ["+", "-", "*", "*", "/", "^", ">"];
        string[] calls = [.. Calls("#", "@"), "sin(#)", "cos(#)", "exp(#)"];
        string Tree(int depth) => (depth == 0 ? 0 : random.Next(5)) switch
        {
            0 => leaves[random.Next(leaves.Length)],
            1 => calls[random.Next(calls.Length)].Replace("#", Tree(depth - 1)).Replace("@", Tree(depth - 1)),
            _ => $"({Tree(depth - 1)} {signs[random.Next(signs.Length)]} {Tree(depth - 1)})",
        };

        int fitted = 0;
        for (int trial = 0; trial < 150; trial++)
        {
            double[] x = [.. Enumerable.Range(0, random.Next(1, 12)).Select(i => trial % 7 == 0 ? 1 : i + (trial % 3 * 1e9))];
            double[] y = Array.ConvertAll(x, _ => trial % 11 == 0 ? 0 : random.NextDouble());
            try
            {
                var options = new FitOptions { Budget = new Budget { Evaluations = 600 }, Loss = (LossKind)(trial % 5 % 3) };
                FitResult fit = Curve.FromFormula($"{Tree(4)} + a*x", "x").Fit(x, y, options);
                Assert.All(fit.Values.Concat(fit.Residuals), value => Assert.True(double.IsFinite(value)));
                fitted++;
            }
            catch (FitException error)
            {
                Assert.Contains("finite", error.Message);
            }
        }

        Assert.InRange(fitted, 75, 149);
    }

    /// <summary>A call of each function, within its domain if the first argument is between 0 and 1.</summary>
    private static IEnumerable<string> Calls(string first, string other) => Operation.Functions.Select(each => each.Key == "acosh"
        ? $"acosh(1 + {first})"
        : $"{each.Key}({string.Join(", ", Enumerable.Repeat(other, each.Value.Arity - 1).Prepend(first))})");

    private static double[] Evaluate(string formula, params double[] a) => Formula.Parse(formula).Evaluate(new Dictionary<string, double[]> { ["a"] = a }, a.Length);
}
