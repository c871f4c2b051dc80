using System.Numerics;
using System.Reflection;
using FastMeta.Kernels;

namespace FastMeta.Generators.Tests;

/// <summary>Calls the generic methods of <see cref="Kernel"/> on an objective that was compiled at run time.</summary>
internal static class Objectives
{
    public static readonly SearchSpace Space = SearchSpace.Box(6, -3, 3);

    public static IObjective AsObjective(this object made) => made is IObjectiveClass owner ? owner.Kernel.Objective : (IObjective)made;

    public static bool IsVectorized(this IObjective objective) => Call<bool>(nameof(IsVectorizedCore), objective);

    public static Verification Verify(this IObjective objective) => Call<Verification>(nameof(VerifyCore), objective);

    public static double[] Evaluate(this IObjective objective, double[] points) => Call<double[]>(nameof(EvaluateCore), objective, points);

    public static double[] Constraints(this IObjective objective, double[] x) => Call<double[]>(nameof(ConstraintsCore), objective, x);

    public static long BytesAllocated(this IObjective objective, double[] points) => Call<long>(nameof(BytesCore), objective, points);

    public static double[] RandomPoints(int count)
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, count * Space.Dimension).Select(_ => 6 * random.NextDouble() - 3)];
    }

    /// <summary>The kernel alone, without the scalar method that would take over if it threw.</summary>
    public static void RunLanes(this IObjective objective, double[] points)
    {
        Vector<double>[] x = [.. Enumerable.Range(0, Space.Dimension).Select(j => new Vector<double>([.. Enumerable.Range(0, 8).Select(i => points[i * Space.Dimension + j])], 0))];
        objective.EvaluateLanes(x, new Vector<double>[objective.ConstraintCount], new Vector<double>[4], new LaneScratch());
    }

    private static T Call<T>(string name, params object[] arguments) => (T)typeof(Objectives)
        .GetMethod(name, BindingFlags.NonPublic | BindingFlags.Static)
        .MakeGenericMethod(arguments[0].GetType())
        .Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null);

    private static bool IsVectorizedCore<T>(T _)
        where T : struct, IObjective => Kernel.IsVectorized<T>();

    private static Verification VerifyCore<T>(T objective)
        where T : struct, IObjective => Kernel.Verify(objective, Space, points: 200);

    private static double[] EvaluateCore<T>(T objective, double[] points)
        where T : struct, IObjective
    {
        var values = new double[points.Length / Space.Dimension];
        Kernel.Evaluate(objective, points, Space.Dimension, values);
        return values;
    }

    private static double[] ConstraintsCore<T>(T objective, double[] x)
        where T : struct, IObjective
    {
        var g = new double[objective.ConstraintCount];
        Kernel.Evaluate(objective, x, Space.Dimension, new double[1], g);
        return g;
    }

    private static long BytesCore<T>(T objective, double[] points)
        where T : struct, IObjective
    {
        double[] values = EvaluateCore(objective, points);
        Kernel.Evaluate(objective, points, Space.Dimension, values);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Kernel.Evaluate(objective, points, Space.Dimension, values);
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
