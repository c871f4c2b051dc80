using Microsoft.CodeAnalysis.Operations;

namespace FastMeta.Generators.Binding;

// Patterns and case labels, as conditions.
internal sealed partial class Binder
{
    private Value Matches(Value value, ICaseClauseOperation label) => label switch
    {
        ISingleValueCaseClauseOperation single => MatchesConstant(value, single.Value),
        IPatternCaseClauseOperation { Guard: { } guard } pattern => AndAlso(Matches(value, pattern.Pattern), () => Bind(guard)),
        IPatternCaseClauseOperation pattern => Matches(value, pattern.Pattern),
        _ => throw new Refusal(Reasons.NoForm),
    };

    private Value Matches(Value value, IPatternOperation pattern) => At(pattern, () => pattern switch
    {
        IDiscardPatternOperation => Truth(true),
        IConstantPatternOperation constant => MatchesConstant(value, constant.Value),
        IRelationalPatternOperation relation =>
            OfType(value, relation.NarrowedType, number => Compare(Operators[relation.OperatorKind].Code, number, relation.Value)),
        INegatedPatternOperation negation => Not(Matches(value, negation.Pattern)),
        IBinaryPatternOperation { OperatorKind: BinaryOperatorKind.And } both =>
            AndAlso(Matches(value, both.LeftPattern), () => Matches(value, both.RightPattern)),
        IBinaryPatternOperation either => OrElse(Matches(value, either.LeftPattern), () => Matches(value, either.RightPattern)),
        ITypePatternOperation test => OfType(value, test.MatchedType, _ => Truth(true)),
        IDeclarationPatternOperation { MatchesNull: true } any => Designate(any.DeclaredSymbol, value),
        IDeclarationPatternOperation typed => OfType(value, typed.NarrowedType, narrowed => Designate(typed.DeclaredSymbol, narrowed)),
        IRecursivePatternOperation parts => OfType(value, parts.MatchedType, narrowed => MatchesParts(narrowed, parts)),
        _ => throw new Refusal(Reasons.Pattern),
    });

    private Value MatchesConstant(Value value, IOperation constant)
    {
        while (constant is IConversionOperation { ConstantValue.HasValue: false } conversion)
        {
            constant = conversion.Operand;
        }

        return constant.ConstantValue.Value switch
        {
            null => IsNull(value),

            // Unlike ==, a pattern finds NaN.
            double.NaN or float.NaN => OfType(value, constant.Type!, number => Binary(OpCode.NotEqual, number, number)),
            _ => OfType(
                value, value.Type.IsPrimitive() ? value.Type : constant.Type!, narrowed => Compare(OpCode.Equal, narrowed, constant)),
        };
    }

    private Value Compare(OpCode code, Value value, IOperation constant) => Binary(code, value, Convert(Bind(constant), value.Type));

    private Value OfType(Value value, ITypeSymbol written, Func<Value, Value> test)
    {
        var type = Types[written];
        if (value is Made made)
        {
            // An iterator's or a model's own class is not the one that the source would have met.
            bool isExact = made is Buffer or Closure || (made is Instance instance && instance.State.Class.Same(made.Type));
            if (IsOfType(made, type))
            {
                return AndAlso(Not(IsNull(value)), () => test(value));
            }

            return isExact ? Truth(false) : OfType(new Scalar(value.Type, OperandOf(value)), written, test);
        }

        if (type.Same(value.Type))
        {
            return AndAlso(Not(IsNull(value)), () => test(value));
        }

        string subject = (value.Type.IsNullable() ? "" : "(object)") + HoleFor(value, 0);
        var isOfType = Run(Trivial($"{subject} is {Access.Name(type)}"), Bool, [value]);
        return AndAlso(isOfType, () => test(Run(new Snippet($"({Access.Name(type)}){subject}", Cost: 1), type, [value])));
    }

    private Scalar Designate(ISymbol? variable, Value value)
    {
        if (variable is not null)
        {
            Write(LocateVariable(variable), value);
        }

        return Truth(true);
    }

    private Value MatchesParts(Value value, IRecursivePatternOperation pattern)
    {
        Value matches = Designate(pattern.DeclaredSymbol, value);
        if (pattern.DeconstructionSubpatterns is { Length: > 0 } positions)
        {
            foreach (var (part, position) in Deconstruct(value, positions.Length, pattern).Zip(positions))
            {
                matches = AndAlso(matches, () => Matches(part, position));
            }
        }

        foreach (var property in pattern.PropertySubpatterns)
        {
            matches = AndAlso(matches, () => Matches(WithImplicit(new FixedPlace(value), () => Bind(property.Member)), property.Pattern));
        }

        return matches;
    }

    private Value WithImplicit(Place receiver, Func<Value> bind)
    {
        var outer = _frame.Implicit;
        _frame.Implicit = receiver;
        var value = bind();
        _frame.Implicit = outer;
        return value;
    }
}
