using FastMeta.Generators.Printing;

namespace FastMeta.Generators.Binding;

internal enum KernelKind
{
    Objective,
    Rule,

    /// <summary>An elementary function, which gets vector overloads.</summary>
    LaneFunction,
}

/// <summary>Where a kernel's methods go.</summary>
internal enum Home
{
    /// <summary>Beside the source, in its own type.</summary>
    Beside,

    /// <summary>In a struct inside the source's class, which holds the object in a field.</summary>
    Nested,

    /// <summary>In a struct of its own, which finds the object and the captured variables through a delegate.</summary>
    Apart,
}

/// <summary>What a kernel's caller passes for a parameter.</summary>
internal enum Role
{
    Uniform,
    Varying,

    /// <summary>The index of the first lane's coordinate.</summary>
    Coordinate,

    /// <summary>A span with elements for each lane.</summary>
    Memory,
}

/// <summary>The method that is being lifted, and what is known of the code around it.</summary>
internal sealed class Surroundings
{
    /// <summary>The field that holds the source's object, where the kernel is not beside the source.</summary>
    public const string SelfField = "_self";

    private readonly SemanticModel _model;
    private readonly Dictionary<ISymbol, Capture> _captures = new(SymbolEqualityComparer.Default);

    public Surroundings(SemanticModel model, IMethodSymbol root, KernelKind kind, Home home, CancellationToken cancellation)
    {
        _model = model;
        Root = root;
        Kind = kind;
        Home = home;
        Cancellation = cancellation;
        Sources = new Sources(model, cancellation);
        Layouts = new Layouts(Sources);
        Habits = new Habits(Sources);

        // Nobody asked for a delegate to be lifted, so nothing about it may be guessed.
        Purity = new Purity(Sources, takesNothingOnTrust: home == Home.Apart);

        var host = root.ContainingType;
        var primaryParameters = host.InstanceConstructors.Where(SymbolText.IsPrimary).SelectMany(constructor => constructor.Parameters);
        BareNames = [SelfField, .. primaryParameters.Select(parameter => parameter.Name), .. TypeParameters(host)];
        Name = home == Home.Apart ? "Evaluate" : root.UniqueName();
        var members = new Names(host.GetMembers().Select(member => member.Name).Concat(BareNames));
        Access = new Access(
            model.Compilation,
            home == Home.Apart ? model.Compilation.Assembly : host,
            Mends,
            name => members.Member($"{Name}_{name}Lanes"));
    }

    public IMethodSymbol Root { get; }

    /// <summary>What the names of the kernel's methods start with.</summary>
    public string Name { get; }

    public KernelKind Kind { get; }

    public Home Home { get; }

    public CancellationToken Cancellation { get; }

    public Sources Sources { get; }

    public Layouts Layouts { get; }

    public Habits Habits { get; }

    public Purity Purity { get; }

    public Access Access { get; }

    public Mends Mends { get; } = new();

    /// <summary>Names that snippets use bare or declare, and that a local must not take.</summary>
    public HashSet<string> BareNames { get; }

    /// <summary>The variables around a lambda or a local function that it uses.</summary>
    public IEnumerable<Capture> Captures => _captures.Values;

    public bool IsCaptured(ISymbol variable)
    {
        for (var owner = Root.ContainingSymbol; owner is IMethodSymbol or IFieldSymbol or IPropertySymbol; owner = owner.ContainingSymbol)
        {
            if (owner.Same(variable.ContainingSymbol))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The expression for a captured variable.</summary>
    public string Capture(ISymbol variable)
    {
        // The kernel finds it by its name, so no other variable that the delegate can see may have that.
        var namesakes = _model.LookupSymbols(Root.Locations[0].SourceSpan.Start, name: variable.Name).Where(other => !other.Same(variable));
        if (namesakes.Any(other => other is ILocalSymbol or IParameterSymbol && IsCaptured(other)))
        {
            throw new Refusal(Reasons.NoForm);
        }

        var type = variable.VariableType()!;
        var capture = _captures.GetOrAdd(
            variable, () => new Capture(variable.Name, Access.Name(type), $"_captured{_captures.Count}_{variable.Name}"));
        BareNames.Add(capture.Field);
        return $"{capture.Field}.Value";
    }

    private static IEnumerable<string> TypeParameters(INamedTypeSymbol? type) =>
        type is null ? [] : type.TypeParameters.Select(parameter => parameter.Name).Concat(TypeParameters(type.ContainingType));
}
