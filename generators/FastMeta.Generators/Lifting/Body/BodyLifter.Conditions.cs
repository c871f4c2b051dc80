using Microsoft.CodeAnalysis.Operations;
using static FastMeta.Generators.Model.Gaps;

namespace FastMeta.Generators.Lifting;

// Expressions that evaluate only some of their operands: ?:, &&, ||, ?? and switch.
internal sealed partial class BodyLifter
{
    private Value Not(Value condition) => condition switch
    {
        { Constant: bool truth } => Truth(!truth),
        { Form: Form.Lanes, Rank: Rank.Unary } when condition.Text[0] == '~' => condition.Spelled(condition.Text.Substring(1)),
        _ => condition.Spelled((condition.IsUniform ? "!" : "~") + condition.Atom, Rank.Unary),
    };

    private Value AndAlso(Value left, Func<Value> right) => Choose(left, Bool, right, () => Truth(false));

    private Value OrElse(Value left, Func<Value> right) => Choose(left, Bool, () => Truth(true), right);

    private Value Choose(Value condition, ITypeSymbol type, Func<Value> whenTrue, Func<Value> whenFalse)
    {
        if (condition.Constant is bool truth)
        {
            return Convert(truth ? whenTrue() : whenFalse(), type);
        }

        return condition.IsUniform
            ? ChooseForAllLanes(condition, () => Convert(whenTrue(), type), () => Convert(whenFalse(), type))
            : ChooseByLane(condition, () => Convert(whenTrue(), type), () => Convert(whenFalse(), type));
    }

    private Value ChooseForAllLanes(Value condition, Func<Value> whenTrue, Func<Value> whenFalse)
    {
        Value first = null!, second = null!;
        var firstCode = Capture(() => first = whenTrue());
        var secondCode = Capture(() => second = whenFalse());
        var shape = Shapes.Join(first, second);
        Capture(() => first = Reshape(first, shape), firstCode);
        Capture(() => second = Reshape(second, shape), secondCode);
        if (firstCode.Count + secondCode.Count == 0 && shape.IsLeaf)
        {
            string text = shape.IsUniform && second.Constant is false ? $"{condition.Argument} && {first.Argument}"
                : shape.IsUniform && first.Constant is true ? $"{condition.Argument} || {second.Argument}"
                : $"{condition.Argument} ? {first.Argument} : {second.Argument}";
            return shape.Spelled(text, Rank.Loose);
        }

        var chosen = Temporary(shape, "chosen");
        EmitBlock($"if ({condition.Text})", Capture(() => Copy(first, chosen), firstCode));
        EmitBlock("else", Capture(() => Copy(second, chosen), secondCode));
        return chosen;
    }

    private Value ChooseByLane(Value condition, Func<Value> whenTrue, Func<Value> whenFalse)
    {
        Value first = null!, second = null!;
        var firstArm = LiftArm("taken", () => first = whenTrue());
        var secondArm = LiftArm("otherwise", () => second = whenFalse());
        var shape = Shapes.Varying(Shapes.Join(first, second));
        Capture(() => first = Reshape(first, shape), firstArm.Code);
        Capture(() => second = Reshape(second, shape), secondArm.Code);
        if (!shape.IsLeaf || new[] { firstArm, secondArm }.Any(arm => arm.IsRisky || arm.Region.IsMaskUsed || arm.Code.Count > 0))
        {
            condition = Snapshot(condition, "condition");
            first = Finish(firstArm, first, condition, keep: secondArm.Code.Count > 0);
            second = Finish(secondArm, second, Not(condition), keep: false);
        }

        return first.Zip(second, (a, b) =>
            b.Constant is false ? Vector(Bool, Both(condition.Argument, a.Argument))
            : a.Constant is true ? Vector(Bool, $"{condition.Argument} | {b.Argument}", Rank.Loose)
            : Select(condition.Argument, a, b));

        Value Finish(Arm arm, Value value, Value lanes, bool keep)
        {
            if (!arm.IsRisky)
            {
                EmitArm(arm, lanes);
                return keep ? Snapshot(value) : value;
            }

            var held = Temporary(shape, "chosen");
            Capture(() => Copy(value, held), arm.Code);
            EmitArm(arm, lanes);
            return held;
        }
    }

    private void Copy(Value from, Value to)
    {
        foreach (var (source, target) in Pairs(from, to))
        {
            Emit($"{target.Text} = {source.Text};");
        }
    }

    private Value LiftCoalesce(ICoalesceOperation coalesce)
    {
        var value = Snapshot(Lift(coalesce.Value));
        return Choose(Not(IsNull(value)), Types[coalesce.Type!], () => value, () => Lift(coalesce.WhenNull));
    }

    private Value IsNull(Value value) => !value.IsLeaf || !value.Type.IsBoxed() || (value.Type.IsValueType && !IsNullable(value.Type))
        ? Truth(false)
        : Apply(Bool, [value], operands => $"{operands[0].Atom} is null", Rank.Loose);

    private static bool IsNullable(ITypeSymbol type) => type.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T;

    private Value LiftSwitchArms(ISwitchExpressionOperation choice, Value selector, int index)
    {
        var type = Types[choice.Type!];
        if (index == choice.Arms.Length)
        {
            _risks++;
            Emit($"throw {Lanes}.Unmatched();");
            return Default(type);
        }

        var arm = choice.Arms[index];
        var matches = Matches(selector, arm.Pattern);
        return Choose(arm.Guard is null ? matches : AndAlso(matches, () => Lift(arm.Guard)), type, () => Lift(arm.Value), () => LiftSwitchArms(choice, selector, index + 1));
    }
}
