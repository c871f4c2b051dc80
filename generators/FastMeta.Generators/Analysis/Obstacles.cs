namespace FastMeta.Generators.Analysis;

/// <summary>Finds what keeps a routine from running in lanes. Only now is it known which code is needed, and what varies.</summary>
internal static class Obstacles
{
    /// <summary>The first obstacle; null if there is none.</summary>
    public static Refusal? Find(Routine routine)
    {
        var lanes = new Uniformity(routine);
        foreach (var statement in routine.Body.All())
        {
            var (reason, origin) = statement switch
            {
                Let let => (Of(let, lanes), let.Op.Origin),
                Store store =>
                    (Of(store.Variable, lanes) ?? (store.Variable.Type.Name is null ? UnnamedType(store.Variable) : null), store.Origin),
                Loop { Each: { } each } when lanes.Varies(each.Collection) => (Reasons.Enumerator, each.Origin),
                _ => (null, null),
            };
            if (reason is not null)
            {
                return new Refusal(reason) { Origin = origin };
            }
        }

        return null;
    }

    private static string? Of(Let let, Uniformity lanes)
    {
        var op = let.Op;
        string? reason = op.Code switch
        {
            OpCode.Snippet => op.Snippet!.Obstacle
                ?? op.Snippet.IfVarying.Where((why, i) => why is not null && (lanes.Varies(op[i]) || lanes.HoldsLanes(op[i])))
                    .FirstOrDefault(),
            OpCode.Allocate when lanes.Varies(op) => Reasons.VaryingSize,
            OpCode.Allocate or OpCode.PoolColumn when op.Type.Element is { IsPrimitive: false } element
                && (element.Name is null || lanes.HoldsLanes(let.Result)) =>
                Reasons.VaryingObjects,
            OpCode.Slice when lanes.Varies(op[1]) || lanes.Varies(op[2]) => Reasons.VaryingSlice,
            OpCode.Remember or OpCode.Recall when lanes.Varies(op[1]) => Reasons.ChosenMemory,
            OpCode.Throw when lanes.Varies(op) => Reasons.VaryingException,
            OpCode.InnerObjective when lanes.IsMasked(let) || lanes.Varies(op[0]) => Reasons.MaskedObjective,
            _ => null,
        };

        // A variable is blamed where it is written, and a captured one where it is used.
        return op.Code is OpCode.Read or OpCode.Hide
            ? null
            : reason ?? let.Results.Select(result => Of(result, lanes)).FirstOrDefault(why => why is not null);
    }

    private static string? Of(Local local, Uniformity lanes) => local.Type switch
    {
        _ when !lanes.Varies(local) => null,
        { IsRefLike: true } => Reasons.ChosenMemory,
        { Name: null } => UnnamedType(local),
        _ => null,
    };

    private static string UnnamedType(Local local) => Reasons.HiddenType(local.Type.HiddenName ?? "");
}
