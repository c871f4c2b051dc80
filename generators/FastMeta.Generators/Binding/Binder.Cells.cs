namespace FastMeta.Generators.Binding;

// How a cell holds each kind of value.
internal sealed partial class Binder
{
    /// <param name="code">What the cell is for, in the present frame.</param>
    private Cell NewCell(object code, string? name, ITypeSymbol type, ObjectState? owner = null, List<Statement>? declaration = null) =>
        NewCell(new Site(_frame.Site, code), name, type, owner, declaration);

    private Cell NewCell(Site key, string? name, ITypeSymbol type, ObjectState? owner = null, List<Statement>? declaration = null) =>
        new(type, key, name, _timeline.Now())
        {
            Owner = owner,
            Declaration = declaration,
            Fields = Layouts.OfStruct(type)?
                .Select(field => NewCell(new Site(key, field.Name), JoinNames(name, field.Name), field.Type, owner, declaration))
                .ToList(),
        };

    private static string JoinNames(string? owner, string field) =>
        owner is null ? LocalName(field) : $"{owner}_{SourceName(field).TrimStart('_')}";

    private Cell Hold(object code, string? name, ITypeSymbol type, Value value)
    {
        var cell = NewCell(code, name, type);
        Write(cell, value);
        return cell;
    }

    private Value ReadCell(Cell cell) => cell.Shape switch
    {
        _ when cell.Fields is not null => new Fields(cell.Type, [.. cell.Fields.Select(ReadCell)]),
        null => Default(cell.Type),
        Scalar scalar => scalar with { Operand = _code.Read((Local)scalar.Operand) },
        Buffer buffer => buffer with { Columns = ReadAll(buffer.Columns), Lengths = ReadAll(buffer.Lengths) },
        Handle handle => handle with { Number = _code.Read((Local)handle.Number) },
        Instance copies when cell.HoldsCopies => FrozenCopy(copies, new Site(cell.Key, "copy")),
        var known => known,
    };

    private Operand[] ReadAll(IEnumerable<Operand> variables) => [.. variables.Select(variable => _code.Read((Local)variable))];

    private void WriteCell(Cell cell, Value value)
    {
        if (cell.Fields is not null)
        {
            foreach (var (field, part) in cell.Fields.Zip(Split(value)))
            {
                Write(field, part);
            }

            return;
        }

        RequireWritable(cell.Born);
        if (cell.Owner is { } owner)
        {
            owner.LastWritten = owner.IsFrozen ? throw ChangesSharedObject(owner) : _timeline.Now();
        }

        value = value is Fields ? new Scalar(value.Type, OperandOf(value)) : value;
        if (cell.Shape is null || (!Fits(cell, value) && _timeline.IsStraightSince(cell.Born)))
        {
            Reshape(cell, value);
        }

        if (!Fits(cell, value))
        {
            // A cell that starts as null, or as the user's memory, must know what else it will hold.
            bool needsRoom = value is Handle || (cell.Type.IsSpan() && value is Buffer);
            bool isNews = (needsRoom && _lessons.MixedCells.Add(new Site(cell.Key, value.GetType()))) || _lessons.MixedCells.Add(cell.Key);
            throw isNews ? new Rebind() : Mismatch(cell, value);
        }

        StoreIn(cell, value);
    }

    private bool Fits(Cell cell, Value value) => (cell.Shape, value) switch
    {
        (Scalar shape, Scalar scalar) => (shape.Type.Same(value.Type) || shape.Type.Same(cell.Type))
            && (shape.Route is null || shape.Route == scalar.Route)
            && (!shape.IsExact || scalar.IsExact),
        (Buffer shape, Buffer buffer) => shape.ElementType.Same(buffer.ElementType) && shape.Lengths.Count == buffer.Lengths.Count
            && shape.Kept?.IsPromised == buffer.Kept?.IsPromised,
        (Buffer { Kept: null }, Scalar foreign) => cell.Type.IsReadOnlySpan() || (cell.Type.IsSpan() && foreign.Operand is Constant),
        (Handle shape, Handle) => shape.Type.Same(value.Type) || shape.Type.Same(cell.Type),
        (Handle, Scalar other) => other.Operand is Constant { Value: null },
        (Instance shape, Instance instance) =>
            cell.HoldsCopies ? shape.State.Class.Same(instance.State.Class) : shape.State == instance.State,
        _ => ReferenceEquals(cell.Shape, value),
    };

    /// <summary>Chooses the variables that hold a cell.</summary>
    private void Reshape(Cell cell, Value value)
    {
        bool isMixed = _lessons.MixedCells.Contains(cell.Key);
        cell.HoldsCopies = isMixed && value is Instance;
        cell.Shape = value switch
        {
            Buffer buffer => buffer with
            {
                Columns = [.. buffer.Columns.Select(column => Variable(column.Type, cell.Name))],
                Lengths = [.. buffer.Lengths.Select(_ => Length())],
            },
            Scalar when _lessons.MixedCells.Contains(new Site(cell.Key, typeof(Buffer))) =>
                new Buffer(cell.Type, null, Columns(cell.Type.ElementType()!), [Length()]),
            Scalar when _lessons.MixedCells.Contains(new Site(cell.Key, typeof(Handle))) =>
                new Handle(cell.Type, Variable(DataType.Int32, cell.Name)) { Born = int.MaxValue },
            Handle handle => new Handle(isMixed ? cell.Type : value.Type, Variable(DataType.Int32, cell.Name)) { Born = handle.Born },
            Scalar when isMixed || (cell.Type.IsValueType && !cell.Type.IsSpan()) =>
                new Scalar(cell.Type, Variable(TypeOf(cell.Type), cell.Name)),
            Scalar scalar => scalar with { Operand = Variable(TypeOf(value.Type), cell.Name) },
            Instance instance when isMixed => instance with { State = NewState(instance.Type, instance.State.Class, cell.Key, cell.Name) },
            _ => value,
        };

        Operand[] Columns(ITypeSymbol element) => [.. Layouts.Leaves(element).Select(leaf => Variable(ColumnType(leaf), cell.Name))];

        Operand Length() => Variable(DataType.Int32, cell.Name + "Length");

        Local Variable(DataType type, string? hint)
        {
            var variable = Local.Variable(type, hint);
            cell.Declaration?.Add(new Store(variable, Constant.Default(type)));
            return variable;
        }
    }

    private void StoreIn(Cell cell, Value value)
    {
        switch (cell.Shape)
        {
            case Scalar shape:
                _code.Store((Local)shape.Operand, OperandOf(Exactly(value, shape.Type)));
                break;
            case Buffer shape:
                cell.Shape = shape with { Born = Math.Min(shape.Born, (value as Buffer)?.Born ?? shape.Born) };

                // Nothing changes the user's data during an evaluation, so a copy serves as well.
                var buffer = value as Buffer ?? (value is Scalar { Operand: Constant } ? null : CopyOf(value, shape.Type, site: null));
                var sources = buffer?.Columns.Concat(buffer.Lengths).ToList();
                foreach (var (variable, i) in shape.Columns.Concat(shape.Lengths).Select((variable, i) => (variable, i)))
                {
                    _code.Store((Local)variable, sources?[i] ?? Constant.Default(variable.Type));
                }

                break;
            case Handle shape:
                cell.Shape = shape with { Born = Math.Min(shape.Born, (value as Handle)?.Born ?? shape.Born) };
                _code.Store((Local)shape.Number, (value as Handle)?.Number ?? Constant.Of(0));
                break;
            case Instance shape when cell.HoldsCopies:
                Freeze(((Instance)value).State);
                CopyFields(((Instance)value).State, shape.State);
                break;
        }
    }

    private Exception Mismatch(Cell cell, Value value)
    {
        var refusal = new Refusal(Reasons.MixedVariable(cell.Type.ShortName())) { WayOut = (value as Made)?.Site ?? (cell.Shape as Made)?.Site };
        return (value as Instance ?? cell.Shape as Instance) is { } instance
            ? PoolOr(instance.Type, instance.State.Class, refusal)
            : refusal;
    }
}
