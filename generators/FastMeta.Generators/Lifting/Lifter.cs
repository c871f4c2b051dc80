using FastMeta.Generators.Finding;
using FastMeta.Generators.Model;
using Microsoft.CodeAnalysis.CSharp;

namespace FastMeta.Generators.Lifting;

internal enum KernelKind
{
    Objective,
    Rule,

    /// <summary>An elementary function, which gets vector overloads.</summary>
    LaneFunction,
}

/// <summary>Lifts one annotated method, and the methods that it calls, to the lane model.</summary>
internal sealed class Lifter
{
    private const int DeepestCall = 48;

    private readonly Dictionary<(IMethodSymbol, string), (LiftedMethod? Method, Refusal? Refusal)> _lifted = [];
    private readonly List<IMethodSymbol> _callers = [];
    private readonly Names _members;
    private readonly string _prefix;

    private Lifter(SemanticModel model, IMethodSymbol root, KernelKind kind, CancellationToken cancellation)
    {
        (Host, Kind, Cancellation) = (root.ContainingType, kind, cancellation);
        _prefix = root.UniqueName();
        _members = new Names(Host.GetMembers().Select(member => member.Name).Concat(HostVariables));
        Sources = new Sources(model, cancellation);
        Shapes = new Shapes(model.Compilation);
        Purity = new Purity(Sources);
        Access = new Access(model.Compilation, Host, NameHelper);
    }

    public INamedTypeSymbol Host { get; }

    public KernelKind Kind { get; }

    public CancellationToken Cancellation { get; }

    public Sources Sources { get; }

    public Shapes Shapes { get; }

    public Purity Purity { get; }

    public Access Access { get; }

    /// <summary>Names that generated code uses bare, and that a local must not hide.</summary>
    public IEnumerable<string> HostVariables
    {
        get
        {
            var names = Host.InstanceConstructors.Where(SymbolText.IsPrimary).SelectMany(constructor => constructor.Parameters).Select(parameter => parameter.Name);
            for (var type = Host; type is not null; type = type.ContainingType)
            {
                names = names.Concat(type.TypeParameters.Select(parameter => parameter.Name));
            }

            return names;
        }
    }

    /// <summary>The kernel, or the warning that says why there is none.</summary>
    /// <param name="formOf">Which parameters vary.</param>
    public static Reading<LaneKernel> Lift(SemanticModel model, IMethodSymbol root, KernelKind kind, Func<IParameterSymbol, Form> formOf, CancellationToken cancellation)
    {
        string subject = kind == KernelKind.Objective ? root.ContainingType.Name : root.Name;
        try
        {
            return new(new Lifter(model, root, kind, cancellation).LiftKernel(root, formOf), null);
        }
        catch (Refusal refusal)
        {
            return new(null, Complaint.At(refusal.Location ?? root.Locations[0], Diagnostics.NotLifted, subject, refusal.Message));
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            // Half-typed code takes shapes that no finished program has, and scalar code is always right.
            return new(null, Complaint.At(root.Locations[0], Diagnostics.NotLifted, subject, $"the generator failed on it ({fault.Message}). If the code compiles, please report this."));
        }
    }

    /// <summary>The lane form of a method for one way of calling it.</summary>
    public LiftedMethod Lift(Request request)
    {
        var definition = Sources.Definition(request.Method);
        if (_callers.Contains(definition, SymbolEqualityComparer.Default) || _callers.Count > DeepestCall)
        {
            throw new Refusal($"'{definition.Name}' calls itself. Write it as a loop, or as a pure method of numbers.");
        }

        if (!_lifted.TryGetValue((definition, request.Key), out var known))
        {
            _callers.Add(definition);
            try
            {
                known = (BodyLifter.Lift(this, request), null);
            }
            catch (Refusal refusal)
            {
                known = (null, refusal);
            }

            _callers.RemoveAt(_callers.Count - 1);
            _lifted[(definition, request.Key)] = known;
            if (known.Method is { } method && !request.IsKernel)
            {
                string name = definition.MethodKind == MethodKind.Constructor ? "New" + definition.ContainingType.Name : definition.Name.Replace("op_", "").Replace("get_", "");
                method.Name = NameHelper(name) + Gaps.Width;
            }
        }

        return known.Method ?? throw known.Refusal!;
    }

    private string NameHelper(string name) => _members.Member($"{_prefix}_{name}Lanes");

    private LaneKernel LiftKernel(IMethodSymbol root, Func<IParameterSymbol, Form> formOf)
    {
        var inputs = root.Parameters.Select(parameter => new Input(
            BodyLifter.KeyOf(parameter),
            parameter.Name,
            formOf(parameter) == Form.Buffer ? Shapes.Buffer(parameter.Type) : new Value(parameter.Type, formOf(parameter)),
            parameter.RefKind switch { RefKind.Ref => Passing.KernelRef, RefKind.Out => Passing.KernelOut, _ => Passing.ByValue }));
        var request = new Request(root, new TypeMap(Sources.Compilation), [.. inputs], OnHost: !root.IsStatic) { IsKernel = true };
        var kernel = Lift(request);

        // The last lanes of a row are padding. Those of a batch repeat a real candidate, so they need no mask.
        bool takesMask = Kind == KernelKind.Rule && kernel.NeedsMask;
        kernel = takesMask ? Lift(request with { IsMasked = true }) : kernel;
        kernel.Name = Kind == KernelKind.LaneFunction ? root.Name : _members.Member(_prefix + "Lanes") + Gaps.Width;

        var methods = new List<LiftedMethod> { kernel };
        for (int i = 0; i < methods.Count; i++)
        {
            methods.AddRange(methods[i].Callees.Except(methods).ToList());
        }

        return new LaneKernel(
            kernel.Name,
            new(methods.Select(method => Describe(method, method == kernel && Kind == KernelKind.LaneFunction ? root.DeclaredAccessibility : Accessibility.Private))),
            new(Access.Declarations),
            new(methods.SelectMany(method => method.InnerObjectives).Distinct()),
            takesMask,
            kernel.TakesScratch);
    }

    private LaneMethod Describe(LiftedMethod method, Accessibility accessibility)
    {
        string modifier = !method.OnHost ? "static " : Host.IsValueType ? "readonly " : "";
        var body = Sources.Compilation.Options.CheckOverflow ? [new Statement("unchecked", new(method.Body))] : method.Body;
        return new($"{SyntaxFacts.GetText(accessibility)} {modifier}{method.ReturnType} {method.Name}({method.Parameters})", method.Inlining, new(body));
    }
}
