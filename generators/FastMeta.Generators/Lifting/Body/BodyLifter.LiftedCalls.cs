using Microsoft.CodeAnalysis.Operations;

namespace FastMeta.Generators.Lifting;

// Calling the lifted copy of one of the user's methods.
internal sealed partial class BodyLifter
{
    private Value CallLifted(IMethodSymbol method, Argument? receiver, IReadOnlyList<Argument> arguments, IOperation site)
    {
        bool isLocal = method.MethodKind == MethodKind.LocalFunction;
        receiver = isLocal && !method.IsStatic && (_request.OnHost || _places.ContainsKey(SelfKey)) ? new Argument(Read(Self()), Self()) : receiver;
        bool onHost = receiver?.Value.Text == "this" && (isLocal || !method.ContainingType.IsExtension);
        var passed = GatherInputs(method, onHost ? null : receiver, arguments);
        var request = new Request(method, Types.Inside(method), [.. passed.Select(each => each.Input)], onHost);
        var callee = _lifter.Lift(request);
        string? mask = callee.NeedsMask ? Mask : null;
        callee = mask is null ? callee : _lifter.Lift(request with { IsMasked = true });
        RefuseAliases(passed, callee);

        var afterwards = new List<Action>();
        var texts = callee.Inputs.SelectMany((input, i) => input.IsByReference
            ? Read(Lend(input, passed[i].Argument, site, afterwards)).Leaves.Select(leaf => "ref " + leaf.Text)
            : Reshape(passed[i].Argument.Value, input.Shape).Leaves.Select(leaf => leaf.Form == Form.Coordinate ? leaf.Text : leaf.Argument)).ToList();

        _method.Callees.Add(callee);
        _method.Writes |= callee.Writes;
        _risks += callee.IsRisky ? 1 : 0;
        var result = EmitCall(callee, texts, mask);
        afterwards.ForEach(copyBack => copyBack());
        return result;
    }

    private List<(Input Input, Argument Argument)> GatherInputs(IMethodSymbol method, Argument? receiver, IReadOnlyList<Argument> arguments)
    {
        var inputs = new List<(Input, Argument)>();
        if (receiver is not null && Sources.Definition(method).ContainingType.ExtensionParameter is { } extended)
        {
            Add(KeyOf(extended), extended.Name, receiver, extended.RefKind == RefKind.Ref ? Passing.ByReference : Passing.ByValue);
        }
        else if (receiver is not null)
        {
            var self = receiver.Place is { Ownership: Ownership.Own, Type.IsValueType: true } place ? new(Read(place), place) : receiver;
            Add(SelfKey, "self", self, self.Value.Type.IsValueType || method.IsInitOnly ? Passing.Implicit : Passing.ByValue);
        }

        foreach (var parameter in Sources.Definition(method).Parameters)
        {
            Add(KeyOf(parameter), parameter.Name, arguments[parameter.Ordinal], parameter.RefKind is RefKind.Ref or RefKind.Out ? Passing.ByReference : Passing.ByValue);
        }

        foreach (var variable in method.MethodKind == MethodKind.LocalFunction ? Captures(method, []).Distinct(SymbolEqualityComparer.Default) : [])
        {
            // The primary constructor's parameters come with the instance.
            if (_places.TryGetValue(KeyOf(variable), out var place))
            {
                Add(KeyOf(variable), variable.Name, new(Read(place), place), Passing.Implicit);
            }
        }

        return inputs;

        void Add(object key, string name, Argument argument, Passing passing)
        {
            var shape = argument.Value.Form == Form.Uniform ? Narrowest(argument.Value.Type) : argument.Value;
            inputs.Add((new Input(key, name, shape, passing), argument));
        }
    }

    /// <summary>The outer variables that a local function uses, itself or through others.</summary>
    private IEnumerable<ISymbol> Captures(IMethodSymbol function, HashSet<object> seen)
    {
        if (!seen.Add(function.OriginalDefinition) || Sources.Body(function) is not { } body)
        {
            return [];
        }

        var inside = body.Parent!.Syntax.Span;
        return body.Descendants().SelectMany(operation => operation switch
        {
            ILocalReferenceOperation { Local.IsConst: false } use => [use.Local],
            IParameterReferenceOperation use => [use.Parameter],
            IInvocationOperation { TargetMethod.MethodKind: MethodKind.LocalFunction } call => Captures(call.TargetMethod, seen),
            _ => Enumerable.Empty<ISymbol>(),
        }).Where(variable => !variable.Locations.Any(place => inside.Contains(place.SourceSpan))).ToList();
    }

    /// <summary>A variable that the callee writes under one name must not reach it under another, as a copy or in another shape.</summary>
    private static void RefuseAliases(List<(Input Input, Argument Argument)> passed, LiftedMethod callee)
    {
        var all = passed.Select((each, i) => (Input: callee.Inputs[i], each.Argument.Place, each.Argument.Value)).ToList();
        bool IsElement(Place? place) => place is { Ownership: Ownership.Own, Root.Key: null };
        foreach (var first in all.Where(each => each.Place is not null))
        {
            var others = all.Where(other => !ReferenceEquals(other.Input, first.Input)).ToList();
            bool copied = !first.Input.IsByReference || first.Place!.Root.Scatter is not null;
            if ((copied && others.Any(other => other.Input.IsWritten && other.Place is not null && first.Place!.Overlaps(other.Place)))
                || (copied && IsElement(first.Place) && callee.Writes && others.Any(other => other.Value.HasBuffer || (other.Input.IsWritten && IsElement(other.Place)))))
            {
                throw new Refusal("two arguments of this call may be the same variable or element, and the method writes one. Pass values, or the span and the indices.");
            }
        }
    }

    /// <summary>The variable to pass by reference, in the shape that the callee needs.</summary>
    private Place Lend(Input input, Argument argument, IOperation site, List<Action> afterwards)
    {
        var place = argument.Place;
        if (place is { Ownership: Ownership.Foreign } && input.IsWritten)
        {
            throw SideEffect(place.Root.Name);
        }

        if (place is not { Ownership: Ownership.Own, Root.Scatter: null })
        {
            var (original, copy) = (place, Declare((site, input.Key), input.Name, argument.Value.Type, argument.Value));
            if (original is { Ownership: Ownership.Own } && input.IsWritten)
            {
                afterwards.Add(() => Store(original, Read(copy)));
            }

            place = copy;
        }

        if (input.IsWritten)
        {
            NoteWrite(place, input.Shape);
        }
        else
        {
            Widen(place, input.Shape);
        }

        return place;
    }

    private Value EmitCall(LiftedMethod callee, List<string> arguments, string? mask)
    {
        var shape = callee.Result ?? Nothing;
        int leaves = shape.Leaves.Count();
        var result = leaves > 1 ? Temporary(shape, "result") : shape;
        arguments.AddRange(leaves > 1 ? result.Leaves.Select(leaf => "out " + leaf.Text) : []);
        arguments.AddRange(new[] { mask, callee.TakesScratch ? Scratch : null }.OfType<string>());
        string call = $"{callee.Name}({string.Join(", ", arguments)})";

        bool keepsScratch = shape.HasBuffer || callee.Inputs.Any(input => input.IsByReference && input.Shape.HasBuffer);
        string? mark = callee.TakesScratch && !keepsScratch ? Temporary(Integer(0), "mark", Uniform(Int32, $"{Scratch}.Mark")).Text : null;
        _takings += callee.TakesScratch && keepsScratch ? 1 : 0;
        if (leaves == 1)
        {
            // Only a call without effects may wait inside a larger expression.
            result = shape.Map(leaf => leaf.Spelled(call));
            result = callee.Writes || callee.TakesScratch || callee.Inputs.Any(input => input.IsByReference) ? Share(result, "result") : result;
        }
        else
        {
            EmitExpression(call);
        }

        if (mark is not null)
        {
            Emit($"{Scratch}.Mark = {mark};");
        }

        return result;
    }
}
