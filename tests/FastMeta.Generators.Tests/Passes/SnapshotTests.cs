using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FastMeta.Generators.Tests.Passes;

/// <summary>The printed kernels for <c>Vector&lt;T&gt;</c>. After a change that is meant, run with FASTMETA_SNAPSHOTS=write and read the difference.</summary>
public sealed class SnapshotTests
{
    [Theory]
    [InlineData("Branch", "double v = x[0]; if (v < 0) return -v; return Math.Sqrt(v);")]
    [InlineData("Search", "int i = 0; while (x[0] > data[i]) i++; return data[i] * Math.Round(Math.Exp(x[1]), i);")]
    [InlineData("Prologue", "double sum = 0; foreach (double t in data) sum = sum * x[0] + Math.Sin(t); return sum;")]
    public void GeneratedCodeReadsLikeItsSource(string name, string body)
    {
        var project = new UserProject($"[Objective] partial struct S(double[] data) {{ public double Evaluate(ReadOnlySpan<double> x) {{ {body} }} }}");
        var kernels = CSharpSyntaxTree.ParseText(project.Generated).GetRoot().DescendantNodes().OfType<MethodDeclarationSyntax>()
            .Where(method => method.Identifier.Text.EndsWith("Lanes", StringComparison.Ordinal) && method.ExplicitInterfaceSpecifier is null)
            .Where(method => !method.Identifier.Text.Contains("Four", StringComparison.Ordinal));
        string printed = string.Join("\n", kernels.Select(method => method.WithAttributeLists([]).ToFullString()));
        if (Environment.GetEnvironmentVariable("FASTMETA_SNAPSHOTS") == "write")
        {
            File.WriteAllText(Path.Combine(SourceFolder(), "..", "Snapshots", $"{name}.txt"), printed);
        }

        Assert.Equal(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Snapshots", $"{name}.txt")).ReplaceLineEndings("\n"), printed);
    }

    private static string SourceFolder([CallerFilePath] string file = "") => Path.GetDirectoryName(file);
}
