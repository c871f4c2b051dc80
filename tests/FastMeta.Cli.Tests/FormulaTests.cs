using FastMeta.Cli.Fitting;
using FastMeta.Cli.Formulas;
using FastMeta.Cli.Shell;
using FastMeta.Problems;

namespace FastMeta.Cli.Tests;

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
    public void ArithmeticHasItsUsualMeaning(string formula, double value) => Assert.Equal(value, Interpret(formula).EvaluateAll(1, [3, 0])[0], 1e-12);

    [Theory]
    [InlineData("a*(1 + b", 3, "never closed")]
    [InlineData("a b", 3, "To multiply")]
    [InlineData("2*epx(a)", 3, "'exp'")]
    [InlineData("a + ", 5, "the end")]
    [InlineData("0,5*a", 2, "decimal point")]
    [InlineData("pow(a)", 1, "2 arguments")]
    [InlineData("a; System.Environment.Exit(0)", 2, "';'")]
    [InlineData("1e999", 1, "finite")]
    public void AMistakeIsShownAtItsPosition(string formula, int position, string phrase)
    {
        string message = Assert.Throws<InputException>(() => Interpret(formula)).Message;
        Assert.Contains($"position {position}:", message);
        Assert.Contains(phrase, message);
        Assert.EndsWith($"\n  {formula}\n  {new string(' ', position - 1)}^", message);
    }

    [Theory]
    [InlineData("(", 1000, "nested")]
    [InlineData("-", 1000, "nested")]
    [InlineData("a^", 1000, "nested")]
    [InlineData("a+", 100_000, "characters")]
    public void LimitsAreStated(string part, int times, string phrase) =>
        Assert.Contains(phrase, Assert.Throws<InputException>(() => Interpret(string.Concat(Enumerable.Repeat(part, times)) + "a")).Message);

    [Fact]
    public void DerivativesMatchDifferences()
    {
        string[] formulas =
        [
            "a + b", "a - b", "a*b*a", "a/b", "-a + b", "a^b", "acosh(1 + a*b)",
            .. Operation.Functions.Where(each => each.Key != "acosh").Select(each => each.Value.Arity == 1 ? $"{each.Key}(a*b)" : $"{each.Key}(a, b)"),
        ];
        Assert.All(formulas, formula =>
        {
            const double A = 0.6, B = 0.7, H = 1e-6;
            Interpreter interpreter = Interpret(formula);
            double At(double a, double b) => interpreter.Evaluate(0, 1, [a, b])[0];
            double byA = (At(A + H, B) - At(A - H, B)) / (2 * H), byB = (At(A, B + H) - At(A, B - H)) / (2 * H);

            double[][] derivatives = [[0], [0]];
            At(A, B);
            interpreter.Differentiate(1, derivatives);
            Assert.Equal(byA, derivatives[0][0], 1e-7);
            Assert.Equal(byB, derivatives[1][0], 1e-7);
        });
    }

    [Fact]
    public void EveryFunctionIsLiftedAndAgreesWithTheInterpreter()
    {
        const string Hostile = "'x\"); throw null; //'";
        var terms = Operation.Functions.Select(each => each.Key == "acosh" ? "acosh(1 + a)" : $"{each.Key}(a*{Hostile}{(each.Value.Arity == 2 ? ", a" : "")})");
        var model = Model.Parse($"y = 1/2 - -0.25 + {string.Join(" + ", terms)}", weights: "y", [Variable.Real("a", 0, 1)]);
        var rows = new Observations(new Dictionary<string, double[]> { [Hostile.Trim('\'')] = [0.2, 0.5, 0.9] }, [1, 20, 3], [1, 2, 0.5]);
        var loss = new Loss(LossKind.Huber, 5);
        Problem kernel = new ModelKernel(model, loss.Kind).Over(rows, loss.Scale);

        double[] points = [0.1, 0.5, 0.8], values = new double[3];
        kernel.Evaluate(points, values);
        Assert.True(kernel.Accept(new IsLifted()));
        Assert.Equal(points.Select(a => rows.Residuals(i => rows.Predict(model, [a])[i]).Sum(loss.Of)), values);
    }

    [Fact]
    public void FuzzingGivesResultsOrClearErrors()
    {
        string[] parts = ["a", "b", "1", "2.5", "1e", "1e308", ".", "0", "pi", "exp(", "pow(", "f(", "(", ")", ")", "[", "]", "+", "-", "*", "/", "^", "**", ",", "=", " ", "'", "\"", "\0", "\uD83D", "é", "\n"];
        var random = new Random(1);
        int parsed = 0;
        for (int trial = 0; trial < 5000; trial++)
        {
            var text = new FormulaText("--model", string.Concat(random.GetItems(parts, random.Next(9))));
            try
            {
                Expression expression = FormulaParser.ParseExpression(text);
                new Interpreter(expression, new Dictionary<string, double[]>(), [.. expression.Names]).EvaluateAll(1, new double[expression.Symbols.Count]);
                parsed++;
            }
            catch (InputException error)
            {
                Assert.StartsWith("--model, position ", error.Message);
            }
        }

        Assert.InRange(parsed, 100, 4900);
    }

    private static Interpreter Interpret(string formula) =>
        new(FormulaParser.ParseExpression(new FormulaText("--model", formula)), new Dictionary<string, double[]>(), ["a", "b"]);

    private sealed class IsLifted : IObjectiveVisitor<bool>
    {
        public bool Visit<TObjective>(TObjective objective)
            where TObjective : struct, IObjective => Kernel.IsVectorized<TObjective>();
    }
}
