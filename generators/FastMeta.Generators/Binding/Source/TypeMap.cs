namespace FastMeta.Generators.Binding;

/// <summary>The type arguments of the call for which a generic method is being lifted.</summary>
internal sealed class TypeMap(Compilation compilation)
{
    private readonly Dictionary<ITypeSymbol, ITypeSymbol> _arguments = new(SymbolEqualityComparer.Default);

    public string Key => string.Join(",", _arguments.Values.Select(type => type.ToDisplayString()));

    public ITypeSymbol this[ITypeSymbol type] => _arguments.Count == 0 ? type : type switch
    {
        ITypeParameterSymbol => _arguments.TryGetValue(type, out var argument) ? argument : type,
        IArrayTypeSymbol array => compilation.CreateArrayTypeSymbol(this[array.ElementType], array.Rank),
        INamedTypeSymbol { IsGenericType: true, IsUnboundGenericType: false } named => Construct(named),
        _ => type,
    };

    /// <summary>The same member, of the type that the arguments make.</summary>
    public TMember Member<TMember>(TMember member)
        where TMember : class, ISymbol
    {
        if (_arguments.Count == 0 || member.ContainingType is null)
        {
            return member;
        }

        var namesakes = this[member.ContainingType].GetMembers(member.Name).OfType<TMember>();
        var mapped = namesakes.FirstOrDefault(other => other.OriginalDefinition.Same(member.OriginalDefinition)) ?? member;
        return member is IMethodSymbol { Arity: > 0 } generic
            ? (TMember)((IMethodSymbol)mapped).ConstructedFrom.Construct([.. generic.TypeArguments.Select(argument => this[argument])])
            : mapped;
    }

    /// <summary>The map inside a method that is called from here, and that <see cref="Member"/> has mapped.</summary>
    public TypeMap Inside(IMethodSymbol method)
    {
        var inner = new TypeMap(compilation);
        inner.Add(Sources.Definition(method).TypeParameters, method.TypeArguments);
        if (method.MethodKind is MethodKind.LocalFunction or MethodKind.AnonymousFunction)
        {
            inner.Add(_arguments.Keys, _arguments.Values);
            return inner;
        }

        for (var type = method.ContainingType; type is not null; type = type.ContainingType)
        {
            inner.Add(type.OriginalDefinition.TypeParameters, type.TypeArguments);
        }

        return inner;
    }

    private void Add(IEnumerable<ITypeSymbol> parameters, IEnumerable<ITypeSymbol> arguments)
    {
        foreach (var (parameter, argument) in parameters.Zip(arguments, (parameter, argument) => (parameter, argument)))
        {
            if (!parameter.Same(argument) && !_arguments.ContainsKey(parameter))
            {
                _arguments[parameter] = argument;
            }
        }
    }

    private INamedTypeSymbol Construct(INamedTypeSymbol type)
    {
        var definition = type.ContainingType is { } outer ? this[outer].GetTypeMembers(type.Name, type.Arity)[0] : type.OriginalDefinition;
        return type.Arity == 0 ? definition : definition.Construct([.. type.TypeArguments.Select(argument => this[argument])]);
    }
}
