using System.Numerics;
using System.Reflection;
using FastMeta.Kernels;
using FsCheck.Fluent;
using static FastMeta.Tests.Kernels.Elementary.Arguments;

namespace FastMeta.Tests.Kernels.Elementary;

public class ComplexMathTests
{
    private static readonly string[] Arithmetic = ["Addition", "Subtraction", "Multiply", "Division", "UnaryNegation", "Conjugate", "Reciprocal"];

    public static TheoryData<string> Members { get; } =
        [.. typeof(ComplexMath).GetMethods(BindingFlags.Public | BindingFlags.Static).Select(method => method.Name).Distinct()];

    [Theory, MemberData(nameof(Members))]
    public void MemberAgreesWithComplex(string name)
    {
        string member = name.TrimEnd('C', 'D');
        Type[] operands = [.. name[member.Length..].Select(letter => letter == 'C' ? typeof(Complex) : typeof(double))];
        var theirs = typeof(Complex).GetMethod("op_" + member, operands) ?? typeof(Complex).GetMethod(member, operands)
            ?? typeof(Complex).GetMethod("get_" + member);
        var ours = typeof(ComplexMath).GetMethods().Single(method => method.Name == name && method.GetParameters()[0].ParameterType == typeof(double));

        // A large power turns the last bit of the phase into any angle at all.
        var moderate = Gen.Choose(-4000, 4000).Select(n => n / 1000.0);
        var edges = Gen.Elements(0, -0.0, 1, double.PositiveInfinity, double.NegativeInfinity, double.NaN);
        var parts = member == "Pow" ? Gen.OneOf(moderate, edges) : Gen.OneOf(Any, moderate, edges);
        ForAll(parts.ArrayOf(4), 2_000, numbers =>
        {
            var (expected, actual) = (CallTheirs(theirs, operands, numbers), CallOurs(ours, numbers));
            if (Arithmetic.Contains(member))
            {
                AssertWithin(0, expected.Real, actual.Real, numbers);
                AssertWithin(0, expected.Imaginary, actual.Imaginary, numbers);
            }
            else
            {
                AssertClose(expected.Real, actual.Real, expected, member);
                AssertClose(expected.Imaginary, actual.Imaginary, expected, member);
            }
        });
    }

    /// <summary>Errors count against the whole number. A logarithm near 0 and a tangent near a pole come from a cancellation.</summary>
    private static void AssertClose(double expected, double actual, Complex whole, string member)
    {
        double size = Math.Max(Math.Abs(whole.Real), Math.Abs(whole.Imaginary));
        double scale = member switch
        {
            "Log" => size + 1,
            "Tan" or "Tanh" => size * (1 + size * size),
            _ => size,
        };
        Assert.True(Ulps(expected, actual) <= 8 || Math.Abs(expected - actual) <= 1e-14 * scale, $"Expected {expected}, but got {actual}.");
    }

    private static Complex CallTheirs(MethodInfo method, Type[] operands, double[] numbers)
    {
        var parts = new Queue<double>(numbers);
        object[] arguments = [.. operands.Select(type => type == typeof(Complex) ? (object)new Complex(parts.Dequeue(), parts.Dequeue()) : parts.Dequeue())];
        object result = method.IsStatic ? method.Invoke(null, arguments) : method.Invoke(arguments[0], null);
        return result is double real ? real : (Complex)result;
    }

    private static Complex CallOurs(MethodInfo method, double[] numbers)
    {
        object[] arguments = [.. method.GetParameters().Select(parameter => (object)(parameter.IsOut ? 0 : numbers[parameter.Position]))];
        return method.Invoke(null, arguments) is double real ? real : new Complex((double)arguments[^2], (double)arguments[^1]);
    }
}
