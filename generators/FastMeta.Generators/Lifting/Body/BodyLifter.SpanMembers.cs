using FastMeta.Generators.Finding;
using Microsoft.CodeAnalysis.Operations;
using Op = Microsoft.CodeAnalysis.Operations.BinaryOperatorKind;

namespace FastMeta.Generators.Lifting;

// The library's methods on spans and arrays, applied to the candidate and to scratch space.
internal sealed partial class BodyLifter
{
    /// <summary>Null if the call is not one of them.</summary>
    private Value? BufferOperation(IMethodSymbol method, Value? receiver, List<Value> arguments, IOperation site)
    {
        List<Value> all = receiver is null ? arguments : [receiver, .. arguments];
        if (all.Count == 0 || Sources.Declares(method) || !IsCollectionLibrary(method.ContainingType))
        {
            return null;
        }

        var first = all[0];
        if (first.Form != Form.Buffer)
        {
            return OperationOnData(method, all, site);
        }

        all[0] = first = Share(first);
        return (method.Name, all.Count) switch
        {
            ("get_Length" or "get_Count" or "Count", 1) => LengthOf(first),
            ("get_IsEmpty", 1) => Binary(Op.Equals, LengthOf(first), Integer(0), Bool),
            ("GetLength", 2) when all[1].Constant is int axis && axis >= 0 && axis < Math.Max(1, first.Parts.Count - 1) => first.Parts.Count == 1 ? LengthOf(first) : first.Parts[axis + 1],
            ("AsSpan" or "op_Implicit", 1) => Convert(first, method.ReturnType),
            (".ctor", 1) when method.ContainingType.IsSpan() => Convert(first, method.ContainingType),
            ("Slice" or "AsSpan", 2 or 3) when all[1].Type.Same(Int32) => Convert(Slice(first, all[1], all.ElementAtOrDefault(2)), method.ReturnType),
            ("ToArray", 1) => CopyOf(first, method.ReturnType),
            ("Clone", 1) => CopyOf(first, first.Type),
            ("Clear", 1) when !first.Type.Name.StartsWith("I", StringComparison.Ordinal) => Fill(first, Default(first.Parts[0].Type)),
            ("Clear", 3) => Fill(Slice(first, all[1], all[2]), Default(first.Parts[0].Type)),
            ("Fill", 2) => Fill(first, all[1]),
            ("Fill", 4) => Fill(Slice(first, all[2], all[3]), all[1]),
            ("Sum" or "Average" or "Min" or "Max", 1) when first.Parts[0].Type.IsDouble() => Reduce(method.Name, first, site),
            ("Sort", 1) when method.ReturnsVoid && first.Parts.Count == 1 && first.Parts[0].Type.IsDouble() => Sort(first),
            ("Sort" or "Reverse", 1) when method.ReturnsVoid && first.Parts.Count == 1 => Rearrange(method.Name, first),
            _ => CopyOperation(method.Name, all),
        };
    }

    private static bool IsCollectionLibrary(ITypeSymbol type) => IsTable(type) || type.Path()
        is "System.Array" or "System.MemoryExtensions" or "System.Linq.Enumerable" or "System.Collections.Generic.ICollection";

    /// <summary>A copy of the user's data is scratch space, since the next thing to happen is that the candidate changes it.</summary>
    private Value? OperationOnData(IMethodSymbol method, List<Value> all, IOperation site)
    {
        // Array's methods see their argument as an Array, and Enumerable's as a sequence.
        var source = site is IInvocationOperation call ? call.Instance ?? call.Arguments[0].Value : null;
        var type = source is null ? all[0].Type : Types[(source is IConversionOperation { IsImplicit: true } widened ? widened.Operand : source).Type ?? all[0].Type];
        if (!all[0].IsUniform || !HasIndexer(type))
        {
            return null;
        }

        var copied = method.Name == "ToArray" ? method.ReturnType : method.Name == "Clone" ? type : null;
        return copied is not null && Shapes.FitsBuffer(copied.ElementType()!) ? CopyOf(Convert(all[0], type), copied)
            : all.Any(value => value.Form == Form.Buffer) && type.ElementType() is not null ? CopyOperation(method.Name, [Convert(all[0], type), .. all.Skip(1)])
            : null;
    }

    private Value? CopyOperation(string name, List<Value> all) => (name, all.Count) switch
    {
        ("CopyTo", 2) => CopyElements(all[0], all[1]),
        ("CopyTo", 3) when all[1].Form == Form.Buffer => CopyElements(all[0], Slice(all[1], Convert(all[2], Int32), null)),
        ("Copy", 3) => CopyElements(Slice(all[0], Integer(0), Convert(all[2], Int32)), all[1]),
        ("Copy", 5) when all[2].Form == Form.Buffer => CopyElements(Slice(all[0], Convert(all[1], Int32), Convert(all[4], Int32)), Slice(all[2], Convert(all[3], Int32), null)),
        _ => null,
    };

    private Value Fill(Value buffer, Value value)
    {
        value = Snapshot(value);
        Repeat(LengthOf(buffer), k => Store(Element(buffer, k), value));
        return Nothing;
    }

    /// <summary>As Enumerable does it: Max passes over NaN, and Min returns it.</summary>
    private Value Reduce(string name, Value buffer, IOperation site)
    {
        // A mean needs a first element, and adds it to +0 like any sum.
        var start = name == "Sum" ? Spread(Number(0)) : ElementAt(buffer, Integer(0));
        var total = Declare((site, name), name.ToLowerInvariant(), Double, name == "Average" ? Binary(Op.Add, Number(0), start, Double) : start);
        Repeat(LengthOf(buffer), first: name == "Sum" ? 0 : 1, body: k =>
        {
            var (best, next) = (Read(total), Share(ElementAt(buffer, k), "next"));
            Value Replace(Op better, Value suspect) =>
                Select(Binary(Op.Or, Binary(better, next, best, Bool), Binary(Op.NotEquals, suspect, suspect, Bool), Bool).Text, next, best);
            Store(total, name == "Max" ? Replace(Op.GreaterThan, best) : name == "Min" ? Replace(Op.LessThan, next) : Binary(Op.Add, best, next, Double));
        });
        return name == "Average" ? Binary(Op.Divide, Read(total), Convert(LengthOf(buffer), Double), Double) : Read(total);
    }

    private Value Sort(Value buffer)
    {
        EmitBlock($"if (!{Model.Gaps.Lanes}.TrySort({buffer.Parts[0].Text}, {MaskOrAll}))", Capture(() => Rearrange("Sort", buffer)));
        return Nothing;
    }

    private Value Rearrange(string name, Value buffer)
    {
        var span = SpanOf(buffer.Parts[0].Type);
        RunScalar([Convert(buffer, span)], scalars =>
        {
            Emit($"global::System.MemoryExtensions.{name}({scalars[0].Text});");
            return [];
        });
        return Nothing;
    }
}
