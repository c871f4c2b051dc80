using FastMeta.Generators.Binding;
using FastMeta.Generators.Printing;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FastMeta.Generators;

/// <summary>Writes the kernel runtime's methods on <c>Vector</c> again for <c>Vector512</c>, since the two share no public interface.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class WideTwinGenerator : IIncrementalGenerator
{
    private const string Attribute = "FastMeta.Kernels.AlsoWideAttribute";

    private static readonly string[] Usings =
        ["System.Numerics", "System.Runtime.CompilerServices", "System.Runtime.InteropServices", "System.Runtime.Intrinsics", "System.Runtime.Intrinsics.X86"];

    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var twins = context.SyntaxProvider.ForAttributeWithMetadataName(Attribute, (node, _) => node is MethodDeclarationSyntax, (target, _) => (
            Host: HostReader.Read(target.TargetSymbol.ContainingType),
            Text: new Widener(target.SemanticModel).Visit(target.TargetNode).ToFullString()));
        context.RegisterSourceOutput(twins.Collect(), (output, all) =>
        {
            foreach (var type in all.GroupBy(twin => twin.Host, twin => twin.Text))
            {
                var code = new CodeWriter(type.Key, baseType: null, Usings);
                code.Line("#nullable enable");
                code.Line(string.Concat(type).Trim());
                output.AddSource($"{type.Key.FileName}.Wide.g.cs", code.Finish());
            }
        });
    }

    private sealed class Widener(SemanticModel model) : CSharpSyntaxRewriter
    {
        public override SyntaxToken VisitToken(SyntaxToken token) => token.Text switch
        {
            _ when !token.IsKind(SyntaxKind.IdentifierToken) => token,
            "Vector" => Renamed(token, "Vector512"),
            "SquareRoot" => Renamed(token, "Sqrt"),
            _ when NeedsOwnName(model.GetDeclaredSymbol(token.Parent!) ?? model.GetSymbolInfo(token.Parent!).Symbol) =>
                Renamed(token, token.Text + "512"),
            _ => token,
        };

        /// <summary>An overload cannot differ in its result alone.</summary>
        private static bool NeedsOwnName(ISymbol? symbol) => symbol is IMethodSymbol method
            && method.Attribute(Attribute) is not null
            && !method.OriginalDefinition.Parameters.Any(parameter => (parameter.Type.ElementType() ?? parameter.Type).Name == "Vector");

        private static SyntaxToken Renamed(SyntaxToken token, string name) => SyntaxFactory.Identifier(name).WithTriviaFrom(token);
    }
}
