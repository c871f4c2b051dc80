namespace FastMeta.Generators.Transforms;

/// <summary>Finds variables that only ever hold one constant, such as the length of an array that is handed round a loop.</summary>
internal static class ConstantVariables
{
    public static Routine Run(Routine routine)
    {
        var definitions = routine.Body.Definitions();
        var stores = routine.Body.All().OfType<Store>().ToLookup(store => store.Variable, store => store.Value);
        var constants = new Dictionary<Local, Operand>();
        foreach (var read in routine.Body.All().OfType<Let>().Where(let => let.Op.Code == OpCode.Read))
        {
            if (Sources((Local)read.Op[0], []).Distinct().Take(2).ToList() is [Constant constant])
            {
                constants[read.Result] = constant;
            }
        }

        return constants.Count == 0 ? routine : routine with
        {
            Body = routine.Body.Rewrite(statement =>
                [statement.MapInputs(operand => operand is Local local ? constants.Get(local) ?? local : operand)]),
        };

        // What is stored in a variable, and in the variables that are copied to it.
        IEnumerable<Operand> Sources(Local variable, HashSet<Local> seen) => !seen.Add(variable) ? [] : stores[variable].SelectMany(value =>
            value is Local local && definitions.Get(local) is { Code: OpCode.Read } copy ? Sources((Local)copy[0], seen) : [value]);
    }
}
