using Microsoft.CodeAnalysis.Operations;

namespace FastMeta.Generators.Lifting;

// Patterns and case labels, as conditions on a value that is already in a variable.
internal sealed partial class BodyLifter
{
    private Value Matches(Value value, ICaseClauseOperation label) => label switch
    {
        ISingleValueCaseClauseOperation single => MatchesConstant(value, single.Value),
        IPatternCaseClauseOperation { Guard: { } guard } pattern => AndAlso(Matches(value, pattern.Pattern), () => Lift(guard)),
        IPatternCaseClauseOperation pattern => Matches(value, pattern.Pattern),
        _ => throw new Refusal("this case label has no SIMD form. Use a constant or a relational pattern."),
    };

    private Value Matches(Value value, IPatternOperation pattern) => pattern switch
    {
        IDiscardPatternOperation => Truth(true),
        IConstantPatternOperation constant => MatchesConstant(value, constant.Value),
        IRelationalPatternOperation relation => OfType(value, relation.NarrowedType, number => Compare(relation.OperatorKind, number, relation.Value)),
        INegatedPatternOperation negation => Not(Matches(value, negation.Pattern)),
        IBinaryPatternOperation { OperatorKind: BinaryOperatorKind.And } both => AndAlso(Matches(value, both.LeftPattern), () => Matches(value, both.RightPattern)),
        IBinaryPatternOperation either => OrElse(Matches(value, either.LeftPattern), () => Matches(value, either.RightPattern)),
        ITypePatternOperation test => OfType(value, test.MatchedType, _ => Truth(true)),
        IDeclarationPatternOperation { MatchesNull: true } any => Designate(any.DeclaredSymbol, value),
        IDeclarationPatternOperation typed => OfType(value, typed.NarrowedType, narrowed => Designate(typed.DeclaredSymbol, narrowed)),
        IRecursivePatternOperation parts => OfType(value, parts.MatchedType, narrowed => MatchesParts(narrowed, parts)),
        _ => throw new Refusal("this pattern has no SIMD form. Compare the elements one by one.") { Location = pattern.Syntax.GetLocation() },
    };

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
            double.NaN or float.NaN => OfType(value, constant.Type!, number => Binary(BinaryOperatorKind.NotEquals, number, number, Bool)),
            _ => OfType(value, value.Type.IsBoxed() ? constant.Type! : value.Type, narrowed => Compare(BinaryOperatorKind.Equals, narrowed, constant)),
        };
    }

    private Value Compare(BinaryOperatorKind kind, Value value, IOperation constant) => Binary(kind, value, Convert(Lift(constant), value.Type), Bool);

    private Value OfType(Value value, ITypeSymbol written, Func<Value, Value> test)
    {
        var type = Types[written];
        if (type.Same(value.Type) || (!type.IsBoxed() && !value.Type.IsBoxed()))
        {
            return AndAlso(Not(IsNull(value)), () => test(value));
        }

        var isOfType = Apply(Bool, [value], operands => $"{(IsNullable(value.Type) ? "" : "(object)")}{operands[0].Atom} is {Access.Name(type)}", Rank.Loose);
        return AndAlso(isOfType, () => test(Snapshot(Apply(type, [value], operands => $"({Access.Name(type)}){(IsNullable(value.Type) ? "" : "(object)")}{operands[0].Atom}", Rank.Unary))));
    }

    private Value Designate(ISymbol? variable, Value value)
    {
        if (variable is not null)
        {
            Store(_places[variable], value);
        }

        return Truth(true);
    }

    private Value MatchesParts(Value value, IRecursivePatternOperation pattern)
    {
        var matches = Designate(pattern.DeclaredSymbol, value);
        if (pattern.DeconstructionSubpatterns is { Length: > 0 } positions)
        {
            var parts = Deconstruct(value, positions.Length, pattern).Select(part => Snapshot(part)).ToList();
            matches = positions.Select((position, i) => (position, i)).Aggregate(matches, (sofar, next) => AndAlso(sofar, () => Matches(parts[next.i], next.position)));
        }

        return pattern.PropertySubpatterns.Aggregate(matches, (sofar, property) => AndAlso(sofar, () => Matches(Member(property.Member), property.Pattern)));

        Value Member(IOperation member)
        {
            var outer = _implicit;
            _implicit = Unwritable(value, Ownership.Copy);
            var read = Snapshot(Lift(member));
            _implicit = outer;
            return read;
        }
    }
}
