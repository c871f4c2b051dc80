using FastMeta.Generators.Finding;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Operations;

namespace FastMeta.Generators.Lifting;

// Deciding how a call is made: as a known operation, to a lifted copy, or to the method as it stands.
internal sealed partial class BodyLifter
{
    private Value LiftInvocation(IInvocationOperation call)
    {
        if (IsLeftOut(call))
        {
            return Nothing;
        }

        var receiver = LiftReceiver(call.Instance, call.Arguments);
        var method = Resolve(call.TargetMethod, call.ConstrainedToType ?? receiver?.Value.Type);
        return Call(method, receiver, LiftArguments(call.Arguments), call);
    }

    private Value LiftProperty(IPropertyReferenceOperation use)
    {
        var receiver = LiftReceiver(use.Instance, use.Arguments);
        return Call(Resolve(Getter(use.Property), use.ConstrainedToType ?? receiver?.Value.Type), receiver, LiftArguments(use.Arguments), use);
    }

    private static IMethodSymbol Getter(IPropertySymbol property) => property.GetMethod ?? Getter(property.OverriddenProperty!);

    /// <summary>Whether the compiler drops the call, as it drops <c>Debug.Assert</c> from a release build.</summary>
    private static bool IsLeftOut(IInvocationOperation call)
    {
        var conditions = call.TargetMethod.GetAttributes().Where(attribute => attribute.AttributeClass?.Name == "ConditionalAttribute").ToList();
        if (conditions.Count > 0 && call.Syntax.SyntaxTree.GetRoot().GetFirstDirective(each => each.Kind() is SyntaxKind.DefineDirectiveTrivia or SyntaxKind.UndefDirectiveTrivia) is not null)
        {
            throw new Refusal("a '#define' in the file decides whether this call is made. Define the symbol in the project.");
        }

        return conditions.Count > 0 && !conditions.Any(condition => call.Syntax.SyntaxTree.Options.PreprocessorSymbolNames.Contains(condition.ConstructorArguments[0].Value as string));
    }

    /// <summary>The method that runs, where the receiver's type settles an interface call.</summary>
    private IMethodSymbol Resolve(IMethodSymbol written, ITypeSymbol? receiver)
    {
        var method = written.MethodKind == MethodKind.LocalFunction && written.Arity == 0 ? written : Types.Member(written);
        if (method.ContainingType.TypeKind == TypeKind.Interface && receiver is not null && Types[receiver] is INamedTypeSymbol { IsSealed: true } exact
            && exact.FindImplementationForInterfaceMember(method.ConstructedFrom) is IMethodSymbol found)
        {
            return method.Arity == 0 ? found : found.Construct([.. method.TypeArguments]);
        }

        return method;
    }

    private Argument? LiftReceiver(IOperation? instance, IEnumerable<IArgumentOperation> arguments)
    {
        if (instance is null)
        {
            return null;
        }

        bool pinned = arguments.Any(argument => MayWrite(argument.Value));
        var place = Locate(instance, pinned);

        // A struct in a variable is passed by reference, so the call sees what the arguments do to it.
        bool follows = place is { Type: { IsValueType: true }, Ownership: Ownership.Own };
        return new(pinned && !follows ? Snapshot(Read(place)) : Read(place), place);
    }

    /// <summary>Evaluates arguments in the order written, and gives them in the order of the parameters.</summary>
    private List<Argument> LiftArguments(IReadOnlyList<IArgumentOperation> arguments)
    {
        var lifted = arguments.Select((argument, i) =>
        {
            bool pinned = arguments.Skip(i + 1).Any(later => MayWrite(later.Value));
            if (argument.Parameter!.RefKind == RefKind.None)
            {
                return (argument.Parameter.Ordinal, new Argument(pinned ? Snapshot(Lift(argument.Value)) : Lift(argument.Value)));
            }

            var place = Locate(argument.Value, pinned: true);
            return (argument.Parameter.Ordinal, new Argument(place.Ownership == Ownership.Own || !pinned ? Read(place) : Snapshot(Read(place)), place));
        }).ToList();
        return [.. lifted.OrderBy(pair => pair.Ordinal).Select(pair => pair.Item2.Place is { Ownership: Ownership.Own } place ? new(Read(place), place) : pair.Item2)];
    }

    private Value Call(IMethodSymbol method, Argument? receiver, IReadOnlyList<Argument> arguments, IOperation site)
    {
        if ((KnownOperation(method, receiver?.Value, arguments, site) ?? StoredProperty(method, receiver?.Value)) is { } known)
        {
            return known;
        }

        if (WritesAnAlias(method, receiver, arguments))
        {
            return IsLiftable(method) && !Purity.IsVirtual(method, receiver?.Value.Type)
                ? CallLifted(method, receiver, arguments, site)
                : throw new Refusal("two arguments of this call may be the same variable, and the method writes one. Pass separate variables.");
        }

        bool isVirtual = Purity.IsVirtual(method, receiver?.Value.Type) && (receiver is not { Value.Form: Form.Fields } || method.IsAbstract);
        var traits = _lifter.Purity.Of(method, isVirtual);
        var values = arguments.Prepend(receiver).OfType<Argument>().Select(argument => argument.Value).ToList();
        bool uniform = values.All(value => value.IsUniform);
        bool allocatesPerLane = !uniform && method is { MethodKind: MethodKind.Constructor, ContainingType.IsValueType: false };
        bool callable = !traits.HasFlag(Traits.Impure) && Access.CanUse(method) && CanSpell(method) && !allocatesPerLane
            && !values.Any(value => value is { Form: Form.Fields, Type.IsReferenceType: true });
        if (!isVirtual && IsLiftable(method) && !(callable && uniform && traits == Traits.None))
        {
            // Lane by lane is the way out for a function of numbers, but would only hide that a whole model is not lifted.
            bool hasWayOut = callable && !values.Any(value => value.HasBuffer);
            int emitted = _code.Count;
            try
            {
                return CallLifted(method, receiver, arguments, site);
            }
            catch (Refusal) when (hasWayOut && _code.Count == emitted)
            {
                // Fall through.
            }
        }

        return callable
            ? CallAsItStands(method, receiver?.Value, arguments)
            : throw new Refusal(WhyNotCallable(method, isVirtual, traits));
    }

    /// <summary>Such a call cannot be made as it stands, since each argument by reference then goes through its own copy.</summary>
    private static bool WritesAnAlias(IMethodSymbol method, Argument? receiver, IReadOnlyList<Argument> arguments)
    {
        var places = arguments.Append(receiver is { Value.Type.IsValueType: true } ? receiver : null).Select(argument => argument?.Place).ToList();
        return method.Parameters.Any(parameter => parameter.RefKind is RefKind.Ref or RefKind.Out && places[parameter.Ordinal] is { } written
            && places.Where((other, i) => i != parameter.Ordinal && other is not null && other.Overlaps(written)).Any());
    }

    private bool IsLiftable(IMethodSymbol method) =>
        Sources.Declares(method) && method.Attribute("FastMeta.PerLaneAttribute") is null && method.ContainingType.Path() is not ("FastMeta.Row" or "FastMeta.Rows")
        && (method.MethodKind == MethodKind.Constructor ? Shapes.IsSplittable(method.ContainingType) || Shapes.IsImmutableClass(method.ContainingType) : Sources.Body(method) is not null);

    private static string WhyNotCallable(IMethodSymbol method, bool isVirtual, Traits traits)
    {
        string name = $"{method.ContainingType.Name}.{(method.AssociatedSymbol ?? method).Name}";
        return method.MethodKind == MethodKind.DelegateInvoke ? "it calls a delegate, which could do anything. Call a method directly."
            : method.MethodKind == MethodKind.Constructor ? $"it creates a '{method.ContainingType.Name}' in each evaluation. Use a struct or an array, or create it in the constructor."
            : !traits.HasFlag(Traits.Impure) ? $"it calls '{name}', which generated code cannot reach. Make it an internal method."
            : isVirtual ? $"it calls '{name}', which another class could override. Seal the class or use a struct, or mark the method [Pure]."
            : $"it calls '{name}', which may have a side effect. Move the call out of the evaluation or, if it has none, wrap it in a method marked [Pure].";
    }

    /// <summary>Reads an automatic property as the field that it is.</summary>
    private Value? StoredProperty(IMethodSymbol getter, Value? receiver) =>
        getter is { MethodKind: MethodKind.PropertyGet, AssociatedSymbol: IPropertySymbol property } && Sources.Declares(getter) && Sources.Body(getter) is null
        && (receiver is { Form: Form.Fields } || !Purity.IsVirtual(getter, receiver?.Type)) && Sources.BackingField(property) is { } field
            ? Read(LocateField(receiver is null ? null : Unwritable(receiver, Ownership.Copy), field))
            : null;

    private static bool CanSpell(IMethodSymbol method) =>
        method.MethodKind != MethodKind.PropertySet && !(method.IsStatic && method.IsAbstract) && (method.MethodKind != MethodKind.UserDefinedOperator || TokenOf(method) is not null);

    private static string? TokenOf(IMethodSymbol op) => op.Name switch
    {
        "op_UnaryNegation" => "-",
        "op_UnaryPlus" => "+",
        "op_LogicalNot" => "!",
        "op_OnesComplement" => "~",
        _ => Operators.Values.Where(each => "op_" + each.Name == op.Name).Select(each => each.Token).FirstOrDefault(),
    };

    /// <summary>Arguments by reference go through copies, since a variable may be held as lanes or as separate fields.</summary>
    private Value CallAsItStands(IMethodSymbol method, Value? receiver, IReadOnlyList<Argument> arguments)
    {
        var written = method.Parameters.Where(parameter => parameter.RefKind is RefKind.Ref or RefKind.Out).Select(parameter => parameter.Ordinal).ToList();
        if (method.Parameters.Any(parameter => parameter.Type.IsSpan() && !parameter.Type.IsReadOnlySpan() && arguments[parameter.Ordinal].Value.IsUniform)
            && !Sources.Declares(method) && (method.Name != "Slice" && method.ContainingType.Path() is not ("System.MemoryExtensions" or "System.Runtime.InteropServices.MemoryMarshal")))
        {
            throw SideEffect("");
        }

        var type = method.MethodKind == MethodKind.Constructor ? method.ContainingType : method.ReturnType;
        var operands = arguments.Select((argument, i) => method.Parameters[i].RefKind == RefKind.Out ? Default(argument.Value.Type) : argument.Value).ToList();
        var results = RunScalar(receiver is null ? operands : [.. operands, receiver], scalars =>
        {
            var passed = scalars.Take(arguments.Count).Select((scalar, i) => method.Parameters[i].RefKind == RefKind.None ? scalar : Temporary(scalar, method.Parameters[i].Name, scalar)).ToList();
            var call = Spell(method, receiver is null ? null : scalars[arguments.Count], passed, type);
            if (type.SpecialType == SpecialType.System_Void)
            {
                Emit($"{call.Text};");
            }

            return [type.SpecialType == SpecialType.System_Void ? Nothing : written.Count > 0 ? Share(call) : call, .. written.Select(i => passed[i])];
        });
        foreach (var (ordinal, result) in written.Zip(results.Skip(1), (ordinal, result) => (ordinal, result)))
        {
            Store(arguments[ordinal].Place!, result);
        }

        return results[0];
    }

    private Value Spell(IMethodSymbol method, Value? receiver, IReadOnlyList<Value> arguments, ITypeSymbol type)
    {
        string owner = receiver?.Atom ?? Access.Name(method.ContainingType);
        string list = string.Join(", ", arguments.Select((argument, i) => method.Parameters[i].RefKind.Modifier() + argument.Argument));
        string typeArguments = method.Arity == 0 ? "" : $"<{string.Join(", ", method.TypeArguments.Select(Access.Name))}>";
        return method switch
        {
            { MethodKind: MethodKind.Constructor } => Uniform(type, $"new {owner}({list})"),
            { MethodKind: MethodKind.Conversion } => Uniform(type, $"({Access.Name(type)}){arguments[0].Atom}", Rank.Unary),
            { MethodKind: MethodKind.UserDefinedOperator or MethodKind.BuiltinOperator } =>
                Uniform(type, arguments.Count == 1 ? TokenOf(method) + arguments[0].Atom : $"{arguments[0].Atom} {TokenOf(method)} {arguments[1].Atom}", Rank.Loose),
            { AssociatedSymbol: IPropertySymbol { IsIndexer: true } } => Uniform(type, $"{owner}[{list}]"),
            { AssociatedSymbol: IPropertySymbol property } => Uniform(type, $"{owner}.{SymbolText.Escape(property.Name)}"),
            _ => Uniform(type, $"{owner}.{SymbolText.Escape(method.Name)}{typeArguments}({list})"),
        };
    }
}
