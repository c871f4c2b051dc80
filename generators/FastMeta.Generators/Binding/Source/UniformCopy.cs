using System.Text;
using FastMeta.Generators.Printing;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FastMeta.Generators.Binding;

/// <summary>
/// Copies an expression that does not depend on the candidate, such as a lambda or a string, token by token. Each name is
/// rewritten so that it means the same in the generated file.
/// </summary>
/// <param name="outerVariable">The text of a local or parameter that is declared outside the expression.</param>
/// <param name="self">The text of <c>this</c>.</param>
internal sealed class UniformCopy(
    SemanticModel model, SyntaxNode root, Access access, TypeMap types, Func<string, string> nameLocal,
    Func<ISymbol, string> outerVariable, Func<string> self)
{
    private readonly Dictionary<ISymbol, string> _inner = new(SymbolEqualityComparer.Default);

    public string Text() => Copy(root).Trim();

    private string Copy(SyntaxNode node)
    {
        if (node is QueryExpressionSyntax or AnonymousObjectCreationExpressionSyntax or BaseExpressionSyntax or FieldExpressionSyntax or LocalFunctionStatementSyntax)
        {
            throw Unsupported();
        }

        return (node is ExpressionSyntax expression ? Rewrite(expression) : null) is { } text
            ? text + Gap(node.GetLastToken())
            : CopyChildren(node);
    }

    private string CopyChildren(SyntaxNode node)
    {
        var text = new StringBuilder();
        foreach (var child in node.ChildNodesAndTokens())
        {
            text.Append(child.AsNode() is { } inner ? Copy(inner) : Spell(child.AsToken(), node) + Gap(child.AsToken()));
        }

        return text.ToString();
    }

    private static string Gap(SyntaxToken token) => token.HasTrailingTrivia || token.GetNextToken().HasLeadingTrivia ? " " : "";

    private string Spell(SyntaxToken token, SyntaxNode parent)
    {
        if (token.IsKind(SyntaxKind.IdentifierToken)
            && parent is ParameterSyntax or SingleVariableDesignationSyntax or VariableDeclaratorSyntax or ForEachStatementSyntax
            && model.GetDeclaredSymbol(parent) is { } declared)
        {
            return _inner[declared] = nameLocal(declared.Name);
        }

        return token.Text.Any(letter => letter < '\t') ? throw Unsupported() : token.Text;
    }

    private string? Rewrite(ExpressionSyntax node)
    {
        if (node is ThisExpressionSyntax)
        {
            return self();
        }

        if (node is InvocationExpressionSyntax && model.GetConstantValue(node) is { Value: string name })
        {
            return Literals.Spell(name); // nameof
        }

        var symbol = model.GetSymbolInfo(node).Symbol;
        if (node is InvocationExpressionSyntax call && symbol is IMethodSymbol { ReducedFrom: not null } extension)
        {
            if (call.Expression is not MemberAccessExpressionSyntax { Expression: var receiver }
                || call.Parent is ConditionalAccessExpressionSyntax)
            {
                throw Unsupported();
            }

            string arguments = string.Join(", ", call.ArgumentList.Arguments.Select(Copy).Prepend(Copy(receiver)));
            return $"{Owner(extension)}.{SymbolText.Escape(extension.Name)}{TypeArguments(extension)}({arguments})";
        }

        if (symbol is ITypeSymbol type && node is NameSyntax { IsVar: false } or MemberAccessExpressionSyntax)
        {
            return access.Name(types[type]);
        }

        if (node is not SimpleNameSyntax || symbol is null or ITypeSymbol or IDiscardSymbol || node.Parent is NameColonSyntax)
        {
            return null;
        }

        if (symbol is ILocalSymbol or IParameterSymbol)
        {
            return _inner.TryGetValue(symbol, out string? inner) ? inner : outerVariable(symbol);
        }

        string owner = Owner(symbol);
        bool qualified = node.Parent switch
        {
            MemberAccessExpressionSyntax member => member.Name == node,
            AssignmentExpressionSyntax { Parent: InitializerExpressionSyntax } assignment => assignment.Left == node,
            var parent => parent is MemberBindingExpressionSyntax,
        };
        return qualified ? null : $"{(symbol.IsStatic ? owner : self())}.{CopyChildren(node).Trim()}";
    }

    private string TypeArguments(IMethodSymbol method) =>
        method.Arity == 0 ? "" : $"<{string.Join(", ", method.TypeArguments.Select(argument => access.Name(types[argument])))}>";

    private string Owner(ISymbol member) => member.ContainingType is not null && access.CanUse(member)
        ? access.Name(types[member.ContainingType])
        : throw new Refusal(access.Hidden(member, member.Name));

    private static Refusal Unsupported() => new(Reasons.NoForm);
}
