namespace FastMeta.Generators.Binding;

// Objects and arrays that cannot be dissolved, because the evaluation keeps them in a collection or chooses among them as it runs.
// Each is known by a number, with 0 for null. The fields of such objects are columns in scratch space, with a row for each number.
internal sealed partial class Binder
{
    private const string ClassColumn = "<class>";

    private readonly Dictionary<(ITypeSymbol? Owner, string Field, int Leaf), Shelf> _columns = [];

    private bool MayPool => _around.Kind == KernelKind.Objective && _lessons.MayPool;

    /// <summary>The type of the column for one leaf of an element.</summary>
    private DataType ColumnType(ITypeSymbol leaf) =>
        DataType.MemoryOf(_lessons.NumberedTypes.Contains(leaf) ? DataType.Int32 : TypeOf(leaf));

    /// <summary>Learns that the objects of a class must be pooled; if they may not be, it gives the refusal.</summary>
    private Exception PoolOr(ITypeSymbol type, INamedTypeSymbol @class, Refusal refusal)
    {
        if (!MayPool)
        {
            return refusal;
        }

        _lessons.Pooled.Add((type, @class));
        return new Rebind();
    }

    private int NumberOfClass(INamedTypeSymbol @class) => _lessons.Pooled.FindIndex(pooled => pooled.Class.Same(@class));

    /// <summary>A new object with cleared fields.</summary>
    private Made NewObject(ITypeSymbol type, INamedTypeSymbol @class, Site site)
    {
        var origin = _frame.IsModel ? LibraryCall : site;
        Made made = NumberOfClass(@class) < 0
            ? new Instance(type, origin, NewState(type, @class, site, null))
            : new Handle(type, _code.Let(OpCode.NewObject, DataType.Int32, _scratch)) { Born = _timeline.Now() };
        foreach (var member in MembersOf(@class))
        {
            Write(MemberOf(made, member), Default(member.Type));
        }

        if (made is Handle handle && _lessons.Pooled.Count > 1)
        {
            Write(ClassOf(handle), Integer(NumberOfClass(@class)));
        }

        return made;
    }

    private ElementPlace ClassOf(Handle handle) => PooledMember(handle, new ObjectMember(null, ClassColumn, Int32));

    /// <summary>Null is in no row, so using it throws.</summary>
    private ElementPlace PooledMember(Handle handle, ObjectMember member)
    {
        var columns = Layouts.Leaves(member.Type).Select((leaf, i) =>
            new Op(
                OpCode.PoolColumn,
                ColumnType(leaf),
                [_scratch],
                _columns.GetOrAdd((member.Owner, member.Name, i), () => new Shelf(_columns.Count))));
        return new ElementPlace(member.Type, [.. columns], _code.Apply(OpCode.Subtract, handle.Number, Constant.Of(1)), handle.Born);
    }

    /// <summary>A column of the pool moves as the pool grows, so it is fetched for each use.</summary>
    private Operand Fetch(Operand column) => column is Op pending ? _code.Let(pending) : column;

    private List<INamedTypeSymbol> ClassesOf(Handle handle) => handle.Class is { } exact
        ? [exact]
        : [.. _lessons.Pooled.Where(pooled => IsA(pooled.Type, handle.Type) || IsA(pooled.Class, handle.Type))
            .Select(pooled => pooled.Class)];

    private bool IsA(ITypeSymbol type, ITypeSymbol general) =>
        Sources.Compilation.ClassifyCommonConversion(type, general) is { IsIdentity: true } or { IsImplicit: true, IsReference: true };

    /// <summary>The exact class of an object that the evaluation made; null if it is not known.</summary>
    private INamedTypeSymbol? ExactClassOf(Value? value) => value switch
    {
        Instance instance => instance.State.Class,
        Handle handle when ClassesOf(handle) is [var only] => only,
        _ => null,
    };

    /// <summary>Binds a call once for each class that a pooled object could have.</summary>
    private Value ForEachClass(Handle handle, ITypeSymbol result, Site site, Func<Handle, Site, Value> call)
    {
        var actual = Read(ClassOf(handle));
        var cases = ClassesOf(handle).Select(@class => new Case(
            () => Binary(OpCode.Equal, actual, Integer(NumberOfClass(@class))),
            () => call(handle with { Class = @class }, new Site(site, @class))));
        return FirstOf([.. cases], result, site, otherwise: "Fault");
    }

    /// <summary>What a column holds for one leaf of a value.</summary>
    private Operand ToColumn(Value value, ITypeSymbol leaf)
    {
        if (value is Instance instance)
        {
            throw PoolOr(
                instance.Type, instance.State.Class, new Refusal(Reasons.ObjectEscapes(value.Type.Name)) { WayOut = instance.Site });
        }

        if (!_lessons.NumberedTypes.Contains(leaf))
        {
            bool canNumber = value is Handle
                || (value is Buffer { Columns: [{ Type.Element.IsPrimitive: true }], Lengths.Count: 1 } && value.Type.Same(leaf));
            return canNumber && MayPool && _lessons.NumberedTypes.Add(leaf) ? throw new Rebind() : OperandOf(Exactly(value, leaf));
        }

        return value switch
        {
            Scalar { Operand: Constant { Value: null } } => Constant.Of(0),
            Handle handle when leaf is not IArrayTypeSymbol => handle.Number,
            Buffer { Columns: [var only] } when value.Type.Same(leaf) =>
                _code.Let(new Op(OpCode.Remember, DataType.Int32, [_scratch, only], new Shelf(only.Type))),
            _ => throw new Refusal(Reasons.MixedVariable(leaf.ShortName())),
        };
    }

    private Value FromColumn(Operand held, ITypeSymbol leaf)
    {
        if (!_lessons.NumberedTypes.Contains(leaf))
        {
            return new Scalar(leaf, held);
        }

        if (leaf is not IArrayTypeSymbol array)
        {
            return new Handle(leaf, held);
        }

        var type = ColumnType(Layouts.Leaves(array.ElementType).Single());
        var memory = _code.Let(new Op(OpCode.Recall, type, [_scratch, held], new Shelf(type)));
        return new Buffer(leaf, null, [memory], [_code.Let(OpCode.Length, DataType.Int32, memory)]);
    }
}
