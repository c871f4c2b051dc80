using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace FastMeta.Generators.Binding;

// Declaring, finding, reading and writing variables and fields.
internal sealed partial class Binder
{
    /// <summary>An indexer and its accessors have different symbols for one parameter.</summary>
    private static object KeyOf(ISymbol variable)
    {
        if (variable is not IParameterSymbol parameter)
        {
            return variable;
        }

        var owner = parameter.ContainingSymbol is IMethodSymbol method
            ? method.AssociatedSymbol?.OriginalDefinition ?? Sources.Definition(method)
            : parameter.ContainingSymbol.OriginalDefinition;
        return (owner, parameter.Ordinal);
    }

    /// <summary>The compiler's name for the field behind a primary constructor's parameter.</summary>
    private static string CaptureField(IParameterSymbol parameter) => $"<{parameter.Name}>P";

    private void Declare(ISymbol variable, ITypeSymbol type, Value value) =>
        _frame.Variables[KeyOf(variable)] = Hold(KeyOf(variable), variable.Name, type, value);

    private void DeclareUnassigned(ILocalSymbol local)
    {
        var declaration = new List<Statement>();
        _code.Add(new Scope(new Label("declared"), declaration));
        _frame.Variables[local] = NewCell(local, local.Name, Types[local.Type], declaration: declaration);
    }

    private void BindDeclarator(IVariableDeclaratorOperation declarator)
    {
        var local = declarator.Symbol;
        if (local.IsConst || declarator.GetVariableInitializer()?.Value is not { } initializer)
        {
            return;
        }

        if (!local.IsRef)
        {
            Write(_frame.Variables[local], Bind(initializer));
            return;
        }

        var place = Locate(initializer);
        Read(place); // An index out of range throws here, whether or not the local is used.
        _frame.Variables[local] = place;
    }

    /// <summary>Declares the locals of a block or a statement at its start, where a local function may already use them.</summary>
    private void DeclareLocals(IEnumerable<ILocalSymbol> locals)
    {
        foreach (var local in locals.Where(local => !local.IsConst && !local.IsRef))
        {
            DeclareUnassigned(local);
        }
    }

    private Place Self => _frame.Self switch
    {
        null => throw new Refusal(Reasons.NoForm),
        FixedPlace { Value: Scalar { Operand: Constant { Value: Surroundings.SelfField } } } held when Access.ObstacleTo(held.Type) is { } obstacle =>
            throw new Refusal(obstacle),
        var self => self,
    };

    /// <summary>Evaluates an expression as a location.</summary>
    private Place Locate(IOperation operation) => At(operation, () => operation switch
    {
        IDeclarationExpressionOperation declaration => Locate(declaration.Expression),
        IDiscardOperation { Type: { } type } => NewCell(operation.Syntax, "unused", Types[type]),
        ILocalReferenceOperation { Local.IsConst: false } reference => LocateVariable(reference.Local),
        IParameterReferenceOperation reference => LocateVariable(reference.Parameter),
        IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance } => Self,
        IInstanceReferenceOperation => _frame.Implicit!,
        IFieldReferenceOperation { Field.IsConst: false } reference =>
            LocateField(reference.Instance is null ? null : Locate(reference.Instance), Types.Member(reference.Field)),
        _ => LocateElement(operation) ?? new FixedPlace(Bind(operation), IsReference(operation) ? "" : null),
    });

    private static bool IsReference(IOperation operation) => operation
        is IPropertyReferenceOperation { Property.ReturnsByRef: true }
        or IInvocationOperation { TargetMethod.ReturnsByRef: true }
        or IConditionalOperation { IsRef: true };

    private Place LocateVariable(ISymbol variable)
    {
        if (_frame.Find(KeyOf(variable)) is { } place)
        {
            bool isReadOnly = variable
                is ILocalSymbol { IsForEach: true, IsRef: false }
                or ILocalSymbol { RefKind: RefKind.RefReadOnly }
                or IParameterSymbol { RefKind: RefKind.In or RefKind.RefReadOnlyParameter };
            return isReadOnly ? new ReadOnlyPlace(place) : place;
        }

        if (_around.IsCaptured(variable))
        {
            return KnownDelegate(variable) ?? Outside(new Route(null, variable), variable, () => ReadCaptured(variable), variable.Name);
        }

        if (variable is ILocalSymbol { IsRef: false } local)
        {
            // One that an expression declares outside any block, as in an initializer or an arm of a switch.
            return _frame.Variables[local] = NewCell(local, local.Name, Types[local.Type]);
        }

        if (variable is not IParameterSymbol { ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.Constructor } } parameter)
        {
            throw new Refusal(Reasons.NoForm);
        }

        return LocateField(Self, Types[parameter.ContainingType].GetMembers(CaptureField(parameter)).OfType<IFieldSymbol>().Single());
    }

    /// <param name="owner">Null for a static field.</param>
    private Place LocateField(Place? owner, IFieldSymbol field)
    {
        bool isBeingBuilt = owner is not null
            && owner == _frame.Self
            && (_frame.Method.MethodKind == MethodKind.Constructor || _frame.Method.IsInitOnly);
        var place = FieldIn(owner, field);
        return field.IsReadOnly && !isBeingBuilt ? new ReadOnlyPlace(place) : place;
    }

    private Place FieldIn(Place? owner, IFieldSymbol field)
    {
        string name = (field.CorrespondingTupleField ?? field).Name;
        switch (owner)
        {
            case ReadOnlyPlace { Type.IsValueType: true } view:
                return new ReadOnlyPlace(FieldIn(view.Inner, field));
            case Cell { Fields: { } cells }:
                return cells[Layouts.IndexOf(owner.Type, name)];
            case ElementPlace element when Layouts.OfStruct(owner.Type) is { } fields:
                int index = Layouts.IndexOf(owner.Type, name);
                int first = fields.Take(index).Sum(earlier => Layouts.Leaves(earlier.Type).Count());
                return new ElementPlace(
                    fields[index].Type,
                    [.. element.Columns.Skip(first).Take(Layouts.Leaves(field.Type).Count())],
                    element.Index,
                    element.Born);
        }

        var whole = owner is null ? null : Read(owner);
        InheritCause(whole);
        bool isCopy = owner is FixedPlace { ForeignName: null, Type.IsValueType: true };
        return whole switch
        {
            Instance or Handle => MemberOf(whole, AsMember(field)),
            Fields fields => new FixedPlace(fields.Parts[Layouts.IndexOf(whole.Type, name)], isCopy ? null : SourceName(name)),
            Made => throw new Refusal(Reasons.NoModel(name, whole.Type.Name)),
            _ => Outside(
                RouteTo(field, (Scalar?)whole), field, () => ForeignField((Scalar?)whole, field, name), isCopy ? null : SourceName(name)),
        };
    }

    private static Route? RouteTo(IFieldSymbol field, Scalar? owner) => owner is { Route: null } ? null : new(owner?.Route, field);

    private Value ReadCaptured(ISymbol variable) =>
        Run(Trivial(_around.Capture(variable)), variable.VariableType()!, [], hint: variable.Name);

    private Value ForeignField(Scalar? owner, IFieldSymbol field, string name)
    {
        bool isHostsParameter = owner is { Operand: Constant { Value: This } } && name.EndsWith(">P", StringComparison.Ordinal);
        if (isHostsParameter && field.ContainingType.Same(owner!.Type))
        {
            return Run(Trivial(SymbolText.Escape(SourceName(name))), field.Type, [], hint: SourceName(name));
        }

        owner = owner is null ? null : (Scalar)Exactly(owner, field.ContainingType.IsValueType ? owner.Type : field.ContainingType);
        return FieldOf(owner, new Field(name, field.Type, owner is { Type.IsTupleType: true } ? null : field));
    }

    private Value Read(Place place) => place switch
    {
        Cell cell => ReadCell(cell),
        ElementPlace element => ReadElement(element),
        ReadOnlyPlace view => Read(view.Inner),
        AccessorPlace accessor => accessor.Get(),
        CounterPlace counter => throw new Refusal(Carried(counter.Member)),
        _ => ((FixedPlace)place).Value,
    };

    private void Write(Place place, Value value)
    {
        value = Convert(value, place.Type);
        switch (place)
        {
            case Cell cell:
                WriteCell(cell, value);
                break;
            case ElementPlace element:
                WriteElement(element, value);
                break;
            case ReadOnlyPlace view:
                Write(view.Inner, value); // Only an initializer gets here.
                break;
            case AccessorPlace accessor:
                accessor.Set(value);
                break;
            case CounterPlace counter:
                throw new Refusal(Carried(counter.Member));
            case FixedPlace { Keepable: var (route, keeping) }:
                throw Learn(route, keeping);
            default:
                InheritCause(((FixedPlace)place).Value);
                throw SideEffect(((FixedPlace)place).ForeignName ?? "");
        }
    }

    /// <summary>The place to pass by reference to code that may write it: a copy, unless it is a variable.</summary>
    private Place Writable(Place place, object code) =>
        place is ReadOnlyPlace or FixedPlace { ForeignName: null } ? Hold(code, "copy", place.Type, Read(place)) : place;

    private static Refusal SideEffect(string name) => new(Reasons.Writes(name.Length == 0 ? "memory" : $"'{name}'"));

    private static bool IsBase(IOperation? instance) => instance?.Syntax is BaseExpressionSyntax;
}
