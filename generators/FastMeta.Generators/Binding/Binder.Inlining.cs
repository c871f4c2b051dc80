using Microsoft.CodeAnalysis.Operations;

namespace FastMeta.Generators.Binding;

// Inlining methods, delegates and iterators.
internal sealed partial class Binder
{
    /// <summary>Helpers that each call the next twice would otherwise double the kernel at each level.</summary>
    private const int MostInlinedCalls = 20_000;

    private int _inlinedCalls;

    private bool CanInline(IMethodSymbol method)
    {
        bool hasCode = Sources.HasCodeOf(method) && (method.MethodKind == MethodKind.Constructor || Sources.Body(method) is not null);
        bool staysScalar = method.ContainingType.IsRow() || method.Attribute("FastMeta.PerLaneAttribute") is not null;
        bool isPlain = method is { IsAsync: false, RefKind: RefKind.None } && !staysScalar;
        return hasCode && isPlain && !IsRecursive(method) && _inlinedCalls < MostInlinedCalls;
    }

    /// <summary>A model that is met inside itself, as in a query within a query, comes to an end with the user's lambdas.</summary>
    private bool IsRecursive(IMethodSymbol method) => !Sources.IsModel(method) && _frame.IsInside(method);

    private Value Inline(IMethodSymbol method, Place? receiver, IReadOnlyList<Place> arguments, Site site)
    {
        if (method.OriginalDefinition.IsIterator)
        {
            return Defer(method, receiver, arguments, site);
        }

        const int NoInlining = 0x8;
        int options = method.Attribute("System.Runtime.CompilerServices.MethodImplAttribute")?.ConstructorArguments.FirstOrDefault().Value as int?
            ?? 0;
        return InFrame(NewFrame(method, receiver, site, _frame), receiver, arguments, () =>
        {
            if (method.MethodKind == MethodKind.Constructor)
            {
                BindConstructorStart();
            }

            return BindBody(staysApart: (options & NoInlining) != 0);
        });
    }

    /// <param name="home">The frame in which the method was named, which has a local function's variables and the type arguments.</param>
    private Frame NewFrame(IMethodSymbol method, Place? receiver, Site site, Frame home)
    {
        _inlinedCalls++;
        bool isNested = method.MethodKind is MethodKind.LocalFunction or MethodKind.AnonymousFunction;
        return new Frame(Sources.Definition(method), home.Types.Inside(method), site)
        {
            Caller = _frame,
            Outer = isNested ? home : null,
            Self = isNested ? home.Self : receiver is null ? null : SelfFor(method, receiver, site),
            IsModel = Sources.IsModel(method),
        };
    }

    private Place SelfFor(IMethodSymbol method, Place receiver, Site site)
    {
        if (!receiver.Type.IsValueType)
        {
            // A cell, since a lambda that outlives the call may use it.
            return Hold(site, "self", receiver.Type, Read(receiver));
        }

        bool builds = method.MethodKind == MethodKind.Constructor || method.IsInitOnly;
        return builds ? receiver : method.IsReadOnly || receiver.Type.IsReadOnly ? new ReadOnlyPlace(receiver) : Writable(receiver, site);
    }

    private Value InFrame(Frame frame, Place? receiver, IReadOnlyList<Place> arguments, Func<Value> bind)
    {
        var (caller, origin) = (_frame, _code.Origin);
        if (!caller.IsModel && frame.Outer is null && origin is not null)
        {
            _code.Origin = origin with { WaysOut = new Site(origin.WaysOut, frame.Site!) };
        }

        _frame = frame;
        if (receiver is not null && frame.Method.ContainingType.ExtensionParameter is { } extended)
        {
            Pass(extended, receiver);
        }

        foreach (var parameter in frame.Method.Parameters)
        {
            Pass(parameter, arguments[parameter.Ordinal]);
        }

        var result = bind();
        (_frame, _code.Origin) = (caller, origin);
        return result;
    }

    private void Pass(IParameterSymbol parameter, Place argument)
    {
        if (parameter.RefKind == RefKind.None)
        {
            Declare(parameter, Types[parameter.Type], Read(argument));
        }
        else
        {
            _frame.Variables[KeyOf(parameter)] = argument;
        }
    }

    private Value BindDelegate(IDelegateCreationOperation creation)
    {
        var type = Types[creation.Type!];
        switch (creation.Target)
        {
            case var _ when StandsAsItIs(SiteOf(creation)):
                return Copy(creation);
            case IAnonymousFunctionOperation lambda:
                Sources.Remember(lambda);
                return new Closure(type, SiteOf(creation), lambda.Symbol, _frame, null, creation);
            case IMethodReferenceOperation { Instance: null } group:
                return new Closure(type, SiteOf(creation), Resolve(group.Method, group.ConstrainedToType), _frame, null, creation);
            case IMethodReferenceOperation { Instance: { } instance } group when !IsBase(instance):
                var value = Bind(instance);
                ThrowIfNull(value);
                var target = group.Method.MethodKind == MethodKind.LocalFunction
                    ? null
                    : Hold(creation.Syntax, "target", value.Type, value);
                return new Closure(type, SiteOf(creation), Resolve(group.Method, null), _frame, target, creation);
            default:
                return Bind(creation.Target) as Closure ?? Copy(creation);
        }
    }

    /// <summary>A captured local that only ever holds one lambda or static method; null for any other variable.</summary>
    private FixedPlace? KnownDelegate(ISymbol variable)
    {
        var initializer = variable is ILocalSymbol { Type.TypeKind: TypeKind.Delegate } local
            ? FixedLocals.InitializerOf(local, Sources.Body(_around.Root)!)
            : null;
        if (initializer is not IDelegateCreationOperation { Target: IAnonymousFunctionOperation or IMethodReferenceOperation { Instance: null } } creation)
        {
            return null;
        }

        var caller = _frame;
        _frame = _root;
        var closure = BindDelegate(creation);
        _frame = caller;
        return new FixedPlace(closure, variable.Name);
    }

    private Value Invoke(Closure closure, IReadOnlyList<Place> arguments, Site site)
    {
        int outer = _skippableSince;
        _skippableSince = closure.MayBeSkipped ? _timeline.Now() : outer;
        var result = CallTarget(closure, arguments, site);
        _skippableSince = outer;
        return result;
    }

    private Value CallTarget(Closure closure, IReadOnlyList<Place> arguments, Site site)
    {
        var method = closure.Method;
        site = new Site(site, closure.Creation.Syntax);
        if (method.MethodKind is not (MethodKind.AnonymousFunction or MethodKind.LocalFunction))
        {
            // The target of an extension method is its first argument.
            bool extends = method.IsStatic && closure.Target is not null;
            return Call(method, extends ? null : closure.Target, extends ? [closure.Target!, .. arguments] : arguments, site);
        }

        if (!CanInline(method) || method.OriginalDefinition.IsIterator)
        {
            throw new Refusal(IsRecursive(method) ? Reasons.Recursion(method.Name) : Reasons.NoForm) { WayOut = closure.Site };
        }

        return InFrame(NewFrame(method, null, site, closure.Frame), null, arguments, () => BindBody());
    }

    /// <summary>Keeps an iterator's arguments until a loop walks it.</summary>
    private Sequence Defer(IMethodSymbol method, Place? receiver, IReadOnlyList<Place> arguments, Site site)
    {
        var self = receiver is null ? null : Hold(site, "self", receiver.Type, Read(receiver));
        var held = method.Parameters.Select(parameter =>
            Hold((site, parameter.Ordinal), parameter.Name, parameter.Type, Read(arguments[parameter.Ordinal])));
        return new Sequence(method.ReturnType, _frame.IsModel ? LibraryCall : site, method, _frame, self, [.. held]);
    }

    /// <summary>Inlines an iterator, with a loop's body in the place of each <c>yield return</c>.</summary>
    private void Iterate(Sequence sequence, Action<Value> body)
    {
        if (IsRecursive(sequence.Method) || _inlinedCalls >= MostInlinedCalls)
        {
            throw new Refusal(Reasons.Recursion(sequence.Method.Name)) { WayOut = sequence.Site };
        }

        var (consumer, origin) = (_frame, _code.Origin);
        var self = sequence.Receiver is null ? null : new FixedPlace(Read(sequence.Receiver));
        var site = (consumer.IsModel ? null : sequence.Site) ?? new Site(consumer.Site, sequence.Method);
        var frame = NewFrame(sequence.Method, self, site, sequence.Caller);
        frame.Yield = item =>
        {
            var inside = _code.Origin;
            (_frame, _code.Origin) = (consumer, origin);
            body(item);
            (_frame, _code.Origin) = (frame, inside);
        };
        InFrame(frame, self, sequence.Arguments, () => BindBody());
    }
}
