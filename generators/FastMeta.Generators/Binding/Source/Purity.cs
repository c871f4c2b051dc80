using FastMeta.Generators.Finding;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace FastMeta.Generators.Binding;

[Flags]
internal enum Traits
{
    None = 0,

    /// <summary>It may change something that outlives the call, or depend on how often it is called.</summary>
    Impure = 1,

    /// <summary>It calls <c>Math</c> or allocates an array, so its lifted copy is better even on uniform arguments.</summary>
    BetterLifted = 2,
}

/// <summary>Decides whether code may be called as it stands: once for all lanes, or lane by lane.</summary>
internal sealed class Purity(Sources sources)
{
    private static readonly HashSet<string> ExactFunctions = ["Abs", "Sqrt", "Min", "Max", "Floor", "Ceiling", "Round", "Truncate", "Clamp", "Sign", "CopySign", "IsNaN", "IsFinite"];

    private readonly Dictionary<(IMethodSymbol, bool), Traits> _known = [];

    public static bool IsVirtual(IMethodSymbol method, ITypeSymbol? receiver) =>
        (method.IsVirtual || method.IsAbstract || method.IsOverride) && !method.IsSealed && !method.ContainingType.IsSealed
        && !(receiver is { IsSealed: true } && receiver.Same(method.ContainingType));

    public Traits Of(IMethodSymbol method, bool isVirtual)
    {
        if (!_known.TryGetValue((method, isVirtual), out var traits))
        {
            _known[(method, isVirtual)] = traits = Call(method, isVirtual, []);
        }

        return traits;
    }

    /// <summary>The traits of an expression, which may assign only to variables that it declares itself.</summary>
    public Traits Of(IOperation expression) => Walk(expression, expression.Syntax, inConstructor: false, []);

    private Traits Call(IMethodSymbol method, bool isVirtual, HashSet<object> seen)
    {
        if (LibraryCalls.IsMarkedPure(method) && (isVirtual || !sources.Declares(method)))
        {
            return Traits.None;
        }

        if (method.MethodKind == MethodKind.DelegateInvoke)
        {
            return Traits.Impure;
        }

        if (!sources.Declares(method) || method.ContainingType.Path() is "FastMeta.Row" or "FastMeta.Rows")
        {
            bool elementary = method.ContainingType.Path() is "System.Math" or "System.Double" or "System.Numerics.Complex"
                && method.MethodKind == MethodKind.Ordinary && !ExactFunctions.Contains(method.Name);
            return (LibraryCalls.IsPure(method) ? Traits.None : Traits.Impure) | (elementary ? Traits.BetterLifted : Traits.None);
        }

        if (isVirtual)
        {
            return sources.Overrides(method) is { } targets ? Union(targets.Select(target => Call(target, false, seen)))
                : method.MethodKind == MethodKind.PropertyGet ? Call(method, false, seen) : Traits.Impure;
        }

        if (!seen.Add(method.OriginalDefinition))
        {
            return Traits.None;
        }

        bool constructs = method.MethodKind == MethodKind.Constructor || method.IsInitOnly;
        var code = new List<IOperation?> { sources.Body(method) };
        if (method.MethodKind == MethodKind.Constructor)
        {
            code.Add(sources.ChainedCall(method));
            code.AddRange(method.ContainingType.GetMembers().OfType<IFieldSymbol>().Where(field => !field.IsStatic).Select(sources.Initializer));
        }
        else if (code[0] is null)
        {
            // An automatic accessor or a member that the compiler writes; or a body that we cannot see.
            return method.MethodKind == MethodKind.PropertyGet || method.IsImplicitlyDeclared || LibraryCalls.IsMarkedPure(method) ? Traits.None : Traits.Impure;
        }

        var traits = Union(code.OfType<IOperation>().Select(operation => Walk(operation, null, constructs, seen)));
        return LibraryCalls.IsMarkedPure(method) ? traits & ~Traits.Impure : traits;
    }

    private static Traits Union(IEnumerable<Traits> all) => all.Aggregate(Traits.None, (sum, traits) => sum | traits);

    private Traits Walk(IOperation code, SyntaxNode? scope, bool inConstructor, HashSet<object> seen)
    {
        var writes = new Writes(code, scope, inConstructor);
        return Union(code.DescendantsAndSelf().Select(operation => operation switch
        {
            IAssignmentOperation assignment when !writes.IsPrivate(assignment.Target) => Traits.Impure,
            IIncrementOrDecrementOperation step when !writes.IsPrivate(step.Target) => Traits.Impure,
            IArgumentOperation { Parameter.RefKind: RefKind.Ref or RefKind.Out } argument when !writes.IsPrivate(argument.Value) => Traits.Impure,

            // A delegate from elsewhere could do anything when a library calls it.
            IArgumentOperation { Value: { Type.TypeKind: TypeKind.Delegate } and not IDelegateCreationOperation } => Traits.Impure,
            IInvocationOperation call when IsOnOwnObject(call, writes) => Traits.None,
            IInvocationOperation call => Call(call.TargetMethod, (call.IsVirtual || call.ConstrainedToType is not null) && IsVirtual(call.TargetMethod, call.Instance?.Type), seen),
            IPropertyReferenceOperation use => Union(Accessors(use).Select(accessor => Call(accessor, IsVirtual(accessor, use.Instance?.Type), seen))),
            IMethodReferenceOperation use => Call(use.Method, use.IsVirtual, seen),
            IObjectCreationOperation { Constructor: { } constructor } => Call(constructor, false, seen),
            IImplicitIndexerReferenceOperation { IndexerSymbol: IPropertySymbol { GetMethod: { } getter } } => Call(getter, false, seen),
            IForEachLoopOperation loop when IsOwnCollection(loop.Collection) => Traits.Impure,
            IArrayCreationOperation or ICollectionExpressionOperation { Type: IArrayTypeSymbol } => Traits.BetterLifted,
            IInvalidOperation or IAwaitOperation or ILockOperation or IUsingOperation or IUsingDeclarationOperation or IEventAssignmentOperation
                or IDynamicInvocationOperation or IFunctionPointerInvocationOperation or IAddressOfOperation => Traits.Impure,
            _ => OperatorOf(operation) is { } method ? Call(method, false, seen) : Traits.None,
        }));
    }

    /// <summary>A collection type of the user's has an enumerator whose calls are not among the operations.</summary>
    public bool IsOwnCollection(IOperation collection) =>
        (collection is IConversionOperation conversion ? conversion.Operand : collection).Type is INamedTypeSymbol type && sources.Declares(type)
        && type.GetMembers("GetEnumerator").OfType<IMethodSymbol>().Any(method => sources.Declares(method.ReturnType) || Of(method, false).HasFlag(Traits.Impure));

    private bool IsOnOwnObject(IInvocationOperation call, Writes writes) =>
        !sources.Declares(call.TargetMethod) && !LibraryCalls.HasHiddenState(call.TargetMethod) && call.TargetMethod.MethodKind == MethodKind.Ordinary
        && call.Instance is not null && writes.IsFresh(call.Instance) && call.Arguments.All(argument => !argument.Value.Type!.IsBoxed());

    private IEnumerable<IMethodSymbol> Accessors(IPropertyReferenceOperation use)
    {
        bool assigned = use.Parent is IAssignmentOperation assignment ? assignment.Target == use : use.Parent is IIncrementOrDecrementOperation or ITupleOperation;
        return new[] { use.Property.GetMethod, assigned && use.Property.SetMethod is { } setter && sources.Body(setter) is not null ? setter : null }.OfType<IMethodSymbol>();
    }

    private static IMethodSymbol? OperatorOf(IOperation operation) => operation switch
    {
        IBinaryOperation binary => binary.OperatorMethod,
        IUnaryOperation unary => unary.OperatorMethod,
        IConversionOperation conversion => conversion.OperatorMethod,
        ICompoundAssignmentOperation compound => compound.OperatorMethod,
        IIncrementOrDecrementOperation step => step.OperatorMethod,
        _ => null,
    };

    /// <summary>Tells storage that belongs to one call from storage that outlives it.</summary>
    /// <param name="scope">If given, only variables declared in it belong to the call.</param>
    private sealed class Writes(IOperation code, SyntaxNode? scope, bool inConstructor)
    {
        public bool IsPrivate(IOperation target) => target switch
        {
            IDiscardOperation or IDeclarationExpressionOperation => true,
            ITupleOperation tuple => tuple.Elements.All(IsPrivate),
            ILocalReferenceOperation use => !use.Local.IsRef && IsInScope(use.Local),
            IParameterReferenceOperation use => IsInScope(use.Parameter)
                && (inConstructor || use.Parameter.DeclaringSyntaxReferences.All(place => place.GetSyntax().Parent?.Parent is not TypeDeclarationSyntax)),
            IInstanceReferenceOperation self => inConstructor || self.ReferenceKind == InstanceReferenceKind.ImplicitReceiver,
            IArrayElementReferenceOperation element => IsFresh(element.ArrayReference),
            IImplicitIndexerReferenceOperation element => IsFresh(element.Instance),
            IPropertyReferenceOperation { Property.IsIndexer: true, Instance: { } owner } => IsFresh(owner),
            IMemberReferenceOperation { Instance: { } owner } member =>
                member.Member is not (IPropertySymbol { RefKind: not RefKind.None } or IFieldSymbol { RefKind: not RefKind.None })
                && (owner.Type!.IsValueType || owner is IInstanceReferenceOperation ? IsPrivate(owner) : IsFresh(owner)),
            _ => false,
        };

        /// <summary>Whether it is a local that only ever holds memory that this call created.</summary>
        public bool IsFresh(IOperation reference) => reference is IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ImplicitReceiver }
            || (reference is ILocalReferenceOperation { Local: var local }
                && code.Descendants().OfType<IVariableDeclaratorOperation>().Any(declarator => declarator.Symbol.Same(local) && Creates(declarator.Initializer?.Value))
                && !code.Descendants().OfType<ILocalReferenceOperation>().Any(use => use.Local.Same(local) && IsRebound(use)));

        private static bool IsRebound(IOperation use) =>
            (use.Parent is IAssignmentOperation assignment && assignment.Target == use) || use.Parent is ITupleOperation or IArgumentOperation { Parameter.RefKind: not RefKind.None };

        private static bool Creates(IOperation? value) => value switch
        {
            IConversionOperation conversion => Creates(conversion.Operand),
            IObjectCreationOperation creation => creation.Type!.IsReferenceType && creation.Arguments.All(argument => !argument.Value.Type!.IsBoxed()),
            IArrayCreationOperation or ICollectionExpressionOperation or { Syntax: StackAllocArrayCreationExpressionSyntax } => true,
            IInvocationOperation call => call.TargetMethod.Name is "ToArray" or "ToList" or "Clone" && call.TargetMethod.DeclaringSyntaxReferences.IsEmpty,
            _ => false,
        };

        private bool IsInScope(ISymbol variable) => scope is null || variable.Locations.All(place => place.SourceTree == scope.SyntaxTree && scope.Span.Contains(place.SourceSpan));
    }
}
