using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using static FastMeta.Generators.Model.Gaps;

namespace FastMeta.Generators.Lifting;

// Casts, written or implied.
internal sealed partial class BodyLifter
{
    private Value LiftConversion(IConversionOperation conversion)
    {
        var type = Types[conversion.Type!];
        var operand = conversion.Operand;
        if (operand is IThrowOperation fault)
        {
            return Throw(fault, type);
        }

        if (operand is { Type: null, ConstantValue.HasValue: true })
        {
            return Default(type);
        }

        if (operand.Syntax is StackAllocArrayCreationExpressionSyntax or ImplicitStackAllocArrayCreationExpressionSyntax && operand is not IConversionOperation && type.IsSpan())
        {
            return LiftStackAlloc(operand, type);
        }

        if (conversion.IsTryCast)
        {
            return CopyUniform(conversion);
        }

        var value = Lift(operand);
        return conversion.OperatorMethod is { } method && Sources.Declares(method) && !IsNullable(value.Type)
            ? Convert(UserOperator(method, conversion.ConstrainedToType, isLifted: false, [value], conversion)!, type, conversion.IsChecked)
            : Convert(value, type, conversion.IsChecked);
    }

    private Value Convert(Value value, ITypeSymbol type, bool isChecked = false)
    {
        if (value.Type.Same(type))
        {
            return value;
        }

        if (value.Form == Form.Buffer)
        {
            return ViewAs(value, type);
        }

        if (value.Type.IsTupleType && type.IsTupleType)
        {
            return new(type, Form.Fields) { Parts = [.. Split(value).Parts.Zip(Shapes.Fields(type), (part, field) => Share(Convert(part, field.Type, isChecked)))] };
        }

        if (type.IsComplex() && !value.Type.IsBoxed())
        {
            return new(type, Form.Fields) { Parts = [Share(Convert(value, Double)), Number(0)] };
        }

        bool numeric = !value.Type.IsBoxed() && !type.IsBoxed();
        bool mayThrow = isChecked && numeric && type.IsInteger() && !Sources.Compilation.ClassifyCommonConversion(value.Type, type).IsImplicit;
        if (numeric && !mayThrow && (value.IsUniform ? CastUniform(value, type) : CastLanes(Spread(value), type)) is { } cast)
        {
            return cast;
        }

        if (Sources.Compilation.ClassifyCommonConversion(value.Type, type).MethodSymbol is { } method && _lifter.Purity.Of(method, isVirtual: false).HasFlag(Traits.Impure))
        {
            throw new Refusal($"the conversion to '{type.Name}' may have a side effect. Make it a pure operator.");
        }

        if (type.IsReferenceType && !value.IsUniform && value.Type.IsValueType)
        {
            throw new Refusal($"it turns a value that depends on the candidate into a '{type.Name}', which allocates. Keep it a number or a struct.");
        }

        return Apply(type, [value], operands => $"{(isChecked ? "checked" : "")}(({Access.Name(type)}){operands[0].Atom})");
    }

    private Value CastUniform(Value value, ITypeSymbol type) => value.Constant switch
    {
        int whole when type.SpecialType == SpecialType.System_Double => Number(whole),
        not null => Uniform(type, $"unchecked(({Access.Name(type)}){value.Atom})"),
        _ => Uniform(type, $"({Access.Name(type)}){value.Atom}", Rank.Unary),
    };

    /// <summary>Null where vectors have no exact cast.</summary>
    private Value? CastLanes(Value value, ITypeSymbol type)
    {
        var from = value.Type.Underlying();
        var same = value with { Type = type, Constant = null };
        bool small = from is >= SpecialType.System_Char and <= SpecialType.System_Int32;
        string whole = $"{Vec}.ConvertToInt64({value.Text})", real = $"{Vec}.ConvertToDouble({value.Text})";
        return (value.Type.IsReal(), type.LaneKind()) switch
        {
            _ when from == type.Underlying() => same,
            (true, LaneKind.Double) => same,
            (true, LaneKind.Single) => Fit(same),
            (true, LaneKind.Int64) => Vector(type, whole),

            // A cast from a double saturates.
            (true, LaneKind.Int32) => Vector(type, $"{Vec}.Max({Vec}.Min({whole}, {Vec}.Create<long>(int.MaxValue)), {Vec}.Create<long>(int.MinValue))"),
            (false, LaneKind.Double) when from != SpecialType.System_UInt64 => Vector(type, real),
            (false, LaneKind.Single) when small => Fit(Vector(type, real)),
            (false, LaneKind.Int64) => same,
            (false, LaneKind.Int32) => small ? same : Fit(same),
            _ => null,
        };
    }

    /// <summary>The same memory as another kind of span, array or list.</summary>
    private Value ViewAs(Value buffer, ITypeSymbol type)
    {
        if (type.SpecialType is SpecialType.System_Array or SpecialType.System_Object)
        {
            return buffer;
        }

        if (!type.ElementType().Same(buffer.Type.ElementType()))
        {
            throw new Refusal($"it uses scratch space or the candidate as a '{type.Name}'. Pass it as a span or an array.");
        }

        var view = buffer.Map(leaf => leaf.Form == Form.Column && type.IsReadOnlySpan()
            ? new Value(leaf.Type, Form.ReadOnlyColumn, $"({TypeOf(leaf with { Form = Form.ReadOnlyColumn })}){leaf.Atom}", Rank.Unary, leaf.Life)
            : leaf);
        return view with { Type = type };
    }
}
