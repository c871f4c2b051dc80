using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FastMeta.Kernels;

namespace FastMeta.Generators.Tests.Fuzzing;

/// <summary>Compares an objective's kernels with its scalar source.</summary>
/// <param name="takeState">Gives what the evaluations have left in fields, and clears those.</param>
internal sealed class ObjectiveComparison(IObjective objective, Func<double[]> takeState)
{
    private const int Dimension = Programs.Dimension;
    private static readonly double[][] Points =
        [.. Inputs.Draw(new Random(1), 83 * Dimension).Concat(Inputs.Special.SelectMany(x => Enumerable.Repeat(x, Dimension))).Chunk(Dimension)];

    private readonly LaneScratch _scratch = new();

    private int Constraints => objective.ConstraintCount;

    public Fault FindFault()
    {
        Case[] cases = [.. Points.Select(Scalar)];
        if (cases.Any(c => c.Thrown is InvalidProgramException))
        {
            return null; // The compiler itself has miscompiled the source, so there is nothing to compare with.
        }

        Case[] good = [.. cases.Where(c => c.Thrown is null)], bad = [.. cases.Where(c => c.Thrown is not null).Take(3)];
        Boxed.Imitate(objective);
        return Faults<Vector<double>>(good, bad).Concat(Faults<Vector512<double>>(good, bad)).FirstOrDefault(fault => fault is not null);
    }

    private static Fault Compare(string how, Case[] cases, Func<double[][]> evaluate, bool anyExceptionWillDo)
    {
        double[][] results = null;
        Exception expected = cases.FirstOrDefault(c => c.Thrown is not null)?.Thrown, actual = Record.Exception(() => results = evaluate());
        if (anyExceptionWillDo ? expected is null != actual is null : expected?.GetType() != actual?.GetType())
        {
            string points = string.Join(" ", cases.Take(8).Select(c => Inputs.Show(c.X)));
            return new Fault(FaultKind.WrongException, $"{how} threw {actual?.ToString() ?? "nothing"}, and the source {expected?.GetType().Name ?? "nothing"}, at {points}");
        }

        return cases.Zip(results ?? []).Where(pair => !Inputs.AreSame(pair.First.Results, pair.Second))
            .Select(pair => new Fault(FaultKind.WrongValue, $"{how} gave {Inputs.Show(pair.Second)}, not {Inputs.Show(pair.First.Results)}, at {Inputs.Show(pair.First.X)}"))
            .FirstOrDefault();
    }

    private IEnumerable<Fault> Faults<TVector>(Case[] good, Case[] bad)
        where TVector : struct
    {
        int width = Unsafe.SizeOf<TVector>() / sizeof(double);

        // The evaluator reruns a batch as scalar code if the kernel throws, so only a direct call shows a needless exception.
        // In a vector of one point, every branch has all the lanes or none.
        Case[][] failing = [.. bad.Select((one, i) => (Case[])[.. good.Take(i), one, .. good.Skip(i).Take(width - 1 - i)]).Where(lanes => lanes.Length <= width)];
        foreach (Case[] lanes in good.Chunk(width).Concat(good.Take(12).Chunk(1)).Concat(failing))
        {
            yield return Compare($"The {typeof(TVector).Name} kernel", lanes, () => Direct<TVector>(lanes, width), anyExceptionWillDo: true);
        }

        foreach (Case[] batch in new[] { good, [.. good.Take(width + 1)], [.. good.Take(5), .. bad] })
        {
            yield return Compare($"The {typeof(TVector).Name} evaluator", batch, () => Batch<TVector>(batch), anyExceptionWillDo: false);
            yield return CompareState(batch, () => Batch<TVector>(batch));
        }

        if (Boxed.PrefersScalars && typeof(TVector) == typeof(Vector<double>))
        {
            yield return Compare("The scalar form", good, () => Batch<TVector>(good, asScalars: true), anyExceptionWillDo: false);
            yield return CompareState(good, () => Batch<TVector>(good, asScalars: true));
            yield return Compare("The scalar form", bad, () => Batch<TVector>(bad, asScalars: true), anyExceptionWillDo: false);
        }
    }

    private Fault CompareState(Case[] batch, Action evaluate)
    {
        takeState();
        _ = batch.Select(each => Scalar(each.X)).FirstOrDefault(each => each.Thrown is not null);
        double[] expected = takeState();
        if (expected.All(number => number == 0))
        {
            return null;
        }

        Record.Exception(evaluate);
        double[] actual = takeState();
        return Inputs.AreSame(expected, actual) ? null : new Fault(FaultKind.WrongValue, $"The evaluator left {Inputs.Show(actual)}, not {Inputs.Show(expected)}");
    }

    private Case Scalar(double[] x)
    {
        var results = new double[1 + Constraints];
        return new Case(x, results, Record.Exception(() => results[0] = objective.EvaluateOne(x, results.AsSpan(1), [])));
    }

    private double[][] Direct<TVector>(Case[] lanes, int width)
    {
        double[] x = [.. Enumerable.Range(0, Dimension * width).Select(i => lanes[i % width % lanes.Length].X[i / width])];
        var results = new double[(1 + Constraints) * width];
        _scratch.Mark = 0;
        if (typeof(TVector) == typeof(Vector<double>))
        {
            var vectors = MemoryMarshal.Cast<double, Vector<double>>(results.AsSpan());
            vectors[0] = objective.EvaluateLanes(MemoryMarshal.Cast<double, Vector<double>>(x), vectors[1..], [], _scratch);
        }
        else
        {
            var vectors = MemoryMarshal.Cast<double, Vector512<double>>(results.AsSpan());
            vectors[0] = objective.EvaluateLanes(MemoryMarshal.Cast<double, Vector512<double>>(x), vectors[1..], [], _scratch);
        }

        return [.. lanes.Select((_, lane) => results.Where((_, i) => i % width == lane).ToArray())];
    }

    private double[][] Batch<TVector>(Case[] batch, bool asScalars = false)
        where TVector : struct
    {
        var boxed = new Boxed(objective);
        double[] values = new double[batch.Length], g = new double[batch.Length * Constraints];
        double[] points = [.. batch.SelectMany(c => c.X)];
        var evaluator = new BatchEvaluator<Boxed>(Dimension, Constraints);
        Boxed.LastFault = null;
        if (asScalars)
        {
            evaluator.EvaluateAsScalars(ref boxed, points, Dimension, values, g, default);
        }
        else
        {
            evaluator.Evaluate<TVector>(ref boxed, points, Dimension, values, g, default);
        }

        // No candidate has thrown, so no kernel should have.
        if (Boxed.LastFault is { } needless)
        {
            throw needless;
        }

        return [.. values.Select((value, i) => (double[])[value, .. g.AsSpan(i * Constraints, Constraints)])];
    }

    /// <summary>A point, and what the source did there. The results are the value and then the constraints.</summary>
    private sealed record Case(double[] X, double[] Results, Exception Thrown);
}
