using System.Numerics;
using System.Reflection;
using System.Runtime.Intrinsics;
using FastMeta.Kernels;

namespace FastMeta.Generators.Tests.Fuzzing;

/// <summary>Lets one evaluator serve every program, which spares the JIT a copy for each.</summary>
internal readonly struct Boxed(IObjective inner) : IObjective
{
    [ThreadStatic]
    private static Type s_imitated;

    /// <summary>The last exception of a kernel for several vectors or for scalars, which the evaluator hides.</summary>
    [field: ThreadStatic]
    public static Exception LastFault { get; set; }

    public static bool IsVectorized => true;

    public static bool UsesScratch => true;

    public static int VectorsInFlight => (int?)Imitated(nameof(VectorsInFlight)) ?? 0;

    public static bool PreparesBatches => Imitated(nameof(PreparesBatches)) is true;

    public static bool PrefersScalars => Imitated(nameof(PrefersScalars)) is true;

    public int ConstraintCount => inner.ConstraintCount;

    public int EqualityCount => 0;

    /// <summary>Takes on an objective's static properties, for this thread.</summary>
    public static void Imitate(IObjective objective) => s_imitated = objective.GetType();

    public double EvaluateOne(ReadOnlySpan<double> x, Span<double> g, ReadOnlySpan<double> draws) => inner.EvaluateOne(x, g, draws);

    public double EvaluateScalars(ReadOnlySpan<double> x, Span<double> g, ReadOnlySpan<double> draws, LaneScratch scratch)
    {
        try
        {
            return inner.EvaluateScalars(x, g, draws, scratch);
        }
        catch (Exception fault) when (Note(fault))
        {
            throw;
        }
    }

    public Vector<double> EvaluateLanes(ReadOnlySpan<Vector<double>> x, Span<Vector<double>> g, ReadOnlySpan<Vector<double>> draws, LaneScratch scratch) =>
        inner.EvaluateLanes(x, g, draws, scratch);

    public Vector512<double> EvaluateLanes(ReadOnlySpan<Vector512<double>> x, Span<Vector512<double>> g, ReadOnlySpan<Vector512<double>> draws, LaneScratch scratch) =>
        inner.EvaluateLanes(x, g, draws, scratch);

    public void PrepareBatch(ReadOnlySpan<Vector<double>> x, Span<Vector<double>> g, ReadOnlySpan<Vector<double>> draws, LaneScratch scratch) =>
        inner.PrepareBatch(x, g, draws, scratch);

    public void PrepareBatch(ReadOnlySpan<Vector512<double>> x, Span<Vector512<double>> g, ReadOnlySpan<Vector512<double>> draws, LaneScratch scratch) =>
        inner.PrepareBatch(x, g, draws, scratch);

    public void EvaluateBatch(ReadOnlySpan<Vector<double>> x, Span<Vector<double>> g, ReadOnlySpan<Vector<double>> draws, Span<Vector<double>> values, LaneScratch scratch)
    {
        try
        {
            inner.EvaluateBatch(x, g, draws, values, scratch);
        }
        catch (Exception fault) when (Note(fault))
        {
            throw;
        }
    }

    public void EvaluateBatch(ReadOnlySpan<Vector512<double>> x, Span<Vector512<double>> g, ReadOnlySpan<Vector512<double>> draws, Span<Vector512<double>> values, LaneScratch scratch)
    {
        try
        {
            inner.EvaluateBatch(x, g, draws, values, scratch);
        }
        catch (Exception fault) when (Note(fault))
        {
            throw;
        }
    }

    private static bool Note(Exception fault)
    {
        LastFault = fault;
        return false;
    }

    private static object Imitated(string property) =>
        s_imitated.GetProperty($"FastMeta.IObjective.{property}", BindingFlags.Static | BindingFlags.NonPublic)?.GetValue(null);
}
