using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace FastMeta.Generators.Binding;

/// <summary>Finds the code behind a symbol, in any file of the compilation.</summary>
internal sealed class Sources(SemanticModel first, CancellationToken cancellation)
{
    private readonly Dictionary<SyntaxTree, SemanticModel> _models = new() { [first.SyntaxTree] = first };
    private readonly Dictionary<IMethodSymbol, IOperation?> _declarations = new(SymbolEqualityComparer.Default);

    public Compilation Compilation => first.Compilation;

    public Models Models => Models.For(Compilation);

    public static IMethodSymbol Definition(IMethodSymbol method) =>
        method.OriginalDefinition.PartialImplementationPart ?? method.OriginalDefinition;

    /// <summary>The field behind an automatic property.</summary>
    public static IFieldSymbol? BackingField(IPropertySymbol property) =>
        property.ContainingType.GetMembers().OfType<IFieldSymbol>().FirstOrDefault(field => field.AssociatedSymbol.Same(property));

    /// <summary>Whether it is the user's.</summary>
    public bool Declares(ISymbol symbol) => symbol.ContainingAssembly.Same(Compilation.Assembly);

    /// <summary>Whether it belongs to our models of the libraries.</summary>
    public static bool IsModel(ISymbol symbol) => symbol.Locations is [{ SourceTree: { } file }, ..] && Models.Holds(file);

    public bool HasCodeOf(ISymbol symbol) => Declares(symbol) || IsModel(symbol);

    /// <summary>A lambda that the compiler makes from a query has no syntax of its own to be found by.</summary>
    public void Remember(IAnonymousFunctionOperation lambda) => _declarations[lambda.Symbol] = lambda;

    /// <summary>The statements of a method, accessor or local function; null if they are not in this compilation.</summary>
    public IBlockOperation? Body(IMethodSymbol method) => Declaration(method) switch
    {
        IMethodBodyBaseOperation body => body.BlockBody ?? body.ExpressionBody,
        ILocalFunctionOperation function => function.Body,
        IAnonymousFunctionOperation lambda => lambda.Body,
        IBlockOperation block => block,
        _ => null,
    };

    /// <summary>The call in a constructor's <c>: this(...)</c> or <c>: base(...)</c>.</summary>
    public IInvocationOperation? ChainedCall(IMethodSymbol constructor) =>
        (Declaration(constructor) as IConstructorBodyOperation)?.Initializer?.DescendantsAndSelf().OfType<IInvocationOperation>()
            .FirstOrDefault();

    /// <summary>The expression that initializes a field, or the property that it backs.</summary>
    public IOperation? Initializer(IFieldSymbol field) => Syntax((field.AssociatedSymbol ?? field).OriginalDefinition) switch
    {
        VariableDeclaratorSyntax { Initializer: { } clause } => (Operation(clause) as ISymbolInitializerOperation)?.Value,
        PropertyDeclarationSyntax { Initializer: { } clause } => (Operation(clause) as ISymbolInitializerOperation)?.Value,
        _ => null,
    };

    public SyntaxNode? Syntax(ISymbol symbol) =>
        HasCodeOf(symbol) ? symbol.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax(cancellation) : null;

    /// <summary>Every method that a virtual call may reach; null if another assembly could add one.</summary>
    public IEnumerable<IMethodSymbol>? Overrides(IMethodSymbol method)
    {
        bool open = true;
        for (var type = method.ContainingType; type is not null; type = type.ContainingType)
        {
            open &= type.DeclaredAccessibility is not (Accessibility.Internal or Accessibility.Private);
        }

        // Going by name finds a few methods too many, which errs on the safe side.
        return open || !Declares(method) ? null : Types(Compilation.Assembly.GlobalNamespace)
            .Where(type => type
            .AndBases()
            .Concat(type.AllInterfaces)
            .Any(parent => parent.OriginalDefinition.Same(method.ContainingType.OriginalDefinition)))
            .SelectMany(TypeFacts.AndBases)
            .SelectMany(type => type.GetMembers().OfType<IMethodSymbol>())
            .Where(other =>
                !other.IsAbstract && (other.Name == method.Name || other.Name.EndsWith("." + method.Name, StringComparison.Ordinal)));
    }

    /// <summary>The user's classes and structs that an object of a type could be.</summary>
    public IEnumerable<INamedTypeSymbol> ClassesOf(ITypeSymbol type) => Types(Compilation.Assembly.GlobalNamespace)
        .Where(each => each is { IsAbstract: false, TypeKind: TypeKind.Class or TypeKind.Struct })
        .Where(each => each
        .AndBases()
        .Concat(each.AllInterfaces)
        .Any(parent => parent.Same(type) || (each.IsGenericType && parent.OriginalDefinition.Same(type.OriginalDefinition))));

    private static IEnumerable<INamedTypeSymbol> Types(INamespaceOrTypeSymbol scope) =>
        scope.GetMembers()
            .OfType<INamespaceOrTypeSymbol>()
            .SelectMany(inner => inner is INamedTypeSymbol type ? Types(type).Append(type) : Types(inner));

    private IOperation? Declaration(IMethodSymbol method) =>
        _declarations.GetOrAdd(Definition(method), () => Syntax(Definition(method)) is { } syntax ? Operation(syntax) : null);

    private IOperation? Operation(SyntaxNode syntax)
    {
        var file = syntax.SyntaxTree;
        var model = Models.Holds(file) ? Models.SemanticModelOf(file) : _models.GetOrAdd(file, () => Compilation.GetSemanticModel(file));
        return model.GetOperation(syntax, cancellation);
    }
}
