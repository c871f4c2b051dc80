using FastMeta.Generators.Legalizing;
using FastMeta.Generators.Transforms;

namespace FastMeta.Generators;

/// <summary>The order of the passes. None may change a bit of any result.</summary>
internal static class Pipeline
{
    private const int MostUnrollings = 6;

    /// <summary>Whether to check the tree after each pass. The tests turn it on.</summary>
    public static bool Verifies { get; set; }

    /// <summary>From the binder's tree to one without the debris of inlining. This much runs for every edit, since it decides on refusals.</summary>
    public static Routine Tidy(Routine routine) => routine.Then(Simplify.Run, RemoveExits.Run, Simplify.Run, Prune.Run);

    /// <summary>Improves scalar code.</summary>
    public static Routine Optimize(Routine routine)
    {
        routine = routine.Then(ConstantVariables.Run, Simplify.Run, Prune.Run);
        for (int round = 0; round < MostUnrollings; round++)
        {
            var changed = routine.Then(SplitArrays.Run, Unroll.Run);
            if (ReferenceEquals(changed, routine))
            {
                break;
            }

            routine = Tidy(changed).Then(ConstantVariables.Run, Simplify.Run, Prune.Run);
        }

        return routine
            .Then(ConstantTables.Run, ShareCounters.Run, Simplify.Run, Prune.Run)
            .Then(Speculate.Run, Simplify.Run, Prune.Run, Speculate.Run, Simplify.Run)
            .Then(Hoist.Run, Simplify.Run, Prune.Run, PairSines.Run);
    }

    /// <summary>From scalar code to lanes.</summary>
    public static Routine Vectorize(Routine routine) => Clean(routine.Then(ApplyMasks.Run));

    public static Routine Clean(Routine routine) => routine.Then(Simplify.Run, Prune.Run);

    /// <summary>From lanes to what the vector types have.</summary>
    public static Routine Lower(Routine routine) => routine.Then(ReuseScratch.Run, SplitExtremes.Run, LaneByLane.Run, Legalize.Run);

    /// <summary>Shapes legal code for the JIT: one method, which may call others that need the same.</summary>
    public static Routine Shape(Routine routine)
    {
        var interleaved = Interleave.Run(FoldExpressions.Run(routine));
        return SinkStores.Run(SpareRegisters.Run(interleaved));
    }

    private static Routine Then(this Routine routine, params Func<Routine, Routine>[] passes)
    {
        foreach (var pass in passes)
        {
            routine = pass(routine);
            if (Verifies)
            {
                Verifier.Check(routine, pass.Method.DeclaringType!.Name);
            }
        }

        return routine;
    }
}
