using static FastMeta.Generators.Model.Gaps;

namespace FastMeta.Generators.Lifting;

// Scalar code inside a kernel: once if its operands are uniform, and otherwise once for each active lane.
internal sealed partial class BodyLifter
{
    /// <summary>A scalar expression that has no side effect, but may throw.</summary>
    private Value Apply(ITypeSymbol type, IReadOnlyList<Value> operands, Func<IReadOnlyList<Value>, string> spell, Rank rank = Rank.Primary) =>
        RunScalar(operands, scalars => [Uniform(type, spell(scalars), rank)])[0];

    /// <param name="code">Takes the operands as scalars, may emit statements, and gives scalar results.</param>
    private IReadOnlyList<Value> RunScalar(IReadOnlyList<Value> operands, Func<IReadOnlyList<Value>, IReadOnlyList<Value>> code)
    {
        _risks++;
        if (operands.All(operand => operand.IsUniform))
        {
            return code([.. operands.Select(Assemble)]);
        }

        string lane = _names.Local("lane");
        var shared = operands.Select(operand => operand.IsUniform ? Share(Assemble(operand)) : Share(operand)).ToList();
        var copies = shared.Select(operand => operand.Form == Form.Buffer ? ScalarCopy(operand) : null).ToList();
        var boxes = new List<Value>();
        var body = Capture(() =>
        {
            var scalars = shared.Select((operand, i) => copies[i] is { } copy
                ? copy.Spelled($"{Lanes}.ReadLane({operand.Parts[0].Text}, {lane}, {copy.Text})")
                : Assemble(operand.Map(leaf => InLane(leaf, lane))));
            boxes.AddRange(code([.. scalars]).Select(result => Box(result, lane)));
            foreach (var (operand, copy) in shared.Zip(copies, (operand, copy) => (operand, copy)).Where(pair => pair.copy is not null && pair.operand.Parts[0].Form == Form.Column))
            {
                _method.Writes = true;
                Emit($"{Lanes}.WriteLane({copy!.Text}, {lane}, {operand.Parts[0].Text});");
            }
        });
        foreach (var box in boxes.SelectMany(result => result.Leaves))
        {
            Emit($"{(box.Type.IsBoxed() ? TypeOf(box) : $"{InKernels}Boxes<{box.Type.LaneElement()}>")} {box.Text} = default;");
        }

        EmitBlock($"foreach (int {lane} in {Lanes}.Active({MaskOrAll}))", body);
        return [.. boxes.Select(result => result.Map(box => box.Type.IsBoxed() ? box : box.Spelled($"{Lanes}.Load{Width}({box.Text})")))];
    }

    /// <summary>Room for one lane of a buffer that goes to a library.</summary>
    private Value ScalarCopy(Value buffer)
    {
        if (!buffer.Type.IsSpan() || buffer.Parts[0].Type.SpecialType != SpecialType.System_Double)
        {
            throw new Refusal("it hands scratch space or the candidate to a library as something other than a span of doubles. Write the call as a loop.");
        }

        _takings++;
        var span = new Value(SpanOf(Double), Form.Uniform);
        return Temporary(span, "oneLane", span.Spelled($"{Scratch}.Take<double>({LengthOf(buffer).Text})"));
    }

    private Value InLane(Value leaf, string lane) => leaf.Form switch
    {
        Form.Uniform => leaf,
        Form.Coordinate => Uniform(leaf.Type, $"{leaf.Text} + {lane}", Rank.Sum),
        Form.Lanes when leaf.Type.IsBoxed() || leaf.Type.SpecialType is SpecialType.System_Double or SpecialType.System_Int64 => Uniform(leaf.Type, $"{leaf.Atom}[{lane}]"),
        Form.Lanes when leaf.Type.LaneKind() == LaneKind.Bool => Uniform(leaf.Type, $"{Lanes}.IsSet({leaf.Atom}[{lane}])"),
        Form.Lanes => Uniform(leaf.Type, $"({Access.Name(leaf.Type)}){leaf.Atom}[{lane}]", Rank.Unary),
        _ => throw new Refusal("it hands a struct that holds scratch space to code that has no SIMD form. Pass its numbers."),
    };

    /// <summary>Stores one lane's result, and names the boxes that collect all of them.</summary>
    private Value Box(Value result, string lane)
    {
        var boxes = Name(Shapes.Varying(result), "each", Life.Fixed);
        Fill(boxes, result);
        return boxes;

        void Fill(Value box, Value scalar)
        {
            if (box.Form == Form.Fields)
            {
                box.Parts.Zip(Split(scalar).Parts, (part, field) => (part, field)).ToList().ForEach(pair => Fill(pair.part, pair.field));
                return;
            }

            Emit($"{box.Text}[{lane}] = {(scalar.Type.IsInteger() ? AsLong(scalar) : scalar.Type.LaneKind() == LaneKind.Bool ? $"{Lanes}.Flag({scalar.Text})" : scalar.Text)};");
        }
    }
}
