using FastMeta.Generators.Finding;
using Microsoft.CodeAnalysis.Operations;
using static FastMeta.Generators.Model.Gaps;

namespace FastMeta.Generators.Lifting;

// Declaring, finding, reading and writing variables.
internal sealed partial class BodyLifter
{
    private readonly Dictionary<object, Place> _places = [];

    /// <summary>The object that an initializer is filling in, or that a property pattern is testing.</summary>
    private Place? _implicit;

    /// <summary>An indexer and its accessors have different symbols for one parameter.</summary>
    public static object KeyOf(ISymbol variable) => variable is IParameterSymbol { ContainingSymbol: var owner } parameter
        ? (owner is IMethodSymbol method ? method.AssociatedSymbol?.OriginalDefinition ?? Sources.Definition(method) : owner.OriginalDefinition, parameter.Ordinal)
        : variable;

    /// <summary>The compiler's name for the field behind a primary constructor's parameter.</summary>
    private static string CaptureField(IParameterSymbol parameter) => $"<{parameter.Name}>P";

    private static Place Unwritable(Value value, Ownership ownership, string name = "") => new(new Variable(value) { Name = name }, ownership);

    private Variable Bind(object key, string name, Value shape, int depth, bool shared)
    {
        var variable = new Variable(Name(shape, name, Life.Variable)) { Key = key, Name = name, Depth = depth, IsShared = shared };
        _places[key] = new Place(variable);
        return variable;
    }

    private Place Declare(object key, string name, ITypeSymbol type, Value? initial = null)
    {
        initial = initial is null ? null : Convert(initial, type);
        var shape = _facts.Shape(key) ?? Narrowest(type);
        var variable = Bind(key, name, initial is null ? shape : Shapes.Join(shape, initial), _regions.Count - 1, shared: false);
        EmitDeclarations(variable.Value, initial);
        return _places[key];
    }

    private void LiftDeclarator(IVariableDeclaratorOperation declarator)
    {
        var local = declarator.Symbol;
        var initializer = declarator.GetVariableInitializer()?.Value;
        if (local.IsConst)
        {
            return;
        }

        if (local.IsRef)
        {
            var place = Locate(initializer!, pinned: true);
            Share(Read(place), "checked"); // An index out of range throws here, whether or not the local is used.
            _places[local] = place.Ownership == Ownership.Own ? place : Unwritable(Snapshot(Read(place), local.Name), Ownership.Foreign, local.Name);
        }
        else if (_places.TryGetValue(local, out var hoisted))
        {
            if (initializer is not null)
            {
                Store(hoisted, Lift(initializer));
            }
        }
        else if (initializer is not null && ReadOnlyTable(local, initializer) is { } table)
        {
            Declare(local, local.Name, table.Type, table);
        }
        else
        {
            Declare(local, local.Name, Types[local.Type], initializer is null ? null : Lift(initializer));
        }
    }

    /// <summary>Declares <c>out var</c> and pattern variables ahead, since their expression may end up in a nested block.</summary>
    private void DeclareExpressionVariables(IOperation operation)
    {
        var declared = DeclaredBy(operation);
        if (declared is not null && !_places.ContainsKey(declared))
        {
            Declare(declared, declared.Name, Types[declared.Type]);
        }

        foreach (var child in operation.ChildOperations)
        {
            if (child is not (IBlockOperation or IAnonymousFunctionOperation or ILocalFunctionOperation) && !(operation is IForEachLoopOperation loop && child != loop.Collection))
            {
                DeclareExpressionVariables(child);
            }
        }
    }

    private static ILocalSymbol? DeclaredBy(IOperation operation) => operation switch
    {
        ILocalReferenceOperation { IsDeclaration: true } reference => reference.Local,
        IDeclarationPatternOperation pattern => pattern.DeclaredSymbol as ILocalSymbol,
        IRecursivePatternOperation pattern => pattern.DeclaredSymbol as ILocalSymbol,
        IListPatternOperation pattern => pattern.DeclaredSymbol as ILocalSymbol,
        _ => null,
    };

    private Place Self() => _places.TryGetValue(SelfKey, out var self)
        ? self
        : Unwritable(new Value(_lifter.Host, Form.Uniform, "this", Life: Life.Fixed), Ownership.Foreign, "this");

    /// <summary>Evaluates an expression as a location.</summary>
    /// <param name="pinned">Whether its indices must survive assignments that come before its use.</param>
    private Place Locate(IOperation operation, bool pinned) => operation switch
    {
        IDeclarationExpressionOperation declaration => Locate(declaration.Expression, pinned),
        IDiscardOperation => Declare(operation, "unused", Types[operation.Type!]),
        ILocalReferenceOperation { IsDeclaration: true } reference => _places[reference.Local],
        ILocalReferenceOperation { Local.IsConst: false } reference => LocateVariable(reference.Local),
        IParameterReferenceOperation reference => LocateVariable(reference.Parameter),
        IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance } =>
            operation.Syntax is Microsoft.CodeAnalysis.CSharp.Syntax.BaseExpressionSyntax ? throw new Refusal("it uses 'base'. Call a method that is not virtual.") : Self(),
        IInstanceReferenceOperation => _implicit!,
        IFieldReferenceOperation { Field.IsConst: false } reference =>
            LocateField(reference.Instance is null ? null : Locate(reference.Instance, pinned), Types.Member(reference.Field)),
        _ => LocateElement(operation, pinned)
            ?? Unwritable(Lift(operation), operation is IPropertyReferenceOperation { Property.ReturnsByRef: true } or IInvocationOperation { TargetMethod.ReturnsByRef: true } or IConditionalOperation { IsRef: true } ? Ownership.Foreign : Ownership.Copy),
    };

    private Place LocateVariable(ISymbol variable)
    {
        if (_places.TryGetValue(KeyOf(variable), out var place))
        {
            bool readOnly = variable is ILocalSymbol { IsForEach: true, IsRef: false } or ILocalSymbol { RefKind: RefKind.RefReadOnly } or IParameterSymbol { RefKind: RefKind.In or RefKind.RefReadOnlyParameter };
            return readOnly ? place with { Ownership = Ownership.Copy } : place;
        }

        if (variable is not IParameterSymbol { ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.Constructor } } parameter)
        {
            throw new Refusal($"it uses '{variable.Name}' before its declaration is reached. Move the declaration up.");
        }

        return !_places.ContainsKey(SelfKey) && parameter.ContainingType.Same(_lifter.Host)
            ? Unwritable(new Value(parameter.Type, Form.Uniform, SymbolText.Escape(parameter.Name), Life: Life.Variable), _lifter.Host.IsReadOnly ? Ownership.Copy : Ownership.Foreign, parameter.Name)
            : LocateField(Self(), Types[parameter.ContainingType].GetMembers(CaptureField(parameter)).OfType<IFieldSymbol>().Single());
    }

    private Place LocateField(Place? owner, IFieldSymbol field)
    {
        bool building = owner is not null && (owner == _implicit || ((IsConstructor || _request.Method.IsInitOnly) && owner.Root.Key == SelfKey && owner.Path.Count == 0));
        string name = (field.CorrespondingTupleField ?? field).Name;
        if (owner is { Ownership: Ownership.Own } && (Shapes.IsSplittable(owner.Type) || (building && Read(owner).Form == Form.Fields)))
        {
            return owner.Field(Shapes.IndexOf(owner.Type, name), field.Type) with { Ownership = field.IsReadOnly && !building ? Ownership.Copy : Ownership.Own };
        }

        var whole = owner is null ? null : Read(owner);
        var value = whole switch
        {
            null => Uniform(field.Type, Access.Field(field, null)),
            { Form: Form.Fields } => Share(whole).Parts[Shapes.IndexOf(whole.Type, name)],
            { Form: Form.Uniform, Type.IsValueType: true } or { Text: "this" } => FieldOf(whole, new Field(name, field.Type, whole.Type.IsTupleType ? null : field)) with
            {
                Life = whole.Life == Life.Computed ? Life.Computed : Life.Variable,
            },
            _ => Apply(field.Type, [whole], operands => Access.Field(field, operands[0])),
        };
        bool copied = field.IsReadOnly || owner is { Ownership: Ownership.Copy, Type.IsValueType: true };
        return Unwritable(value, copied ? Ownership.Copy : Ownership.Foreign, (field.AssociatedSymbol ?? field).Name.Split('>')[0].TrimStart('<'));
    }

    private Value Read(Place place) => place.Path.Aggregate(place.Root.Value, (whole, index) =>
        whole.Form == Form.Fields ? whole.Parts[index] : FieldOf(whole, Shapes.Fields(whole.Type)[index]));

    /// <summary>Whether some lanes that can still read the variable are idle here.</summary>
    private bool Diverges(Variable variable) => _regions.Skip(variable.Depth + 1).Any(region => region.IsDivergent);

    private void Store(Place place, Value value)
    {
        value = Convert(value, place.Type);
        NoteWrite(place, value);
        var variable = place.Root;
        var target = Read(place);
        value = Reshape(value, target);
        value = target.Leaves.Skip(1).Any() ? Snapshot(value) : value;
        if (variable.Scatter is var (columns, index))
        {
            foreach (var (column, leaf) in Pairs(place.Path.Aggregate(columns, (whole, i) => whole.Parts[i]), value))
            {
                EmitExpression($"{Lanes}.Scatter({column.Text}, {index.Argument}, {leaf.Argument}, {MaskOrAll})");
            }

            return;
        }

        foreach (var (old, leaf) in Pairs(target, value))
        {
            string? mask = old.Form == Form.Lanes && (variable.IsShared || Diverges(variable)) ? Mask : null;
            EmitExpression($"{old.Text} = {(mask is null ? leaf : Select(mask, leaf, old)).Text}");
        }
    }

    private static IEnumerable<(Value, Value)> Pairs(Value first, Value second) => first.Leaves.Zip(second.Leaves, (a, b) => (a, b));

    /// <summary>Makes room in a place for a value that the active lanes are about to write.</summary>
    private void NoteWrite(Place place, Value shape)
    {
        if (place.Ownership != Ownership.Own)
        {
            throw SideEffect(place.Root.Name);
        }

        var variable = place.Root;
        variable.IsWritten = true;
        _method.Writes |= variable.IsShared;
        Widen(place, Diverges(variable) ? Shapes.Varying(Shapes.Join(Read(place), shape)) : shape);
        if (Read(place).HasBuffer)
        {
            _reboundBuffers.Add(variable);
        }
    }

    private static Refusal SideEffect(string name) =>
        new($"it writes to {(name.Length == 0 ? "memory" : $"'{name}'")}, which outlives the evaluation. Keep state in locals, and working arrays in 'stackalloc' or 'new double[n]'.");

    private void Widen(Place place, Value shape)
    {
        var variable = place.Root;
        var wider = Replace(variable.Value, 0);
        if (wider.ShapeKey != variable.Value.ShapeKey)
        {
            _facts.Widen(variable.Key!, wider);
            variable.Value = Name(wider, variable.Name, Life.Variable);
        }

        Value Replace(Value whole, int level) => level == place.Path.Count
            ? Shapes.Join(whole, shape)
            : Shapes.Split(whole) with { Parts = [.. Shapes.Split(whole).Parts.Select((part, i) => i == place.Path[level] ? Replace(part, level + 1) : part)] };
    }
}
