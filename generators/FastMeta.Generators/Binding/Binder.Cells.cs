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

    private static string JoinNames(string? owner, string field) => owner is null ? LocalName(field) : $"{owner}_{SourceName(field).TrimStart('_')}";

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
            throw _lessons.MixedCells.Add(cell.Key) ? new Rebind() : Mismatch(cell, value);
        }

        StoreIn(cell, value);
    }

    private bool Fits(Cell cell, Value value) => (cell.Shape, value) switch
    {
        (Scalar shape, Scalar) => shape.Type.Same(value.Type) || shape.Type.Same(cell.Type),
        (Buffer shape, Buffer buffer) => shape.ElementType.Same(buffer.ElementType) && shape.Lengths.Count == buffer.Lengths.Count,
        (Buffer, Scalar foreign) => cell.Type.IsReadOnlySpan() || (cell.Type.IsSpan() && foreign.Operand is Constant),
        (Instance shape, Instance instance) => cell.HoldsCopies ? shape.State.Class.Same(instance.State.Class) : shape.State == instance.State,
        _ => ReferenceEquals(cell.Shape, value),
    };

    /// <summary>Chooses the variables that hold a cell.</summary>
    private void Reshape(Cell cell, Value value)
    {
        bool isMixed = _lessons.MixedCells.Contains(cell.Key);
        cell.HoldsCopies = isMixed && value is Instance;
        cell.Shape = value switch
        {
            Buffer buffer => buffer with { Columns = Columns(buffer.ElementType), Lengths = [.. buffer.Lengths.Select(_ => Length())] },
            Scalar when isMixed && cell.Type.IsSpan() => new Buffer(cell.Type, null, Columns(cell.Type.ElementType()!), [Length()]),
            Scalar when isMixed || cell.Type.IsValueType => new Scalar(cell.Type, Variable(TypeOf(cell.Type), cell.Name)),
            Scalar scalar => scalar with { Operand = Variable(TypeOf(value.Type), cell.Name) },
            Instance instance when isMixed => instance with { State = NewState(instance.State.Class, cell.Key, cell.Name) },
            _ => value,
        };

        Operand[] Columns(ITypeSymbol element) => [.. Layouts.Leaves(element).Select(leaf => Variable(DataType.MemoryOf(TypeOf(leaf)), cell.Name))];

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
            case Instance shape when cell.HoldsCopies:
                Freeze(((Instance)value).State);
                CopyFields(((Instance)value).State, shape.State);
                break;
        }
    }

    private static Refusal Mismatch(Cell cell, Value value)
    {
        string reason = value is Buffer || cell.Shape is Buffer
            ? "one variable holds scratch space at times, and other memory or null at others. Use two variables."
            : $"one variable holds a '{cell.Type.Name}' that the evaluation made at times, and a different kind or null at others. Use two variables.";
        return new(reason) { WayOut = (value as Made)?.Site ?? (cell.Shape as Made)?.Site };
    }
}
