using Microsoft.CodeAnalysis.Operations;

namespace FastMeta.Generators.Binding;

// Casts, written or implied.
internal sealed partial class Binder
{
    private Value BindConversion(IConversionOperation conversion)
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

        if (IsStackAlloc(operand) && type.IsSpan())
        {
            return BindStackAlloc(operand, type);
        }

        if (conversion.IsTryCast)
        {
            return Copy(conversion);
        }

        var value = Bind(operand);
        if (conversion.OperatorMethod is { } method && Sources.Declares(method) && !value.Type.IsNullable())
        {
            value = UserOperator(method, conversion.ConstrainedToType, isLifted: false, [value], conversion)!;
        }

        return Convert(value, type, conversion.IsChecked);
    }

    /// <summary>Converts a value, but keeps a reference's more derived type, which may settle a call or speed a look-up.</summary>
    private Value Convert(Value value, ITypeSymbol type, bool isChecked = false)
    {
        if (value.Type.Same(type))
        {
            return value;
        }

        if (value is Made made)
        {
            return ConvertMade(made, type);
        }

        if (value.Type.IsTupleType && type.IsTupleType)
        {
            return new Fields(type, [.. Split(value).Zip(Layouts.OfStruct(type)!, (part, field) => Convert(part, field.Type, isChecked))]);
        }

        if (type.IsComplex() && value.Type.IsPrimitive())
        {
            return new Fields(type, [Convert(value, Double), Number(0)]);
        }

        var conversion = Sources.Compilation.ClassifyCommonConversion(value.Type, type);
        if (value.Type.Primitive() is { } from
            && type.Primitive() is { } to
            && !(isChecked && to.IsInteger && from != to && !conversion.IsImplicit))
        {
            return new Scalar(type, from == to ? OperandOf(value) : _code.Let(OpCode.Convert, to, OperandOf(value)));
        }

        // To a model, any list with an indexer is an IReadOnlyList.
        bool isView = _frame.IsModel && value.Type.IsIndexable() && value.Type.IsReferenceType && type.TypeKind == TypeKind.Interface;
        bool keepsType = (isView || conversion is { IsImplicit: true, IsReference: true } or { IsIdentity: true })
            && value is Scalar { Operand: not Constant };
        return keepsType ? value : Cast(value, type, isChecked);
    }

    /// <summary>A value of just this type, as overloads and operators must see it.</summary>
    private Value Exactly(Value value, ITypeSymbol type)
    {
        value = Convert(value, type);
        return value is Scalar && !value.Type.Same(type) ? Cast(value, type, isChecked: false) : value;
    }

    private Value Cast(Value value, ITypeSymbol type, bool isChecked)
    {
        if (value is Scalar { Operand: Constant { Value: null } } && value.Type.IsReferenceType && type.IsReferenceType)
        {
            return Default(type);
        }

        var conversion = Sources.Compilation.ClassifyCommonConversion(value.Type, type);
        if (conversion.MethodSymbol is { } method && _around.Purity.IsImpure(method, isVirtual: false))
        {
            throw new Refusal(Reasons.ImpureCall($"{method.ContainingType.Name}.{method.Name}"));
        }

        // Generic code casts through object, where the types have no conversion of their own.
        string operand = conversion.Exists ? HoleFor(value, 0) : $"(object){HoleFor(value, 0)}";
        string cast = $"({Access.Name(type)}){operand}";
        bool isFree = conversion.IsImplicit && (!conversion.IsUserDefined || type.IsSpan());
        var snippet = new Snippet(isChecked ? $"checked({cast})" : cast, isFree || type.IsPrimitive() ? 1 : Snippet.CallCost) { MayThrow = !isFree };
        if (type.IsReferenceType && value.Type.IsValueType)
        {
            snippet = snippet with
            {
                Cost = Snippet.CallCost,
                Traits = Traits.Allocates,
                IfVarying = new([Reasons.Boxes(type.Name)]),
            };
        }

        bool isSameThing = conversion.IsReference || conversion.IsIdentity || (type.IsSpan() && value.Type is IArrayTypeSymbol);
        return (Scalar)Run(snippet, type, [value]) with { Route = isSameThing ? (value as Scalar)?.Route : null };
    }

    /// <summary>What the evaluation made keeps its own type, but for an array that becomes a span.</summary>
    private Value ConvertMade(Made value, ITypeSymbol type)
    {
        if (value is Buffer buffer && type.IsSpan() && type.ElementType()!.Same(buffer.ElementType))
        {
            return buffer with { Type = type, Lengths = [SizeOf(buffer)] };
        }

        return IsOfType(value, type)
            ? value
            : throw new Refusal(value is Buffer ? Reasons.BufferEscapes : Reasons.ObjectEscapes(value.Type.Name)) { WayOut = value.Site };
    }

    private bool IsOfType(Made value, ITypeSymbol type) =>
        Sources.Compilation.ClassifyCommonConversion(value.Type, type) is { IsImplicit: true, IsUserDefined: false }
        || (value is Sequence { Method.ContainingType.Name: "Orders" } sorted
            && Sources.IsModel(sorted.Method)
            && type.Is("System.Linq.IOrderedEnumerable"))
        || (value is Buffer buffer && buffer.ElementType.Same(type.ElementType()) && _frame.IsModel);
}
