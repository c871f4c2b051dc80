namespace FastMeta.Generators.Analysis;

/// <summary>Finds what keeps a routine from running in lanes. Only now is it known which code is needed, and what varies.</summary>
internal static class Obstacles
{
    private const string ChosenMemory = "the candidate decides which span or array is used here. Keep one, and copy the elements into it.";
    private const string UnnamedType = "it keeps a value of a type that generated code cannot name. Use a named type that is internal or public.";

    public static Refusal UnknownEnumerator() => new("'foreach' runs over a collection whose enumerator has no SIMD form. Use a for loop with an index.");

    /// <summary>The first obstacle; null if there is none.</summary>
    public static Refusal? Find(Routine routine)
    {
        var lanes = new Uniformity(routine);
        foreach (var statement in routine.Body.All())
        {
            var (reason, origin) = statement switch
            {
                Let let => (Of(let, lanes), let.Op.Origin),
                Store store => (Of(store.Variable, lanes) ?? (store.Variable.Type.Name is null ? UnnamedType : null), store.Origin),
                Loop { Each: { } each } when lanes.Varies(each.Collection) => (UnknownEnumerator().Message, each.Origin),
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
                ?? op.Snippet.IfVarying.Where((why, i) => why is not null && (lanes.Varies(op[i]) || lanes.HoldsLanes(op[i]))).FirstOrDefault(),
            OpCode.Allocate when lanes.Varies(op) => "the size of this array or list depends on the candidate. Use an array as large as it can ever be.",
            OpCode.Allocate when op.Type.Element is { IsPrimitive: false } element && (element.Name is null || lanes.HoldsLanes(let.Result)) =>
                "this collection holds objects that depend on the candidate. Use a collection of numbers or small structs.",
            OpCode.Slice when lanes.Varies(op[1]) || lanes.Varies(op[2]) => "the candidate decides where this slice starts or ends. Index the whole span with an offset.",
            OpCode.Throw when lanes.Varies(op) => "its exception depends on the coordinate. Throw one with a fixed message.",
            OpCode.InnerObjective when lanes.IsMasked(let) || lanes.Varies(op[0]) =>
                "it evaluates another objective for some candidates only. Evaluate it before the condition.",
            _ => null,
        };

        // A variable is blamed where it is written, and a captured one where it is used.
        return op.Code is OpCode.Read or OpCode.Hide ? null : reason ?? let.Results.Select(result => Of(result, lanes)).FirstOrDefault(why => why is not null);
    }

    private static string? Of(Local local, Uniformity lanes) => local.Type switch
    {
        _ when !lanes.Varies(local) => null,
        { IsRefLike: true } => ChosenMemory,
        { Name: null } => UnnamedType,
        _ => null,
    };
}
