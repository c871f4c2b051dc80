using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp;

namespace FastMeta.Generators.Binding;

/// <summary>
/// Our own versions of library methods and classes, from the folder Library. They are plain C#, compiled against the user's
/// references, and the binder inlines them like the user's own code.
/// </summary>
internal sealed class Models
{
    private const string Usings = "global using System; global using System.Collections.Generic; global using System.Linq;";

    private static readonly Lazy<SyntaxTree[]> Trees = new(Parse);
    private static readonly ConditionalWeakTable<Compilation, Models> Cache = new();

    private readonly ILookup<string, INamedTypeSymbol> _classes;
    private readonly ConcurrentDictionary<SyntaxTree, SemanticModel> _semanticModels = [];

    private Models(Compilation user)
    {
        // A compilation that is derived from the user's shares its symbols for the libraries.
        Compilation = user.RemoveAllSyntaxTrees().WithOptions(user.Options.WithOverflowChecks(false)).AddSyntaxTrees(Trees.Value);
        var library = Compilation.Assembly.GetTypeByMetadataName("FastMeta.Library.ModelOfAttribute")!.ContainingNamespace;
        var pairs = from type in library.GetTypeMembers()
                    where type.ContainingAssembly.Same(Compilation.Assembly)
                    from attribute in type.GetAttributes()
                    where attribute.AttributeClass?.Name == "ModelOfAttribute"
                    select (Path: (string)attribute.ConstructorArguments[0].Value!, Type: type);
        _classes = pairs.ToLookup(pair => pair.Path, pair => pair.Type);
    }

    public Compilation Compilation { get; }

    public static Models For(Compilation user) => Cache.GetValue(user, compilation => new Models(compilation));

    public static bool Holds(SyntaxTree tree) => Trees.Value.Contains(tree);

    public SemanticModel SemanticModelOf(SyntaxTree file) => _semanticModels.GetOrAdd(file, _ => Compilation.GetSemanticModel(file));

    /// <summary>The class that stands for a library's, when the evaluation creates one.</summary>
    public INamedTypeSymbol? ClassFor(INamedTypeSymbol type) =>
        _classes[type.Path()].FirstOrDefault(model => !model.IsStatic && model.Arity == type.Arity)?.Construct([.. type.TypeArguments]);

    /// <summary>The first static method that stands for a library's and takes these values, with any receiver first.</summary>
    public IMethodSymbol? MethodFor(IMethodSymbol method, IReadOnlyList<Value> values) =>
        MethodFor(method.ContainingType.Path(), method.MethodKind == MethodKind.Constructor ? "New" : PlainName(method), values);

    public IMethodSymbol? MethodFor(string owner, string name, IReadOnlyList<Value> values) =>
        Choose(_classes[owner].Where(model => model.IsStatic).SelectMany(model => model.GetMembers(name)).OfType<IMethodSymbol>(), values);

    /// <summary>The first of some methods that takes these values, with its type arguments.</summary>
    public static IMethodSymbol? Choose(IEnumerable<IMethodSymbol> candidates, IReadOnlyList<Value> values)
    {
        foreach (var candidate in candidates.Where(candidate => candidate.Parameters.Length == values.Count))
        {
            var inference = new Inference(candidate);
            if (candidate.Parameters.All(parameter => inference.Accepts(parameter.Type, values[parameter.Ordinal]))
                && inference.Result is { } method)
            {
                return method;
            }
        }

        return null;
    }

    /// <summary>A name without the prefix of an operator or a getter.</summary>
    public static string PlainName(IMethodSymbol method) => method.Name.Replace("op_", "").Replace("get_", "");

    private static SyntaxTree[] Parse()
    {
        var assembly = typeof(Models).Assembly;
        var texts = assembly.GetManifestResourceNames().Where(name => name.EndsWith(".cs", StringComparison.Ordinal)).Select(name =>
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(name));
            return reader.ReadToEnd();
        });
        return [.. texts.Append(Usings).Select(text => CSharpSyntaxTree.ParseText(text))];
    }

    /// <summary>Matches values to a model's parameters. It goes by what a value really is, which the source's types may hide.</summary>
    private sealed class Inference(IMethodSymbol method)
    {
        private readonly Dictionary<ITypeSymbol, ITypeSymbol> _arguments = new(SymbolEqualityComparer.Default);

        public IMethodSymbol? Result => method.Arity == 0 ? method
            : _arguments.Count < method.Arity ? null
            : method.Construct([.. method.TypeParameters.Select(parameter => _arguments[parameter])]);

        public bool Accepts(ITypeSymbol parameter, Value value)
        {
            if (parameter is IArrayTypeSymbol || parameter.IsList() || parameter.ElementType() is not { } element)
            {
                var parents = value.Type is INamedTypeSymbol { IsReferenceType: true } type
                    ? type.AndBases().Concat(type.AllInterfaces)
                    : [];
                return Unify(parameter, value.Type) || parents.Any(parameter.Same);
            }

            bool fits = parameter.IsSpan() ? value is Buffer || value.Type.IsSpan() || value.Type is IArrayTypeSymbol { Rank: 1 }
                : !parameter.IsIndexable()
                    || value.Type.IsIndexable()
                    || (Sources.IsModel(value.Type) && value.Type.AllInterfaces.Any(TypeFacts.IsIndexable));
            return fits && ItemType(value.Type) is { } item && Unify(element, item);
        }

        private static ITypeSymbol? ItemType(ITypeSymbol collection) => collection.ElementType() ?? collection.AllInterfaces
            .FirstOrDefault(each => each.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IEnumerable_T)?.TypeArguments[0];

        private bool Unify(ITypeSymbol pattern, ITypeSymbol type) => (pattern, type) switch
        {
            (ITypeParameterSymbol { DeclaringMethod: var owner }, _) when owner?.OriginalDefinition.Same(method.OriginalDefinition) == true =>
                IsAlike(_arguments.GetOrAdd(pattern, () => type), type),
            (IArrayTypeSymbol first, IArrayTypeSymbol second) => first.Rank == second.Rank && Unify(first.ElementType, second.ElementType),
            (INamedTypeSymbol first, INamedTypeSymbol second) => first.OriginalDefinition.Same(second.OriginalDefinition)
                && first.TypeArguments.Zip(second.TypeArguments, Unify).All(agrees => agrees),
            _ => pattern.Same(type),
        };

        private static bool IsAlike(ITypeSymbol first, ITypeSymbol second) => first.Same(second)
            || (first is INamedTypeSymbol { IsTupleType: true } a && second is INamedTypeSymbol { IsTupleType: true } b
                && a.TupleElements.Length == b.TupleElements.Length
                && a.TupleElements.Zip(b.TupleElements, (x, y) => IsAlike(x.Type, y.Type)).All(alike => alike));
    }
}
