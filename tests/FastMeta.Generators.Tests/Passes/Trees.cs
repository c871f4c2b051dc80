using FastMeta.Generators.Binding;
using FastMeta.Generators.Tree;
using Microsoft.CodeAnalysis;

namespace FastMeta.Generators.Tests.Passes;

/// <summary>Gets the tree for a few lines of C#, so that a pass can be run on it alone.</summary>
internal static class Trees
{
    /// <summary>The binder's tree for the body of an objective, which has the fields <c>data</c> and <c>n</c>.</summary>
    public static Routine Bound(string body)
    {
        var compilation = UserProject.Compile($"struct S(double[] data, int n) {{ double Evaluate(ReadOnlySpan<double> x) {{ {body} }} }}");
        var method = (IMethodSymbol)compilation.GetTypeByMetadataName("S").GetMembers("Evaluate")[0];
        var around = new Surroundings(compilation.GetSemanticModel(compilation.SyntaxTrees[0]), method, KernelKind.Objective, Home.Beside, CancellationToken.None);
        return Binder.Bind(around, new Lessons(), _ => Binding.Role.Memory);
    }

    public static Routine Tidied(string body) => Pipeline.Tidy(Bound(body));

    public static Routine Masked(string body) => Pipeline.Vectorize(Pipeline.Optimize(Tidied(body)));

    public static int Count(this Routine routine, OpCode code) => routine.Body.Ops().Count(op => op.Code == code);

    public static int CountInLoops(this Routine routine, OpCode code) => routine.Body.All().OfType<Loop>().Ops().Distinct().Count(op => op.Code == code);

    public static int Count<TStatement>(this Routine routine) => routine.Body.All().OfType<TStatement>().Count();
}
