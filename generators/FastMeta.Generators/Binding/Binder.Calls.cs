using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Operations;

namespace FastMeta.Generators.Binding;

// Deciding which method a call reaches, and whether it becomes an operation, is inlined, or stays a call.
internal sealed partial class Binder
{
    private Value BindInvocation(IInvocationOperation call)
    {
        if (IsLeftOut(call))
        {
            return Nothing;
        }

        if (BindMathNetVector(call) is { } vector)
        {
            return vector;
        }

        var receiver = call.Instance is null ? null : LocateReceiver(call.Instance);
        var method = Resolve(call.TargetMethod, call.ConstrainedToType);
        var arguments = LocateArguments(call.Arguments);
        return ConstantPower(call, arguments) ?? Call(method, receiver, arguments, SiteOf(call), IsBase(call.Instance));
    }

    /// <summary>Whether the compiler drops the call, as it drops <c>Debug.Assert</c> from a release build.</summary>
    private static bool IsLeftOut(IInvocationOperation call)
    {
        var conditions = call.TargetMethod.GetAttributes()
            .Where(attribute => attribute.AttributeClass?.Name == "ConditionalAttribute")
            .ToList();
        if (conditions.Count == 0)
        {
            return false;
        }

        var file = call.Syntax.SyntaxTree;
        if (file.GetRoot()
            .GetFirstDirective(each => each.Kind() is SyntaxKind.DefineDirectiveTrivia or SyntaxKind.UndefDirectiveTrivia) is not null)
        {
            throw new Refusal(Reasons.Define);
        }

        return !conditions.Any(condition =>
            file.Options.PreprocessorSymbolNames.Contains(condition.ConstructorArguments[0].Value as string));
    }

    /// <summary>A struct is passed by reference, so the call sees what the arguments do to it. A reference is read first.</summary>
    private Place LocateReceiver(IOperation instance)
    {
        var place = Locate(instance);
        return place.Type.IsValueType ? place : new FixedPlace(Read(place), "");
    }

    /// <summary>Evaluates arguments in the order written, and gives them in the order of the parameters.</summary>
    private List<Place> LocateArguments(IEnumerable<IArgumentOperation> arguments)
    {
        var located = arguments.Select(argument => (argument.Parameter!.Ordinal, Place: Locate(argument))).ToList();
        return [.. located.OrderBy(pair => pair.Ordinal).Select(pair => pair.Place)];

        Place Locate(IArgumentOperation argument)
        {
            if (argument.Parameter!.RefKind == RefKind.None)
            {
                return new FixedPlace(Bind(argument.Value));
            }

            var place = this.Locate(argument.Value);
            if (place is ElementPlace)
            {
                Read(place); // An index out of range throws here, whether or not the method uses it.
            }

            return place;
        }
    }

    private Place LocateProperty(IPropertyReferenceOperation use) =>
        Accessors(use.Property, use.Instance is null ? null : LocateReceiver(use.Instance), LocateArguments(use.Arguments), use);

    private AccessorPlace Accessors(IPropertySymbol property, Place? receiver, IReadOnlyList<Place> indices, IOperation site)
    {
        var use = site as IPropertyReferenceOperation;
        bool wasRead = false;
        return new AccessorPlace(Types[property.Type], Get, Set);

        Value Get()
        {
            wasRead = true;
            return Call(
                Resolve(Accessor(each => each.GetMethod)!, use?.ConstrainedToType),
                receiver,
                indices,
                SiteOf(site),
                IsBase(use?.Instance));
        }

        void Set(Value value)
        {
            var model = wasRead && receiver is FixedPlace owner ? ExactClassOf(owner.Value) : null;
            if (model is not null && Sources.IsModel(model) && model.GetMembers("Replace") is [IMethodSymbol replace])
            {
                Call(replace, receiver, [.. indices, new FixedPlace(value)], new Site(SiteOf(site), "set"));
                return;
            }

            if (Accessor(each => each.SetMethod) is { } setter)
            {
                Call(
                    Resolve(setter, use?.ConstrainedToType),
                    receiver,
                    [.. indices, new FixedPlace(value)],
                    new Site(SiteOf(site), "set"),
                    IsBase(use?.Instance));
                return;
            }

            // A constructor may assign to an automatic property that has no setter.
            Write(LocateField(receiver, Sources.BackingField(Types.Member(property)) ?? throw SideEffect(property.Name)), value);
        }

        IMethodSymbol? Accessor(Func<IPropertySymbol, IMethodSymbol?> choose)
        {
            for (var each = property; each is not null; each = each.OverriddenProperty)
            {
                if (choose(each) is { } accessor)
                {
                    return accessor;
                }
            }

            return null;
        }
    }

    /// <summary>The method for the present type arguments.</summary>
    private IMethodSymbol Resolve(IMethodSymbol written, ITypeSymbol? constrainedTo)
    {
        var method = written.MethodKind == MethodKind.LocalFunction && written.Arity == 0 ? written : Types.Member(written);
        return constrainedTo is not null && Types[constrainedTo] is INamedTypeSymbol exact && (exact.IsSealed || method.IsStatic)
            ? Implementation(method, exact)
            : method;
    }

    /// <summary>The method that a virtual call reaches on an object of just this type.</summary>
    private static IMethodSymbol Implementation(IMethodSymbol method, INamedTypeSymbol type)
    {
        var target = method.ConstructedFrom;
        if (method.ContainingType.TypeKind == TypeKind.Interface)
        {
            target = type.FindImplementationForInterfaceMember(target) as IMethodSymbol ?? target;
        }

        var root = Overridden(target).Last();
        var candidates = type.AndBases().SelectMany(each => each.GetMembers(target.Name)).OfType<IMethodSymbol>();
        target = candidates.FirstOrDefault(candidate =>
            Overridden(candidate).Any(each => each.OriginalDefinition.Same(root.OriginalDefinition)))
            ?? target;
        return method.Arity == 0 ? target : target.Construct([.. method.TypeArguments]);

        static IEnumerable<IMethodSymbol> Overridden(IMethodSymbol first)
        {
            for (var each = first; each is not null; each = each.OverriddenMethod)
            {
                yield return each;
            }
        }
    }

    /// <param name="arguments">In the order of the parameters.</param>
    /// <param name="isBase">Whether the call is through <c>base</c>, and so not virtual.</param>
    private Value Call(IMethodSymbol method, Place? receiver, IReadOnlyList<Place> arguments, Site site, bool isBase = false)
    {
        var self = receiver is { Type.IsValueType: false } ? Read(receiver) : null;
        if (self is Closure closure && method.MethodKind == MethodKind.DelegateInvoke)
        {
            return Invoke(closure, arguments, site);
        }

        if (self is Handle handle)
        {
            ThrowIfNull(handle);
            if (ExactClassOf(handle) is null && !isBase && (Purity.IsVirtual(method, null) || !Sources.HasCodeOf(method)))
            {
                return ForEachClass(
                    handle, method.ReturnType, site, (exact, arm) => Call(method, new FixedPlace(exact, ""), arguments, arm));
            }
        }

        var exactType = ExactClassOf(self) ?? (self ?? (object?)receiver) switch
        {
            Scalar { IsExact: true, Type: INamedTypeSymbol type } => type,
            Value { Type: INamedTypeSymbol { IsSealed: true } type } => type,
            Place { Type: INamedTypeSymbol { IsSealed: true } type } => type,
            _ => null,
        };
        if (exactType is not null && !isBase)
        {
            method = Sources.IsModel(exactType) ? ModelMember(method, exactType, arguments) : Implementation(method, exactType);
        }

        bool isVirtual = exactType is null && !isBase && Purity.IsVirtual(method, null);
        bool mayBeOverridden = isVirtual && self is not Made && Sources.Declares(method);
        var known = mayBeOverridden ? null : StoredProperty(method, receiver, arguments) ?? Intrinsic(method, receiver, arguments, site);
        if (known is not null)
        {
            return known;
        }

        if (!StandsAsItIs(site))
        {
            if (!isVirtual && CanInline(method))
            {
                return Inline(method, receiver, arguments, site);
            }

            if (isVirtual && self is Scalar user && CallEachClass(method, user, arguments, site) is { } result)
            {
                return result;
            }

            if (ModelOf(method, receiver, arguments) is { } model)
            {
                return Inline(model, null, ForModel(model, receiver is null ? arguments : [receiver, .. arguments]), site);
            }
        }

        return isBase && Purity.IsVirtual(method, null)
            ? throw new Refusal(Reasons.NoForm)
            : CallAsItStands(method, receiver, arguments, isVirtual);
    }

    /// <summary>Whether an earlier attempt showed that the site must be left as it stands. If so, failing at that has the same cause.</summary>
    private bool StandsAsItIs(Site site)
    {
        if (_lessons.AsTheyStand.Get(site) is not { } cause)
        {
            return false;
        }

        _code.Origin = _code.Origin! with { Cause = cause };
        return true;
    }

    /// <summary>Reads or writes an automatic property as the field that it is; null for any other method.</summary>
    private Value? StoredProperty(IMethodSymbol accessor, Place? receiver, IReadOnlyList<Place> arguments)
    {
        if (accessor.AssociatedSymbol is not IPropertySymbol property)
        {
            return null;
        }

        if (accessor.ContainingType.IsAnonymousType && Read(receiver!) is (Instance or Handle) and var anonymous)
        {
            return Read(MemberOf(anonymous, AsMember(property)));
        }

        if (!Sources.HasCodeOf(accessor))
        {
            bool isField = receiver is not null && Layouts.OfStruct(receiver.Type)?.Any(field => field.Name == property.Name) == true;
            return isField ? Split(Read(receiver!))[Layouts.IndexOf(receiver!.Type, property.Name)] : null;
        }

        if (Sources.Body(accessor) is not null || Sources.BackingField(property) is not { } field)
        {
            return null;
        }

        if (accessor.MethodKind == MethodKind.PropertyGet)
        {
            return Read(LocateField(receiver, field));
        }

        Write(LocateField(receiver, field), Read(arguments[0]));
        return Nothing;
    }
}
