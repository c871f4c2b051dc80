using System.Globalization;
using FastMeta.Generators.Printing;

namespace FastMeta.Generators.Binding;

// Constants, and taking structs apart and putting them together.
internal sealed partial class Binder
{
    private DataType TypeOf(ITypeSymbol type) => type.Primitive() ?? WholeTypeOf(type);

    /// <summary>The type as C# sees it, in which an enum is not a number.</summary>
    private DataType ExactTypeOf(ITypeSymbol type) => type.TypeKind == TypeKind.Enum ? WholeTypeOf(type) : TypeOf(type);

    private DataType WholeTypeOf(ITypeSymbol type) => Access.CanName(type)
        ? new(Kind.Other, type.FullName()) { IsRefLike = type.IsRefLikeType }
        : new(Kind.Other, null) { IsRefLike = type.IsRefLikeType, HiddenName = type.ShortName() };

    private Scalar FromExact(ITypeSymbol type, Operand operand) => type.TypeKind != TypeKind.Enum
        ? new(type, operand)
        : new(type, _code.Let(new Op(OpCode.Snippet, TypeOf(type), [operand], Trivial($"({TypeOf(type).Name}){Snippet.Hole(0)}"))));

    private static Snippet Trivial(string template) => new(template, Cost: 1) { MayThrow = false };

    private Scalar Literal(ITypeSymbol type, object constant)
    {
        var dataType = TypeOf(type);
        object value = constant switch
        {
            _ when !dataType.IsPrimitive =>
                constant is string or decimal ? Literals.Spell(constant) : $"({Access.Name(type)})({Literals.Spell(constant)})",
            bool truth => truth,
            ulong whole when dataType.IsInteger => unchecked((long)whole),
            _ when dataType.IsInteger => System.Convert.ToInt64(constant, CultureInfo.InvariantCulture),
            _ => System.Convert.ToDouble(constant, CultureInfo.InvariantCulture),
        };
        return new(type, new Constant(dataType, value));
    }

    private Scalar Number(double number) => new(Double, Constant.Of(number));

    private Scalar Integer(int number) => new(Int32, Constant.Of(number));

    private Scalar Truth(bool truth) => new(Bool, Constant.Of(truth));

    private Value Default(ITypeSymbol type) => Layouts.OfStruct(type) is { } fields
        ? new Fields(type, [.. fields.Select(field => Default(field.Type))])
        : new Scalar(type, Constant.Default(TypeOf(type)));

    private IReadOnlyList<Value> Split(Value value) => value is Fields fields
        ? fields.Parts
        : [.. Layouts.OfStruct(value.Type)!.Select((field, i) => FieldOf((Scalar)value, field, i))];

    /// <summary>A field of something that is held whole.</summary>
    /// <param name="owner">Null for a static field.</param>
    private Value FieldOf(Scalar? owner, Field field, int? index = null)
    {
        var (template, accessor, obstacle) = field.Symbol is null
            ? new FieldAccess($"{Snippet.Hole(0)}.{field.Name}")
            : Access.Field(field.Symbol, owner is null ? null : Snippet.Hole(0));
        var snippet = Trivial(template) with
        {
            MayThrow = owner is { Type.IsValueType: false, Operand: not Constant { Value: This or Surroundings.SelfField } },
            Field = index,
            Accessors = new(accessor is null ? [] : [accessor]),
            Obstacle = obstacle,
        };
        return Run(snippet, field.Type, owner is null ? [] : [owner], hint: LocalName(field.Name));
    }

    /// <summary>The name that the user gave to a field, or to the property or parameter behind it.</summary>
    private static string SourceName(string field) => field.Split('>')[0].TrimStart('<');

    private static string LocalName(string field)
    {
        string name = SourceName(field).TrimStart('_');
        return name.Length == 0 ? "value" : char.ToLowerInvariant(name[0]) + name.Substring(1);
    }

    /// <summary>A value as one operand, for code that is kept as it stands.</summary>
    private Operand OperandOf(Value value) => value switch
    {
        Scalar scalar => scalar.Operand,
        Fields fields => Assemble(fields),
        Closure closure => OperandOf(CopyDelegate(closure)),
        Buffer buffer => throw new Refusal(Reasons.BufferEscapes) { WayOut = buffer.Site },
        _ => throw new Refusal(Reasons.ObjectEscapes(value.Type.Name)) { WayOut = ((Made)value).Site },
    };

    private Operand Assemble(Fields value)
    {
        var fields = Layouts.OfStruct(value.Type)!;
        var parts = value.Parts.Zip(fields, (part, field) => Exactly(part, field.Type)).ToList();
        var snippet = Trivial("") with { Assembles = true, Obstacle = Access.ObstacleTo(value.Type) };
        if (!Sources.HasCodeOf(value.Type))
        {
            string list = string.Join(", ", parts.Select((part, i) => HoleFor(part, i)));
            string template = value.Type.IsTupleType && parts.Count > 1 ? $"({list})" : $"new {value.Type.FullName()}({list})";
            return _code.Let(new Op(
                OpCode.Snippet, TypeOf(value.Type), [.. parts.Select(OperandOf)], snippet with { Template = template }));
        }

        var targets = fields.Select(field => Access.Field(field.Symbol!, Snippet.Hole(parts.Count), writing: true)).ToList();
        snippet = snippet with
        {
            Template = string.Join("; ", targets.Select((target, i) => $"{target.Template} = {HoleFor(parts[i], i)}")),
            IsStatement = true,
            Seeds = new([-1]),
            Accessors = new(targets.Select(target => target.Accessor).OfType<string>()),
            Obstacle = snippet.Obstacle ?? targets.Select(target => target.Obstacle).FirstOrDefault(obstacle => obstacle is not null),
        };
        return _code.Let(new Op(OpCode.Snippet, TypeOf(value.Type), [.. parts.Select(OperandOf)], snippet));
    }
}
