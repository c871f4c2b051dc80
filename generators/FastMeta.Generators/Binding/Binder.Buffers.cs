using Microsoft.CodeAnalysis.Operations;

namespace FastMeta.Generators.Binding;

// New arrays and spans. They come from the kernel's scratch space, so that an evaluation allocates nothing.
internal sealed partial class Binder
{
    /// <summary>Whether a new array can be scratch space.</summary>
    private bool CanOwn(ITypeSymbol element, IOperation creation) => FitsBuffer(element) && !StandsAsItIs(SiteOf(creation));

    private bool FitsBuffer(ITypeSymbol element) =>
        Layouts.Leaves(element).Any() && (MayPool || Layouts.Leaves(element).All(TypeFacts.IsPrimitive));

    private Buffer Allocate(ITypeSymbol type, IReadOnlyList<Value> lengths, Site? site)
    {
        Operand[] sizes = [.. lengths.Select(length => OperandOf(Convert(length, Int32, isChecked: true)))];
        var count = sizes.Aggregate(Product);
        var columns = Layouts.Leaves(type.ElementType()!).Select(leaf => _code.Let(OpCode.Allocate, ColumnType(leaf), _scratch, count));
        return new Buffer(type, _frame.IsModel ? LibraryCall : site, [.. columns], sizes) { Born = _timeline.Now() };
    }

    private Operand Product(Operand rows, Operand columns)
    {
        var product = _code.Apply(
            OpCode.Multiply, _code.Let(OpCode.Convert, DataType.Int64, rows), _code.Let(OpCode.Convert, DataType.Int64, columns));
        var isNegative = _code.Apply(OpCode.Less, _code.Apply(OpCode.Or, rows, columns), Constant.Of(0));
        var isHuge = _code.Apply(OpCode.Greater, product, new Constant(DataType.Int64, (long)int.MaxValue));
        _code.If(_code.Apply(OpCode.Or, isNegative, isHuge), () => Throw("Overflow"));
        return _code.Apply(OpCode.Multiply, rows, columns);
    }

    private Buffer Filled(ITypeSymbol type, IReadOnlyList<Value> lengths, IEnumerable<IOperation> elements, IOperation creation)
    {
        var buffer = Allocate(type, lengths, SiteOf(creation));
        foreach (var (element, i) in elements.Select((element, i) => (element, i)))
        {
            Write(new ElementPlace(buffer, Constant.Of(i)), Bind(element));
        }

        return buffer;
    }

    private Value BindArrayCreation(IArrayCreationOperation creation)
    {
        var type = (IArrayTypeSymbol)Types[creation.Type!];
        var elements = creation.Initializer is null ? [] : ElementsOf(creation.Initializer);
        if (CanOwn(type.ElementType, creation) || _frame.IsModel)
        {
            return Filled(type, BindAll(creation.DimensionSizes), elements, creation);
        }

        if (creation.Initializer is null)
        {
            throw UnfitArray(type);
        }

        int holes = 0;
        return RealCollection($"new {Access.Name(type)} {Braces(creation.Initializer)}", type, elements);

        string Braces(IOperation element) => element is IArrayInitializerOperation row
            ? $"{{ {string.Join(", ", row.ElementValues.Select(Braces))} }}"
            : HoleFor(type.ElementType, holes++);
    }

    private static IEnumerable<IOperation> ElementsOf(IArrayInitializerOperation initializer) =>
        initializer.ElementValues.SelectMany(element => element is IArrayInitializerOperation row ? ElementsOf(row) : [element]);

    private static Refusal UnfitArray(ITypeSymbol type) => new(Reasons.UnfitArray(type.ShortName()));

    /// <summary>A collection on the heap, which serves all lanes.</summary>
    private Value RealCollection(string template, ITypeSymbol type, IEnumerable<IOperation> elements)
    {
        var values = BindAll(elements);
        var snippet = new Snippet(template, Snippet.CallCost)
        {
            MayThrow = false,
            Traits = Traits.Allocates,
            IfVarying = new(values.Select(_ => UnfitArray(type).Message)),
        };
        return Run(snippet, type, values);
    }

    /// <summary>The compiler describes a stackalloc only by its children: the count, then any elements.</summary>
    private Buffer BindStackAlloc(IOperation allocation, ITypeSymbol type)
    {
        var children = allocation.ChildOperations.ToList();
        return type.IsSpan() && CanOwn(type.ElementType()!, allocation)
            ? Filled(type, [Bind(children[0])], children.Skip(1), allocation)
            : throw UnfitArray(type);
    }

    private Value BindCollectionExpression(ICollectionExpressionOperation collection)
    {
        var type = Types[collection.Type!];
        var items = collection.Elements;
        bool spreads = items.Any(item => item is ISpreadOperation);
        bool isGrowable = type.IsList() || type.Name is "IList" or "ICollection";
        if (type.ElementType() is not { } element || isGrowable || !CanOwn(element, collection))
        {
            string list = string.Join(", ", items.Select((item, i) => HoleFor(Types[item.Type ?? type], i)));
            return BindModelCollection(collection, type)
                ?? (spreads ? Copy(collection) : RealCollection($"({Access.Name(type)})[{list}]", type, items));
        }

        // The compiler keeps constants in the assembly's data, so this span may go anywhere.
        if (type.IsReadOnlySpan() && element.IsPrimitive() && items.All(item => item.ConstantValue.HasValue))
        {
            string list = string.Join(
                ", ", items.Select(item => $"({Access.Name(element)})({Printing.Literals.Spell(item.ConstantValue.Value!)})"));
            return Run(Trivial($"({Access.Name(type)})[{list}]"), type, []);
        }

        var array = Sources.Compilation.CreateArrayTypeSymbol(element);
        return Convert(spreads ? Concatenate(collection, array) : Filled(array, [Integer(items.Length)], items, collection), type);
    }

    private Buffer Concatenate(ICollectionExpressionOperation collection, ITypeSymbol type)
    {
        var pieces = collection.Elements
            .Select(item => item is ISpreadOperation spread
                ? CopyOf(Bind(spread.Operand), type, SiteOf(collection))
                : Filled(type, [Integer(1)], [item], collection))
            .ToList();
        var total = pieces.Select(SizeOf).Aggregate((sum, length) => _code.Apply(OpCode.Add, sum, length));
        var whole = Allocate(type, [new Scalar(Int32, total)], SiteOf(collection));
        Operand start = Constant.Of(0);
        foreach (var piece in pieces)
        {
            CopyInto(whole, start, piece);
            start = _code.Apply(OpCode.Add, start, SizeOf(piece));
        }

        return whole;
    }

    /// <summary>A new buffer with the elements of a collection.</summary>
    private Buffer CopyOf(Value source, ITypeSymbol type, Site? site)
    {
        if (source is not Buffer && !(source is Scalar && source.Type.IsIndexable()))
        {
            source = CallModel("System.Linq.Enumerable", "ToArray", [source], site ?? new Site(_frame.Site, type));
        }

        var lengths = (source as Buffer)?.Lengths ?? [LengthOf(source)];
        var copy = Allocate(type, [.. lengths.Select(length => new Scalar(Int32, length))], site);
        CopyInto(copy, Constant.Of(0), source);
        return copy;
    }

    private void CopyInto(Buffer destination, Operand start, Value source) => Count(LengthOf(source), index =>
    {
        var element = source is Buffer buffer
            ? new ElementPlace(buffer, index)
            : ElementOf(source, [new Scalar(Int32, index)], source.Type.ElementType()!);
        Write(new ElementPlace(destination, _code.Apply(OpCode.Add, start, index)), Read(element));
    });

    /// <summary>Math.NET's <c>Vector&lt;double&gt;.Build.Dense(array)</c>, which shares the array, or <c>DenseOfArray</c>, which copies it. Null for any other call.</summary>
    private Buffer? BindMathNetVector(IInvocationOperation call)
    {
        bool isBuilder = call is { TargetMethod.Name: "Dense" or "DenseOfArray", Instance: IMemberReferenceOperation { Member.Name: "Build" } };
        bool buildsFromArray = isBuilder && call.Arguments is [{ Value.Type: IArrayTypeSymbol }];
        if (!buildsFromArray || !call.Type!.IsMathNetVector() || StandsAsItIs(SiteOf(call)))
        {
            return null;
        }

        var numbers = Bind(call.Arguments[0].Value);
        var shared = call.TargetMethod.Name == "Dense"
            ? numbers as Buffer ?? throw new Refusal(Reasons.NoForm) { WayOut = SiteOf(call) }
            : null;
        return (shared ?? CopyOf(numbers, numbers.Type, site: null)) with { Type = Types[call.Type!], Site = SiteOf(call) };
    }

    /// <summary>The members of spans and arrays that the models are built on. Null for any other.</summary>
    private Value? BufferMember(IMethodSymbol method, IReadOnlyList<Value> values, Site site)
    {
        var owner = method.ContainingType;
        bool isCollection = owner.ElementType() is not null
            || owner.Path() is "System.Array" or "System.MemoryExtensions" or "FastMeta.Library.Buffers";
        if (!isCollection || values.Count == 0)
        {
            return null;
        }

        if (method.Name == "MayOverlap")
        {
            return values is [Buffer first, Buffer second]
                ? new Scalar(Bool, _code.Let(OpCode.MayOverlap, DataType.Bool, first.Columns[0], second.Columns[0]))
                : Truth(false);
        }

        if (values[0] is not Buffer buffer)
        {
            return DataMember(method, values[0], site);
        }

        return (method.Name, values.Count) switch
        {
            ("get_Length" or "get_Count", 1) => new Scalar(Int32, SizeOf(buffer)),
            ("At", 2) when owner.IsMathNetVector() => Read(new ElementPlace(buffer, OperandOf(values[1]))),
            ("get_Rank", 1) => Integer(buffer.Lengths.Count),
            ("GetLength", 2) when OperandOf(values[1]) is Constant { Value: long axis } && axis >= 0 && axis < buffer.Lengths.Count =>
                new Scalar(Int32, buffer.Lengths[(int)axis]),
            ("AsSpan" or "op_Implicit", 1) when method.ReturnType.IsSpan() => Convert(buffer, method.ReturnType),
            (".ctor", 1) when owner.IsSpan() => Convert(buffer, owner),
            ("Slice" or "AsSpan", 2 or 3) when values[1].Type.IsInt32() =>
                Convert(Slice(buffer, values[1], values.ElementAtOrDefault(2)), method.ReturnType),
            ("ToArray", 1) => CopyOf(buffer, method.ReturnType, site),
            ("Clone", 1) => CopyOf(buffer, buffer.Type, site),
            ("Sort", 1) when buffer.ElementType.IsDouble() && buffer.Lengths.Count == 1 => Sort(buffer),
            _ => null,
        };
    }

    /// <summary>A copy of the user's data is scratch space, since the next thing to happen is that the candidate changes it.</summary>
    private Value? DataMember(IMethodSymbol method, Value data, Site site)
    {
        if (data is not Scalar || !data.Type.IsIndexable())
        {
            return null;
        }

        bool fits = FitsBuffer(data.Type.ElementType()!) && !StandsAsItIs(site);
        return method.Name switch
        {
            "get_Length" or "get_Count" => new Scalar(Int32, LengthOf(data)),
            "ToArray" when fits => CopyOf(data, method.ReturnType, site),
            "Clone" when fits => CopyOf(data, data.Type, site),
            _ => null,
        };
    }

    private Value Sort(Buffer buffer)
    {
        if (buffer.Kept is not null)
        {
            // Sorting reads and writes every element.
            CopyInto(buffer, Constant.Of(0), buffer);
        }

        _code.Do(OpCode.Sort, buffer.Columns[0], _scratch);
        return Nothing;
    }
}
