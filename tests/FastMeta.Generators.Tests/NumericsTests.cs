using System.Numerics;
using System.Reflection;
using FastMeta.Generators.Binding;
using Microsoft.CodeAnalysis;

namespace FastMeta.Generators.Tests;

/// <summary>Holds every lane form of <c>System.Numerics</c> and <c>MathF</c> against the library, within the error that the manual states.</summary>
public sealed class NumericsTests
{
    private const double Ulp = 1.0 / (1 << 23);

    [Theory]
    [InlineData(typeof(Vector2))]
    [InlineData(typeof(Vector3))]
    [InlineData(typeof(Vector4))]
    [InlineData(typeof(Quaternion))]
    [InlineData(typeof(Matrix4x4))]
    public void EachMemberWithAModelAgreesWithTheLibrary(Type type)
    {
        var model = Models.For(UserProject.Compile()).Compilation.GetTypeByMetadataName($"FastMeta.Library.{type.Name}Model");
        string[] calls = [.. model.GetMembers().OfType<IMethodSymbol>().Where(method => method.DeclaredAccessibility == Accessibility.Public).Select(method => Call(type, method))];

        AssertAgree(calls, 16 * Ulp);
    }

    [Fact]
    public void FunctionsOfFloatsAreWithinTwoUnitsOfTheLibrarys()
    {
        string[] unary = ["Sin", "Cos", "Tan", "Exp", "Atan", "Sinh", "Cosh", "Tanh", "Asinh", "Cbrt", "Asin", "Acos", "Round", "Abs"];
        string[] calls = [.. unary.Select(name => $"MathF.{name}(a / 3)"), "MathF.Log(a + 4)", "MathF.Log10(a + 4)", "MathF.Pow(a + 4, b)", "MathF.Atan2(a, b)", "MathF.Pow(a, 3)"];

        AssertAgree([.. calls.Select(call => $"Parts({call})")], 2 * Ulp);
    }

    /// <param name="tolerance">For each component, as a share of the largest one or of 1.</param>
    private static void AssertAgree(string[] calls, double tolerance)
    {
        const int Most = 16;
        string matrix = string.Join(", ", from row in "1234" from column in "1234" select $"m.M{row}{column}");
        var project = new UserProject($$"""
            using System.Numerics;
            using static Helpers;
            static class Helpers
            {
                public static double[] Parts(bool truth) => [truth ? 1 : 0];
                public static double[] Parts(float number) => [number];
                public static double[] Parts(Vector2 v) => [v.X, v.Y];
                public static double[] Parts(Vector3 v) => [v.X, v.Y, v.Z];
                public static double[] Parts(Vector4 v) => [v.X, v.Y, v.Z, v.W];
                public static double[] Parts(Quaternion v) => [v.X, v.Y, v.Z, v.W];
                public static double[] Parts(Matrix4x4 m) => [{{matrix}}];
            }
            [Objective] partial struct All
            {
                public int Constraints => {{Most * calls.Length}};
                public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
                {
                    float a = (float)x[0], b = (float)x[1], c = (float)x[2], d = (float)x[3], e = (float)x[4], f = (float)x[5];
                    {{string.Concat(calls.Select((call, i) => $"{call}.AsSpan().CopyTo(g[{Most * i}..]);\n"))}}
                    return 0;
                }
            }
            """);
        Assert.Empty(project.Complaints);
        Assert.DoesNotContain("foreach (int lane", project.Generated, StringComparison.Ordinal);

        IObjective all = project.Objective("All");
        var errors = Objectives.RandomPoints(200).Chunk(6).SelectMany(x =>
        {
            var (library, lanes) = (new double[all.ConstraintCount], all.Constraints(x));
            all.EvaluateOne(x, library, []);
            return library.Chunk(Most).Zip(lanes.Chunk(Most), calls).Select(each => (Error: Error(each.First, each.Second), Call: each.Third));
        });
        var worst = errors.MaxBy(each => each.Error);
        Assert.True(worst.Error <= tolerance, $"{worst.Call} is off by {worst.Error / Ulp} units.");
    }

    private static double Error(double[] expected, double[] actual) =>
        expected.Zip(actual, (a, b) => a.Equals(b) ? 0 : double.IsFinite(a - b) ? Math.Abs(a - b) : 1).Max() / Math.Max(1, expected.Where(double.IsFinite).Max(Math.Abs));

    /// <summary>A use of the library's member that a model stands for.</summary>
    private static string Call(Type type, IMethodSymbol model)
    {
        string[] arguments = [.. model.Parameters.Select(parameter => Argument(parameter.Type.Name, parameter.Ordinal))];
        string list = string.Join(", ", arguments);
        string token = model.Name switch { "Addition" => "+", "Subtraction" => "-", "Division" => "/", "Equality" => "==", "Inequality" => "!=", _ => null };
        string call = model.Name switch
        {
            "New" => $"new {type.Name}({list})",
            "UnaryNegation" => $"-{list}",
            _ when token is not null => $"{arguments[0]} {token} {arguments[1]}",
            _ when type.GetProperty(model.Name) is not null => $"{arguments.FirstOrDefault() ?? type.Name}.{model.Name}",
            _ when type.GetMethods(BindingFlags.Public | BindingFlags.Static).Any(method => method.Name == model.Name) => $"{type.Name}.{model.Name}({list})",
            _ => $"{list}.{model.Name}()",
        };
        return $"Parts({call})";
    }

    private static string Argument(string type, int position)
    {
        string Numbers(int count) => string.Join(", ", Enumerable.Range(0, count).Select(i => $"{"abcdef"[((2 * position) + i + (i / 6)) % 6]} / {3 + (i % 4)}"));

        return type switch
        {
            "Single" => $"({"fed"[position % 3]} / 3)",
            "Quaternion" => $"Quaternion.Normalize(new({Numbers(4)}))",
            "Matrix4x4" => $"new Matrix4x4({Numbers(16)})",
            _ => $"new {type}({Numbers(type[^1] - '0')})",
        };
    }
}
