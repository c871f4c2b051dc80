using FastMeta.Generators.Legalizing;
using FastMeta.Generators.Transforms;

namespace FastMeta.Generators;

/// <summary>The forms in which an objective runs, as the cost model chooses them. All give the same bits.</summary>
/// <param name="Single">For one vector of candidates.</param>
internal sealed record Plan(Routine Single)
{
    /// <summary>More vectors in flight must save this share of the time, since they cost code and waste more on a batch's end.</summary>
    private const double LeastSaving = 0.1;

    /// <summary>See <see cref="Costs.JitLocals"/>. Beyond a few methods' worth, the first call would take too long.</summary>
    private const double MostLocalsForTwo = 2400, MostLocalsForFour = 600;

    /// <summary>For more candidates, with ever more vectors in flight; none if that would be no faster.</summary>
    public IReadOnlyList<Routine> Batches { get; init; } = [];

    /// <summary>Runs once before <see cref="Batches"/>; null if there is nothing to prepare.</summary>
    public Routine? Prologue { get; init; }

    /// <summary>For one candidate at a time, where that is faster than lanes; otherwise null.</summary>
    public Routine? Scalar { get; init; }

    /// <summary>How many of a candidate's first numbers it can use; null if that may be all.</summary>
    public int? Reach
    {
        get
        {
            var x = Single.Parameters[0].Local;
            var uses = Single.Body.All()
                .Where(statement => statement.Inputs().Contains(x) && statement is not Let { Op.Code: OpCode.Length })
                .ToList();
            var indices = uses.Select(use => use is Let { Op: { Code: OpCode.Load, Operands: [_, Constant { Value: long index and >= 0 and < int.MaxValue }] } }
                ? index
                : (long?)null)
                .ToList();
            return indices.Contains(null) ? null : (int?)indices.Max() + 1 ?? 1;
        }
    }

    public static Plan For(Routine tidied)
    {
        var optimized = Pipeline.Optimize(tidied);
        var single = Pipeline.Vectorize(optimized);
        if (single.Body.Ops().Any(op => op.Code == OpCode.InnerObjective))
        {
            return new(single);
        }

        // The scalar form reads the candidates where they lie, so it must not change one.
        var memories = new Memories(optimized);
        bool writesCandidate = memories.WrittenIn(optimized.Body).Contains(memories.GroupOf(optimized.Parameters[0].Local));
        if (!writesCandidate && single.Body.Ops().Any(LaneByLane.IsNeededFor) && Estimate.IsBetterAsScalars(single, LaneByLane.IsNeededFor))
        {
            var parameters = optimized.Parameters.Select(parameter => parameter with { Varies = false });
            return new(single) { Scalar = optimized with { Parameters = [.. parameters] } };
        }

        var prepared = PrepareBatch.Run(single);
        var batch = prepared is { } split ? Pipeline.Clean(split.Kernel) : single;
        if (Cycles(batch, 1) > (1 - (LeastSaving / 10)) * Cycles(single, 1))
        {
            (prepared, batch) = (null, single);
        }

        int[] counts = VectorsFor(batch) switch { 4 => [2, 4], 2 => [2], _ => prepared is null ? [] : [1] };
        return new(single)
        {
            Batches = [.. counts.Select(vectors => batch with { Vectors = vectors })],
            Prologue = prepared is null ? null : Pipeline.Clean(prepared.Value.Prologue),
        };
    }

    private static int VectorsFor(Routine routine)
    {
        var lowered = Pipeline.Lower(routine);
        bool Pays(int vectors, double mostLocals) =>
            Outline.Weight(lowered.Body, vectors) <= mostLocals
                && Cycles(routine, vectors) < (1 - LeastSaving) * Cycles(routine, vectors / 2);

        return !Pays(2, MostLocalsForTwo) ? 1 : Pays(4, MostLocalsForFour) ? 4 : 2;
    }

    private static double Cycles(Routine routine, int vectors) => Estimate.CyclesPerVector(routine, vectors, LaneByLane.IsNeededFor);
}
