using Microsoft.CodeAnalysis.Operations;

namespace FastMeta.Generators.Binding;

// Blocks, branches and jumps.
internal sealed partial class Binder
{
    private void BindStatements(IReadOnlyList<IOperation> statements)
    {
        if (statements.Count > 0 && statements[0].Parent is IBlockOperation block)
        {
            DeclareLocals(block.Locals);
        }

        foreach (var statement in statements)
        {
            BindStatement(statement);
        }
    }

    private void BindStatement(IOperation statement) => At(statement, () =>
    {
        _around.Cancellation.ThrowIfCancellationRequested();
        Dispatch(statement);
        return true;
    });

    private void Dispatch(IOperation statement)
    {
        switch (statement)
        {
            case IEmptyOperation or ILocalFunctionOperation:
                break;
            case IBlockOperation block:
                BindStatements(block.Operations);
                break;
            case IVariableDeclarationGroupOperation group:
                group.Declarations.SelectMany(declaration => declaration.Declarators).ToList().ForEach(BindDeclarator);
                break;
            case IExpressionStatementOperation { Operation: IConditionalAccessOperation access } when TestsFlag(access.Operation):
                BindConditionalStatement(access);
                break;
            case IExpressionStatementOperation expression:
                Bind(expression.Operation);
                break;
            case IConditionalOperation branch:
                If(
                    Bind(branch.Condition),
                    () => BindBehindFlag(branch.Condition, branch.WhenTrue, () => BindStatement(branch.WhenTrue)),
                    branch.WhenFalse is { } other ? () => BindStatement(other) : null);
                break;
            case ISwitchOperation choice:
                BindSwitch(choice);
                break;
            case ILoopOperation loop:
                BindLoop(loop);
                break;
            case IBranchOperation { BranchKind: BranchKind.Break or BranchKind.Continue } jump:
                Exit(_frame.Jumps[jump.Target]);
                break;
            case IReturnOperation { Kind: OperationKind.YieldReturn } item:
                _frame.Yield!(Bind(item.ReturnedValue!));
                break;
            case IReturnOperation exit:
                BindReturn(exit.ReturnedValue);
                break;
            case IThrowOperation fault:
                BindThrow(fault);
                break;
            default:
                string keyword = statement is ILabeledOperation ? "goto" : statement.Syntax.GetFirstToken().Text;
                throw new Refusal(Reasons.Statement(keyword));
        }
    }

    private void BindReturn(IOperation? returned)
    {
        var value = returned is null ? null : Bind(returned);
        if (value is not null && _frame.Result is not null)
        {
            Write(_frame.Result, value);
        }

        Exit(_frame.End);
    }

    private void BindSwitch(ISwitchOperation choice)
    {
        var value = Bind(choice.Value);
        DeclareLocals(choice.Locals);

        // The default section is tried last wherever it stands. Its other labels still come first, in their place.
        var fallback = choice.Cases.FirstOrDefault(section => section.Clauses.Any(clause => clause.CaseKind == CaseKind.Default));
        var end = _frame.Jumps[choice.ExitLabel] = new Label("switched");
        _code.Add(new Scope(end, Nested(end, () => BindSections(0, Truth(false)))));

        void BindSections(int index, Value fallsBack)
        {
            if (index == choice.Cases.Length)
            {
                BindStatements(fallback?.Body ?? []);
                return;
            }

            var section = choice.Cases[index];
            DeclareLocals(section.Locals);
            var labels = section.Clauses.Where(clause => clause.CaseKind != CaseKind.Default);
            var matches = AndAlso(
                Not(fallsBack),
                () => labels.Aggregate((Value)Truth(false), (found, label) => OrElse(found, () => Matches(value, label))));
            if (section == fallback)
            {
                BindSections(index + 1, matches);
            }
            else
            {
                If(matches, () => BindStatements(section.Body), () => BindSections(index + 1, fallsBack));
            }
        }
    }

    /// <summary>An objective's kernel only gives up: the scalar method then runs, and throws the user's own exception.</summary>
    private void BindThrow(IThrowOperation fault)
    {
        if (_around.Kind == KernelKind.Objective || fault.Exception is null)
        {
            Throw("Fault");
            return;
        }

        _code.Do(OpCode.Throw, OperandOf(Bind(fault.Exception)));
    }

    /// <param name="exception">The member of the runtime's <c>Lanes</c> that makes it.</param>
    private void Throw(string exception) => _code.Do(new Op(OpCode.Throw, DataType.Void, [], exception));
}
