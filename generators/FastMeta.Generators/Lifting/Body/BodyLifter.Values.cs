using static FastMeta.Generators.Model.Gaps;

namespace FastMeta.Generators.Lifting;

// Making values, naming them, and changing their shape.
internal sealed partial class BodyLifter
{
    private static Value Uniform(ITypeSymbol type, string text, Rank rank = Rank.Primary) => new(type, Form.Uniform, text, rank);

    private static Value Vector(ITypeSymbol type, string text, Rank rank = Rank.Primary) => new(type, Form.Lanes, text, rank);

    private Value Constant(ITypeSymbol type, object constant)
    {
        string text = Literals.Spell(constant);
        bool typed = type.TypeKind != TypeKind.Enum && (!type.IsBoxed() || constant is string or decimal);
        text = typed ? text : Access.CanName(type) ? $"({Access.Name(type)})({text})" : text;
        return new(type, Form.Uniform, text, text[0] is '-' or '(' ? Rank.Unary : Rank.Primary, Life.Fixed) { Constant = constant };
    }

    private Value Number(double number) => Constant(Double, number);

    private Value Integer(int number) => Constant(Int32, number);

    private Value Truth(bool truth) => Constant(Bool, truth);

    private Value Default(ITypeSymbol type) =>
        new(type, Form.Uniform, Access.CanName(type) ? $"default({Access.Name(type)})" : "default", Life: Life.Fixed) { IsDefault = true };

    /// <summary>The least shape of a type. A struct that generated code cannot name exists only as its fields.</summary>
    private Value Narrowest(ITypeSymbol type) => !Access.CanName(type) && Shapes.IsSplittable(type)
        ? new(type, Form.Fields) { Parts = [.. Shapes.Fields(type).Select(field => Narrowest(field.Type))] }
        : new(type, Form.Uniform);

    private string TypeOf(Value leaf) => leaf.Form switch
    {
        Form.Lanes => leaf.Type.IsBoxed() ? $"{InKernels}Boxes<{Access.Name(leaf.Type)}>" : leaf.Type.VectorName(),
        Form.Column => $"{InSystem}Span<{leaf.Type.VectorName()}>",
        Form.ReadOnlyColumn => $"{InSystem}ReadOnlySpan<{leaf.Type.VectorName()}>",
        _ => Access.Name(leaf.Type),
    };

    /// <summary>Gives each leaf of a shape a fresh name.</summary>
    private Value Name(Value shape, string hint, Life life) => shape.IsLeaf ? shape.Spelled(_names.Local(hint), life: life) : shape with
    {
        IsDefault = false,
        Parts = [.. shape.Parts.Select((part, i) => Name(part, shape.Form == Form.Fields ? $"{hint}_{FieldHint(shape, i)}" : i == 0 ? hint : $"{hint}_length{i - 1}", life))],
    };

    private string FieldHint(Value shape, int index) => Shapes.Fields(shape.Type)[index].Name.Split('>')[0];

    /// <summary>Declares variables of a shape, holding <paramref name="initial"/> if given.</summary>
    private Value Temporary(Value shape, string hint, Value? initial = null)
    {
        var named = Name(shape, hint, Life.Fixed);
        EmitDeclarations(named, initial);
        return named;
    }

    private void EmitDeclarations(Value named, Value? initial)
    {
        var values = initial is null ? null : Reshape(initial, named).Leaves.ToList();
        foreach (var (leaf, i) in named.Leaves.Select((leaf, i) => (leaf, i)))
        {
            Emit($"{TypeOf(leaf)} {leaf.Text} = {values?[i].Text ?? "default"};");
        }
    }

    /// <summary>A value whose text may be used more than once, or not at all.</summary>
    private Value Share(Value value, string hint = "value") => value.Map(leaf => leaf.Life == Life.Computed ? Temporary(leaf, hint, leaf) : leaf);

    /// <summary>A value that later assignments do not change.</summary>
    private Value Snapshot(Value value, string hint = "value") => value.Map(leaf => leaf.Life != Life.Fixed ? Temporary(leaf, hint, leaf) : leaf);

    /// <summary>The same value in a shape that is at least as wide.</summary>
    private Value Reshape(Value value, Value shape)
    {
        if (value.IsDefault && value.IsLeaf && shape.Form is Form.Fields or Form.Buffer && !(shape.Form == Form.Buffer && shape.Type.IsReferenceType))
        {
            return shape.Map(leaf => leaf.Spelled($"default({TypeOf(leaf)})", life: Life.Fixed));
        }

        return shape.Form switch
        {
            Form.Fields when value.IsLeaf && value.Type.IsReferenceType =>
                throw new Refusal($"a '{value.Type.Name}' made from the candidate shares a variable with one that is not. Make the type a struct."),
            Form.Fields => shape with { Parts = [.. Split(value).Parts.Zip(shape.Parts, Reshape)] },
            Form.Buffer when value.Form != Form.Buffer => shape.Type.IsReadOnlySpan()
                ? CopyOf(value, shape.Type)
                : throw new Refusal("one variable holds scratch space at times, and other memory or null at others. Use two variables."),
            Form.Lanes => Spread(value),
            Form.Uniform => Assemble(value),
            _ => value,
        };
    }

    /// <summary>A leaf with one value for each lane.</summary>
    private Value Spread(Value value)
    {
        if (value.Form == Form.Lanes)
        {
            return value;
        }

        if (value.Form == Form.Coordinate)
        {
            return Vector(value.Type, $"{Longs}.Indices + {Vec}.Create<long>({value.Text})", Rank.Sum);
        }

        value = Assemble(value);
        string text = value.Type.LaneKind() switch
        {
            LaneKind.Double when value.Constant is not null || value.Life == Life.Variable => $"{Vec}.Create({value.Argument})",
            LaneKind.Double or LaneKind.Single => $"{Vec}.Create<double>({value.Argument})",
            LaneKind.Bool => value.Constant is bool truth ? (truth ? AllLanes : NoLanes) : $"{Lanes}.Mask{Width}({value.Text})",
            LaneKind.Boxed => $"{Lanes}.Repeat<{Access.Name(value.Type)}>({value.Text})",
            _ => $"{Vec}.Create<long>({AsLong(value)})",
        };
        return Vector(value.Type, text) with { Life = value.Constant is null ? Life.Computed : Life.Fixed, Constant = value.Constant };
    }

    private static string AsLong(Value integer) =>
        integer.Type.SpecialType is SpecialType.System_Int32 or SpecialType.System_Int64 ? integer.Argument : $"unchecked((long){integer.Atom})";

    /// <summary>A tuple or struct as its fields.</summary>
    private Value Split(Value value)
    {
        if (value.Form == Form.Fields)
        {
            return value;
        }

        var whole = Share(value);
        return new(value.Type, Form.Fields) { Parts = [.. Shapes.Fields(value.Type).Select(field => whole.IsDefault ? Default(field.Type) : FieldOf(whole, field))] };
    }

    private Value FieldOf(Value whole, Field field) =>
        Uniform(field.Type, field.Symbol is null ? $"{whole.Atom}.{field.Name}" : Access.Field(field.Symbol, whole)) with { Life = whole.Life };

    /// <summary>Puts uniform fields together into the tuple or struct that they came from.</summary>
    private Value Assemble(Value value)
    {
        if (value.Form != Form.Fields)
        {
            return value;
        }

        if (value.Type.IsReferenceType)
        {
            throw new Refusal($"it hands a '{value.Type.Name}' made from the candidate to code that has no SIMD form. Make the type a struct.");
        }

        var parts = value.Parts.Select(Assemble).ToList();
        string list = string.Join(", ", parts.Select(part => part.Argument));
        if (value.Type.IsTupleType || value.Type.IsComplex())
        {
            return Uniform(value.Type, value.Type.IsTupleType && parts.Count > 1 ? $"({list})" : $"new {Access.Name(value.Type)}({list})");
        }

        var whole = Temporary(new Value(value.Type, Form.Uniform), "whole");
        foreach (var (field, part) in Shapes.Fields(value.Type).Zip(parts, (field, part) => (field, part)))
        {
            Emit($"{Access.Field(field.Symbol!, whole, writing: true)} = {part.Text};");
        }

        return whole;
    }

    /// <summary>Chooses lane by lane, never by multiplying: an idle lane may hold NaN.</summary>
    private static Value Select(string mask, Value chosen, Value other) => Vector(chosen.Type, chosen.Type.LaneKind() switch
    {
        LaneKind.Boxed => $"{Lanes}.Select({Lanes}.Active({mask}), {chosen.Text}, {other.Text})",
        _ when chosen.Type.IsInteger() => $"{Vec}.ConditionalSelect({Vec}.As<double, long>({mask}), {chosen.Argument}, {other.Argument})",
        _ => $"{Vec}.ConditionalSelect({mask}, {chosen.Argument}, {other.Argument})",
    });
}
