using FastMeta.Generators.Finding;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace FastMeta.Generators.Binding;

/// <summary>
/// Decides whether code may be called as it stands: once for all lanes, or lane by lane. Code is impure if it may change
/// something that outlives the call, or depend on how often it is called.
/// </summary>
/// <param name="takesNothingOnTrust">Whether code that is out of sight counts as impure, unless it is .NET's own or is marked pure.</param>
internal sealed class Purity(Sources sources, bool takesNothingOnTrust)
{
    private readonly Dictionary<(IMethodSymbol, bool), bool> _known = [];

    public static bool IsVirtual(IMethodSymbol method, ITypeSymbol? receiver) =>
        (method.IsVirtual || method.IsAbstract || method.IsOverride) && !method.IsSealed && !method.ContainingType.IsSealed
        && !(receiver is { IsSealed: true } && receiver.Same(method.ContainingType));

    public bool IsImpure(IMethodSymbol method, bool isVirtual) =>
        _known.GetOrAdd((method, isVirtual), () => IsImpure(method, isVirtual, []));

    /// <summary>A pure expression may assign only to variables that it declares itself.</summary>
    public bool IsImpure(IOperation expression) => IsImpure(expression, expression.Syntax, inConstructor: false, []);

    private bool IsImpure(IMethodSymbol method, bool isVirtual, HashSet<object> seen)
    {
        if (LibraryCalls.IsMarkedPure(method))
        {
            return false;
        }

        if (method.MethodKind == MethodKind.DelegateInvoke)
        {
            return true;
        }

        if (!sources.Declares(method) || method.ContainingType.IsRow())
        {
            return !LibraryCalls.IsPure(method) || (takesNothingOnTrust && !IsKnown(method, isVirtual));
        }

        if (isVirtual)
        {
            return sources.Overrides(method)?.Any(target => IsImpure(target, false, seen))
                ?? (takesNothingOnTrust || method.MethodKind != MethodKind.PropertyGet || IsImpure(method, false, seen));
        }

        if (!seen.Add(method.OriginalDefinition))
        {
            return false;
        }

        var code = new List<IOperation?> { sources.Body(method) };
        if (method.MethodKind == MethodKind.Constructor)
        {
            code.Add(sources.ChainedCall(method));
            code.AddRange(Layouts.InstanceFields(method.ContainingType).Select(sources.Initializer));
        }
        else if (code[0] is null)
        {
            // An automatic accessor or a member that the compiler writes; or a body that we cannot see.
            return method.MethodKind != MethodKind.PropertyGet && !method.IsImplicitlyDeclared;
        }

        bool constructs = method.MethodKind == MethodKind.Constructor || method.IsInitOnly;
        return code.OfType<IOperation>().Any(operation => IsImpure(operation, null, constructs, seen));
    }

    /// <summary>A sequence behind an interface may be a query that does anything as it is walked.</summary>
    private static bool IsKnown(IMethodSymbol method, bool isVirtual) => LibraryCalls.IsPlatform(method)
        && (!isVirtual || method.ContainingNamespace.ToDisplayString() == "System.Collections.Generic")
        && !method.ContainingType.Is("System.Lazy");

    /// <summary>Whether walking a collection could run code that is out of sight.</summary>
    public bool MayHideCode(ITypeSymbol collection) => collection switch
    {
        _ when !takesNothingOnTrust || collection.IsIndexable() || collection.IsPrimitive() => false,
        { TypeKind: TypeKind.Delegate } => true,
        { OriginalDefinition.SpecialType: SpecialType.System_Collections_Generic_IEnumerable_T } => true,
        _ when collection.Is("System.Linq.IOrderedEnumerable") => true,
        _ => collection is INamedTypeSymbol
            && !LibraryCalls.IsPlatform(collection)
            && collection.AllInterfaces.Any(each => each.Name == "IEnumerable"),
    };

    private bool IsImpure(IOperation code, SyntaxNode? scope, bool inConstructor, HashSet<object> seen)
    {
        var writes = new Writes(code, scope, inConstructor);
        return code.DescendantsAndSelf().Any(operation => operation switch
        {
            IAssignmentOperation assignment when !writes.IsPrivate(assignment.Target) => true,
            IIncrementOrDecrementOperation step when !writes.IsPrivate(step.Target) => true,
            IArgumentOperation { Parameter.RefKind: RefKind.Ref or RefKind.Out } argument when !writes.IsPrivate(argument.Value) => true,

            // A delegate from elsewhere could do anything when a library calls it.
            IArgumentOperation { Value: { Type.TypeKind: TypeKind.Delegate } and not IDelegateCreationOperation } => true,
            IInvocationOperation call when IsOnOwnObject(call, writes) => false,
            IInvocationOperation call => IsImpure(call.TargetMethod, IsVirtual(call), seen),
            IPropertyReferenceOperation use =>
                Accessors(use).Any(accessor => IsImpure(accessor, IsVirtual(accessor, use.Instance?.Type), seen)),
            IMethodReferenceOperation use => IsImpure(use.Method, use.IsVirtual, seen),
            IObjectCreationOperation { Constructor: { } constructor } => IsImpure(constructor, false, seen),
            IImplicitIndexerReferenceOperation { IndexerSymbol: IPropertySymbol { GetMethod: { } getter } } =>
                IsImpure(getter, false, seen),
            IForEachLoopOperation loop =>
                IsOwnCollection((loop.Collection is IConversionOperation widened ? widened.Operand : loop.Collection).Type),
            IInvalidOperation or IAwaitOperation or ILockOperation or IUsingOperation or IUsingDeclarationOperation or IEventAssignmentOperation
                or IDynamicInvocationOperation or IFunctionPointerInvocationOperation or IAddressOfOperation => true,
            _ => OperatorOf(operation) is { } method && IsImpure(method, false, seen),
        });
    }

    private static bool IsVirtual(IInvocationOperation call) =>
        (call.IsVirtual || call.ConstrainedToType is not null) && IsVirtual(call.TargetMethod, call.Instance?.Type);

    /// <summary>A collection type of the user's has an enumerator whose calls are not among the operations.</summary>
    public bool IsOwnCollection(ITypeSymbol? type) => type is INamedTypeSymbol && sources.Declares(type)
        && type.GetMembers("GetEnumerator")
            .OfType<IMethodSymbol>()
            .Any(method => sources.Declares(method.ReturnType) || IsImpure(method, false));

    private bool IsOnOwnObject(IInvocationOperation call, Writes writes) =>
        !sources.Declares(call.TargetMethod)
            && !LibraryCalls.HasHiddenState(call.TargetMethod)
            && call.TargetMethod.MethodKind == MethodKind.Ordinary
        && call.Instance is not null && writes.IsFresh(call.Instance) && call.Arguments.All(argument => argument.Value.Type!.IsPrimitive());

    private IEnumerable<IMethodSymbol> Accessors(IPropertyReferenceOperation use)
    {
        bool assigned = use.Parent is IAssignmentOperation assignment
            ? assignment.Target == use
            : use.Parent is IIncrementOrDecrementOperation or ITupleOperation;
        var setter = use.Property.SetMethod;
        bool runsSetter = assigned && setter is not null && sources.Body(setter) is not null;
        return new[] { use.Property.GetMethod, runsSetter ? setter : null }.OfType<IMethodSymbol>();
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
                && (inConstructor
                    || use.Parameter.DeclaringSyntaxReferences.All(place => place.GetSyntax().Parent?.Parent is not TypeDeclarationSyntax)),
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
                && code.Descendants()
                    .OfType<IVariableDeclaratorOperation>()
                    .Any(declarator => declarator.Symbol.Same(local) && Creates(declarator.Initializer?.Value))
                && !code.Descendants().OfType<ILocalReferenceOperation>().Any(use => use.Local.Same(local) && IsRebound(use)));

        private static bool IsRebound(IOperation use) =>
            (use.Parent is IAssignmentOperation assignment && assignment.Target == use)
                || use.Parent is ITupleOperation or IArgumentOperation { Parameter.RefKind: not RefKind.None };

        private static bool Creates(IOperation? value) => value switch
        {
            IConversionOperation conversion => Creates(conversion.Operand),
            IObjectCreationOperation creation =>
                creation.Type!.IsReferenceType && creation.Arguments.All(argument => argument.Value.Type!.IsPrimitive()),
            IArrayCreationOperation or ICollectionExpressionOperation or { Syntax: StackAllocArrayCreationExpressionSyntax } => true,
            IInvocationOperation call =>
                call.TargetMethod.Name is "ToArray" or "ToList" or "Clone" && call.TargetMethod.DeclaringSyntaxReferences.IsEmpty,
            _ => false,
        };

        private bool IsInScope(ISymbol variable) =>
            scope is null || variable.Locations.All(place => place.SourceTree == scope.SyntaxTree && scope.Span.Contains(place.SourceSpan));
    }
}
