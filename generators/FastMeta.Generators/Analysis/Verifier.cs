namespace FastMeta.Generators.Analysis;

/// <summary>Checks what every pass must keep true, so that a fault shows at the pass that made it.</summary>
internal sealed class Verifier
{
    private readonly HashSet<object> _inScope = [];
    private readonly HashSet<object> _declared = [];

    /// <exception cref="InvalidOperationException">The routine is not well formed.</exception>
    public static void Check(Routine routine, string lastPass)
    {
        try
        {
            new Verifier().Within(routine.Parameters.Select(parameter => parameter.Local), routine.Body);
            var returns = routine.Body.All().Where(statement => statement is Let { Op.Code: OpCode.Return });
            Require(returns.All(statement => statement == routine.Body[^1]), "A return is not last.");
        }
        catch (InvalidOperationException fault)
        {
            throw new InvalidOperationException($"After {lastPass}: {fault.Message}\n{TreeText.Of(routine)}", fault);
        }
    }

    private void Within(IEnumerable<object> names, IReadOnlyList<Statement> block)
    {
        var opened = names.ToList();
        opened.ForEach(Declare);
        foreach (var statement in block)
        {
            Visit(statement);
            var results = (statement as Let)?.Results.ToList() ?? [];
            results.ForEach(Declare);
            opened.AddRange(results);
        }

        _inScope.ExceptWith(opened);
    }

    private void Visit(Statement statement)
    {
        bool reads = statement is Let { Op.Code: OpCode.Read };
        foreach (var local in statement.Inputs().SelectMany(Walk.Parts).OfType<Local>())
        {
            Require(local.IsVariable == reads && (reads || _inScope.Contains(local)), $"'{local.Hint}' is used where it is not in scope.");
        }

        switch (statement)
        {
            case Store store:
                Require(
                    store.Variable.IsVariable && store.Variable.Type.Kind == store.Value.Type.Kind,
                    $"'{store.Variable.Hint}' cannot hold a {store.Value.Type}.");
                break;
            case Exit exit:
                Require(_inScope.Contains(exit.Target), "An exit is outside its region.");
                break;
            case If branch:
                Require(branch.Condition.Type == DataType.Bool, "A condition is not one truth.");
                Within([], branch.Then);
                Within([], branch.Else);
                break;
            case Region region:
                Within([region.Label, .. region.Declared()], region.Body);
                break;
        }
    }

    private void Declare(object name) => Require(_declared.Add(name) && _inScope.Add(name), "A local or a label is declared twice.");

    private static void Require(bool holds, string fault)
    {
        if (!holds)
        {
            throw new InvalidOperationException(fault);
        }
    }
}
