using FastMeta.CodeFixes;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;

namespace FastMeta.Generators.Tests;

public sealed class CodeFixTests
{
    private const string Chain = "{ for (int i = 0; i < 4; i++) work[i] = (i == 0 ? 0 : work[i - 1]) + x[i]; return work.Sum(); }";

    [Theory]
    [InlineData("[Objective] class Entry { public double Evaluate(double[] x) => x[0]; }", "partial class Entry")]
    [InlineData("[Objective] file struct Entry { public double Evaluate(double[] x) => x[0]; }", "partial struct Entry")]
    [InlineData($"[Objective] partial class Entry {{ double[] work = new double[4]; public double Evaluate(double[] x) {Chain} }}", "[Overwritten]")]
    [InlineData($"[Objective] partial class Entry(double[] work) {{ public Entry() : this(new double[4]) {{ }} public double Evaluate(double[] x) {Chain} }}", "[Overwritten] double[] work")]
    [InlineData("class Shelf<T> { private double _depth = 2; public double Of(double[] x) => _depth * x[0]; } "
        + "[Objective] partial class Entry { Shelf<int> _shelf = new(); public double Evaluate(double[] x) => _shelf.Of(x); }", "internal double _depth")]
    public async Task TheFixGivesAKernel(string source, string expected)
    {
        string mended = await FixAsync(source);

        var project = new UserProject(mended);
        Assert.Contains(expected, mended);
        Assert.Empty(project.Complaints);
        Assert.Equal((true, 0), (project.Objective("Entry").IsVectorized(), project.Objective("Entry").Verify().Error));
    }

    private static async Task<string> FixAsync(string source)
    {
        CSharpCompilation compilation = UserProject.Compile(source);
        using var workspace = new AdhocWorkspace();
        Document document = workspace.AddProject("User", LanguageNames.CSharp).WithMetadataReferences(compilation.References)
            .AddDocument("Usings.cs", compilation.SyntaxTrees[1].ToString()).Project
            .AddDocument("File0.cs", source, filePath: "File0.cs");
        List<CodeAction> offers = [];

        await new MendProvider().RegisterCodeFixesAsync(new CodeFixContext(document, Assert.Single(new UserProject(compilation).Complaints), (action, _) => offers.Add(action), default));

        var change = (ApplyChangesOperation)Assert.Single(await Assert.Single(offers).GetOperationsAsync(default));
        return (await change.ChangedSolution.GetDocument(document.Id).GetTextAsync()).ToString();
    }
}
