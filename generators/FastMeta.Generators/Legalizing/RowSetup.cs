namespace FastMeta.Generators.Legalizing;

/// <summary>
/// Splits a legal rule into what is the same all along a row and the step for one vector of coordinates. The JIT would leave
/// even a broadcast inside the loop, where such work is a quarter of a simple rule's.
/// </summary>
/// <param name="Work">Runs once, before the loop. It reads only the rule's uniform parameters.</param>
/// <param name="Results">What the step needs of it, as parameters after the rule's own.</param>
/// <param name="Coordinates">The parameter after those, with each lane's coordinate, for the loop to count up; null if none is needed.</param>
internal sealed record RowSetup(IReadOnlyList<Let> Work, IReadOnlyList<Local> Results, Local? Coordinates, Routine Step)
{
    /// <param name="ownCount">How many parameters the rule's source has.</param>
    /// <param name="uniform">Those among them that are the same for the whole row.</param>
    public static RowSetup Split(Routine rule, int ownCount, IEnumerable<Local> uniform)
    {
        var known = new HashSet<Local>(uniform);
        var work = new List<Let>();
        var rest = new List<Statement>();
        Local? coordinates = null;
        foreach (var statement in rule.Body)
        {
            if (statement is Let { Results.Count: 1 } let && IsArithmetic(let.Op) && let.Op.Inputs.OfType<Local>().All(known.Contains))
            {
                work.Add(let);
                known.Add(let.Result);
            }
            else if (coordinates is null && statement is Let { Op.Detail: Member { Name: "Consecutive" } } counting)
            {
                coordinates = counting.Result;
            }
            else
            {
                rest.Add(statement);
            }
        }

        var results = work.Select(let => let.Result).Intersect(rest.Uses()).ToList();
        var added = results.Append(coordinates).OfType<Local>().Select(local => new Parameter(local, local.Type.InLanes));
        var step = rule with { Parameters = [.. rule.Parameters.Take(ownCount), .. added, .. rule.Parameters.Skip(ownCount)], Body = rest };
        return new RowSetup(work, results, coordinates, step);
    }

    /// <summary>A division that is known to be safe may owe that to a check before it, so it stays behind that check.</summary>
    private static bool IsArithmetic(Op op) =>
        op.Code is (>= OpCode.Add and <= OpCode.Function) or OpCode.Splat or OpCode.Member or OpCode.Hide
        && op.IsRepeatable
        && !(op with { IsSafe = false }).MayThrow
        && op.Inputs.Append(op).All(operand => operand.Type is { IsPrimitive: true, IsBoxed: false })
        && !op.Inputs.OfType<Op>().Any();
}
