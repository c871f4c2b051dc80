using FastMeta.Generators.Printing;

namespace FastMeta.Generators.Binding;

internal enum KernelKind
{
    Objective,
    Rule,

    /// <summary>An elementary function, which gets vector overloads.</summary>
    LaneFunction,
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
    public Surroundings(SemanticModel model, IMethodSymbol root, KernelKind kind, CancellationToken cancellation)
    {
        Root = root;
        Kind = kind;
        Cancellation = cancellation;
        Sources = new Sources(model, cancellation);
        Layouts = new Layouts(Sources);
        Purity = new Purity(Sources);

        var host = root.ContainingType;
        var primaryParameters = host.InstanceConstructors.Where(SymbolText.IsPrimary).SelectMany(constructor => constructor.Parameters);
        BareNames = [.. primaryParameters.Select(parameter => parameter.Name), .. TypeParameters(host)];
        Members = new Names(host.GetMembers().Select(member => member.Name).Concat(BareNames));
        Access = new Access(model.Compilation, host, name => Members.Member($"{root.UniqueName()}_{name}Lanes"));
    }

    public IMethodSymbol Root { get; }

    public KernelKind Kind { get; }

    public CancellationToken Cancellation { get; }

    public Sources Sources { get; }

    public Layouts Layouts { get; }

    public Purity Purity { get; }

    public Access Access { get; }

    /// <summary>Names for new members of the host.</summary>
    public Names Members { get; }

    /// <summary>Names that snippets use bare or declare, and that a local must not take.</summary>
    public HashSet<string> BareNames { get; }

    private static IEnumerable<string> TypeParameters(INamedTypeSymbol? type) =>
        type is null ? [] : type.TypeParameters.Select(parameter => parameter.Name).Concat(TypeParameters(type.ContainingType));
}
