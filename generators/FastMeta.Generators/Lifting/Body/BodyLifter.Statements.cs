using Microsoft.CodeAnalysis.Operations;
using static FastMeta.Generators.Model.Gaps;

namespace FastMeta.Generators.Lifting;

// Blocks, branches and jumps.
internal sealed partial class BodyLifter
{
    private void LiftStatements(IReadOnlyList<IOperation> statements, int first = 0)
    {
        for (int i = first; i < statements.Count; i++)
        {
            if (LosesLanes(() => LiftStatement(statements[i])))
            {
                if (Capture(() => LiftStatements(statements, i + 1)) is { Count: > 0 } rest)
                {
                    EmitBlock($"if ({Any(MaskOrAll)})", rest);
                }

                return;
            }
        }
    }

    private void LiftStatement(IOperation statement)
    {
        try
        {
            if (statement is not (IBlockOperation or ILocalFunctionOperation))
            {
                DeclareExpressionVariables(statement);
            }

            Dispatch(statement);
        }
        catch (Refusal refusal) when (Blame(refusal, statement))
        {
            throw;
        }
    }

    /// <summary>Notes the innermost code that a refusal passes through, and lets it pass.</summary>
    private static bool Blame(Refusal refusal, IOperation operation)
    {
        refusal.Location ??= operation.Syntax.GetLocation();
        return false;
    }

    private void Dispatch(IOperation statement)
    {
        switch (statement)
        {
            case IEmptyOperation or ILocalFunctionOperation:
                break;
            case IBlockOperation block:
                LiftStatements(block.Operations);
                break;
            case IVariableDeclarationGroupOperation group:
                group.Declarations.SelectMany(declaration => declaration.Declarators).ToList().ForEach(LiftDeclarator);
                break;
            case IExpressionStatementOperation expression:
                Share(Lift(expression.Operation), "unused");
                break;
            case IConditionalOperation branch:
                If(Lift(branch.Condition), () => LiftStatement(branch.WhenTrue), branch.WhenFalse is { } other ? () => LiftStatement(other) : null);
                break;
            case ISwitchOperation choice:
                LiftSwitch(choice);
                break;
            case ILoopOperation loop:
                LiftLoop(loop);
                break;
            case IBranchOperation { BranchKind: BranchKind.Break or BranchKind.Continue } jump:
                LiftJump(jump.BranchKind);
                break;
            case IReturnOperation { Kind: OperationKind.Return } exit:
                Return(IsConstructor ? Read(Self()) : exit.ReturnedValue is null ? null : Lift(exit.ReturnedValue));
                break;
            case IThrowOperation fault:
                LiftThrow(fault);
                break;
            default:
                string keyword = statement is ILabeledOperation ? "goto" : statement.Syntax.GetFirstToken().Text;
                throw new Refusal($"'{keyword}' has no SIMD form. Use if, switch and loops, or move it into a pure method of numbers.");
        }
    }

    private void If(Value condition, Action then, Action? otherwise)
    {
        if (condition.IsUniform)
        {
            EmitBlock($"if ({condition.Text})", Capture(then));
            if (otherwise is not null && Capture(otherwise) is { Count: > 0 } code)
            {
                EmitBlock("else", code);
            }

            return;
        }

        condition = Snapshot(condition, "condition");
        EmitArm(LiftArm("taken", then), condition);
        if (otherwise is not null)
        {
            EmitArm(LiftArm("otherwise", otherwise), Not(condition));
        }
    }

    private void LiftSwitch(ISwitchOperation choice)
    {
        var value = Snapshot(Lift(choice.Value), "selector");
        foreach (var local in choice.Locals.Where(local => !local.IsConst && !local.IsRef && !_places.ContainsKey(local)))
        {
            Declare(local, local.Name, Types[local.Type]);
        }

        var region = Enter(RegionKind.Switch, choice, "switching");
        region.Label = _names.Local("switched");

        // The default section is tried last wherever it stands. Its other labels still come first, in their place.
        var fallback = choice.Cases.FirstOrDefault(section => section.Clauses.Any(clause => clause.CaseKind == CaseKind.Default));
        LiftSections(0, Truth(false));
        Leave();
        EmitLabel(region);

        void LiftSections(int index, Value fallsBack)
        {
            if (index == choice.Cases.Length)
            {
                LiftSection(fallback);
                return;
            }

            var section = choice.Cases[index];
            var labels = section.Clauses.Where(clause => clause.CaseKind != CaseKind.Default);
            var matches = AndAlso(Not(fallsBack), () => labels.Aggregate(Truth(false), (found, label) => OrElse(found, () => Matches(value, label))));
            if (section == fallback)
            {
                LiftSections(index + 1, Snapshot(matches, "fallsBack"));
            }
            else
            {
                If(matches, () => LiftSection(section), () => LiftSections(index + 1, fallsBack));
            }
        }
    }

    private void LiftSection(ISwitchCaseOperation? section)
    {
        IReadOnlyList<IOperation> body = section?.Body ?? [];
        while (body.Count > 0 && body[body.Count - 1] is IBlockOperation last)
        {
            body = [.. body.Take(body.Count - 1), .. last.Operations];
        }

        bool endsInBreak = body.Count > 0 && body[body.Count - 1] is IBranchOperation { BranchKind: BranchKind.Break };
        LiftStatements(endsInBreak ? [.. body.Take(body.Count - 1)] : body);
    }

    private void EmitLabel(Region region)
    {
        if (region.IsLabelUsed)
        {
            Emit($"{region.Label}: ;");
        }
    }

    private void LiftJump(BranchKind kind)
    {
        var target = _regions.Last(region => kind == BranchKind.Continue ? region.Kind == RegionKind.Iteration : region.Kind is RegionKind.Loop or RegionKind.Switch);
        if (NeedsMaskedJump(target))
        {
            MaskedJump(target);
            return;
        }

        target.IsLabelUsed = target.Label is not null;
        Emit(target.Label is not null ? $"goto {target.Label};" : kind == BranchKind.Break ? "break;" : "continue;");
    }

    private void Return(Value? value)
    {
        var method = _regions[0];
        bool masked = NeedsMaskedJump(method);
        string exit = "return;";
        if (value is not null && _result is not null)
        {
            value = Convert(value, _result.Type);
            NoteWrite(_result, value);
            var result = _result.Root.Value;
            bool single = result.Leaves.Count() == 1;
            if (single && !masked && !method.IsDivergent)
            {
                Emit($"return {Reshape(value, result).Leaves.Single().Text};");
                return;
            }

            Store(_result, value);
            exit = single ? $"return {result.Leaves.Single().Text};" : exit;
        }

        if (masked)
        {
            MaskedJump(method);
        }
        else
        {
            Emit(exit);
        }
    }

    /// <summary>An objective's kernel only gives up: the scalar method then runs, and throws the user's own exception.</summary>
    private void LiftThrow(IThrowOperation fault)
    {
        _risks++;
        if (_lifter.Kind == KernelKind.Objective || fault.Exception is null)
        {
            Emit($"throw {Lanes}.Fault();");
            return;
        }

        var exception = Lift(fault.Exception);
        Emit(exception.IsUniform ? $"throw {exception.Text};" : throw new Refusal("its exception depends on the coordinate. Throw one with a fixed message."));
    }
}
