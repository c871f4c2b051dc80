namespace FastMeta.Generators.Binding;

// Working arrays that outlive an evaluation. Each candidate gets its own in scratch space, with a flag for each element that it has
// written. Reading any other makes the kernel give up, unless the user has promised that no evaluation depends on the one before.
internal sealed partial class Binder
{
    private readonly List<Scalar> _keptArrays = [];

    /// <summary>The route to the array that a table is, or is a view of; null if a kernel could not keep it.</summary>
    private Route? RouteToKeep(Value table)
    {
        var route = (table as Scalar)?.Route;
        var type = route?.Member?.VariableType();
        return MayKeep && type is IArrayTypeSymbol array && array.ElementType.IsPrimitive() ? route : null;
    }

    private FixedPlace KeepArray(ISymbol member, Scalar array)
    {
        var type = (IArrayTypeSymbol)array.Type;
        If(IsNull(array), GiveUp);
        GiveUpIfKept(array);
        _keptArrays.Add(array);

        var elements = ElementsOf(array, type);
        var lengths = Enumerable.Range(0, type.Rank)
            .Select(axis => Run(Trivial($"{Snippet.Hole(0)}.GetLength({axis})") with { MayThrow = true }, Int32, [array]));
        var own = Allocate(type, [.. lengths], site: null);
        var flags = Allocate(Sources.Compilation.CreateArrayTypeSymbol(Bool), [new Scalar(Int32, SizeOf(own))], site: null);
        if (IsPromised(member))
        {
            CopyInto(own, Constant.Of(0), elements);
        }

        _commits.Add(() => Count(SizeOf(own), index =>
        {
            var before = Read(ElementOf(elements, [new Scalar(Int32, index)], type.ElementType));
            var last = LastWritten(Read(new ElementPlace(flags, index)), Read(new ElementPlace(own, index)), before);
            var write = new Snippet($"{Snippet.Hole(0)}[{Snippet.Hole(1)}] = {HoleFor(last, 2)}", Cost: 1)
            {
                IsStatement = true,
                HasEffect = true,
            };
            _code.Do(new Op(OpCode.Snippet, DataType.Void, [OperandOf(elements), index, OperandOf(last)], write));
        }));
        var kept = own with { Columns = [own.Columns[0], flags.Columns[0]], Kept = new KeptArray(member, IsPromised(member)) };
        return new FixedPlace(kept, SourceName(member.Name));
    }

    /// <summary>The elements of an array of any rank, in one line.</summary>
    private Value ElementsOf(Scalar array, IArrayTypeSymbol type)
    {
        var span = Sources.Compilation.GetTypeByMetadataName("System.Span`1")!.Construct(type.ElementType);
        string template = $"global::FastMeta.Kernels.Lanes.ElementsOf<{Access.Name(type.ElementType)}>({Snippet.Hole(0)})";
        return type.Rank == 1 ? array : Run(new Snippet(template, Cost: 2), span, [array]);
    }

    private void RequireWritten(ElementPlace element)
    {
        if (element.Kept is not { IsPromised: false } kept)
        {
            return;
        }

        if (!kept.HasWrites)
        {
            throw new Refusal(Carried(kept.Member));
        }

        If(Not(new Scalar(Bool, _code.Let(OpCode.Load, DataType.Bool, element.Columns[1], element.Index))), GiveUp);
    }

    private void NoteWritten(ElementPlace element)
    {
        if (element.Kept is { } kept)
        {
            kept.HasWrites = true;
            _code.Do(OpCode.Write, element.Columns[1], element.Index, Constant.Of(true));
        }
    }

    /// <summary>Under a second name, a kept array would be read where the kernel has written only its own.</summary>
    private void GiveUpIfKept(Value value)
    {
        foreach (var array in _keptArrays.Where(array => value is Scalar && IsA(array.Type, value.Type)))
        {
            If(Run(Trivial($"(object){Snippet.Hole(0)} == (object){Snippet.Hole(1)}"), Bool, [array, value]), GiveUp);
        }
    }

    /// <summary>Whether an object of the type could show the elements of an array, as a <c>Memory</c> does.</summary>
    private bool MayWrapArray(ITypeSymbol type) => type switch
    {
        { SpecialType: SpecialType.System_String } => false,
        _ when Layouts.Leaves(type).All(TypeFacts.IsPrimitive) => false,
        IArrayTypeSymbol array => MayWrapArray(array.ElementType),
        INamedTypeSymbol own when type.IsSpan() || type.IsList() || type.Is("System.Collections.Generic.Dictionary") =>
            own.TypeArguments.Any(MayWrapArray),
        _ => true,
    };
}
