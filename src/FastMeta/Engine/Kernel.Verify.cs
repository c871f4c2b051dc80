using System.Numerics;
using System.Runtime.Intrinsics;
using FastMeta.Kernels;

namespace FastMeta;

public static partial class Kernel
{
    /// <summary>Not a multiple of any vector width, so that every batch has tail lanes. It takes four, two and one vectors of AVX2.</summary>
    private const int VerifiedBatch = 27;

    /// <summary>
    /// Compares an objective's kernel, at each vector width, with its scalar method. The points are random, and on the
    /// bounds, at the centre and at 0. An objective that runs without SIMD is its own kernel, and has no error.
    /// </summary>
    /// <param name="objective">The objective.</param>
    /// <param name="space">Where the points lie.</param>
    /// <param name="points">How many to try.</param>
    /// <param name="seed">Chooses the points, and the draws of a noisy objective.</param>
    /// <returns>The worst disagreement.</returns>
    public static Verification Verify<TObjective>(TObjective objective, SearchSpace space, int points = 1000, long seed = 0)
        where TObjective : struct, IObjective
    {
        ArgumentNullException.ThrowIfNull(space);
        ArgumentOutOfRangeException.ThrowIfLessThan(points, 1);
        if (TObjective.MayHoldKernel && objective.HeldKernel is { } held)
        {
            return held.Verify(space, points, seed);
        }

        var random = new RandomSource(seed);
        double[][] xs = [.. Enumerable.Range(0, points).Select(number => TrialPoint(space, number, random))];
        var worst = new Verification(0, xs[0], null, double.NaN, double.NaN);
        if (!TObjective.IsVectorized)
        {
            return worst;
        }

        var evaluator = new BatchEvaluator<TObjective>(space.Dimension, objective.ConstraintCount);
        double[]?[] expected = Outputs(xs, evaluator.Constraints, seed, (x, values, g, noise) =>
        {
            for (int i = 0; i < values.Length; i++)
            {
                evaluator.EvaluateScalar(ref objective, x, space.Dimension, i, values, g, noise);
            }
        });
        double[] floors = [.. Enumerable.Range(0, evaluator.Constraints + 1).Select(k => TypicalSize(expected, k))];
        int dimension = space.Dimension;
        Compare((x, values, g, noise) => evaluator.Evaluate<Vector<double>>(ref objective, x, dimension, values, g, noise));
        Compare((x, values, g, noise) => evaluator.Evaluate<Vector512<double>>(ref objective, x, dimension, values, g, noise));
        if (TObjective.PrefersScalars)
        {
            Compare((x, values, g, noise) => evaluator.EvaluateAsScalars(ref objective, x, dimension, values, g, noise));
        }

        return worst;

        void Compare(Action<double[], double[], double[], Noise> evaluate)
        {
            double[]?[] actual = Outputs(xs, evaluator.Constraints, seed, evaluate);
            for (int i = 0; i < xs.Length; i++)
            {
                for (int k = 0; k < floors.Length; k++)
                {
                    double scalar = expected[i]?[k] ?? double.NaN;
                    double kernel = actual[i]?[k] ?? double.NaN;
                    bool onlyOneThrew = (expected[i] is null) != (actual[i] is null);
                    double error = onlyOneThrew ? double.PositiveInfinity : Difference(scalar, kernel, floors[k]);
                    bool isFirst = i == 0 && k == 0 && worst.Error == 0;
                    if (isFirst || error > worst.Error)
                    {
                        worst = new Verification(error, xs[i], k == 0 ? null : k - 1, scalar, kernel);
                    }
                }
            }
        }
    }

    /// <summary>Compares the kernel of an <see cref="ObjectiveAttribute"/> class with its scalar method.</summary>
    /// <inheritdoc cref="Verify{TObjective}"/>
    public static Verification Verify(IObjectiveClass objective, SearchSpace space, int points = 1000, long seed = 0) =>
        (objective ?? throw new ArgumentNullException(nameof(objective))).Kernel.Verify(space, points, seed);

    /// <summary>The first four points have one edge value throughout. After them, every other point has some.</summary>
    private static double[] TrialPoint(SearchSpace space, int number, RandomSource random) => [.. space.Variables.Select(variable =>
    {
        var (lower, upper, _) = variable.SearchRange();
        double Between(double share) => variable.FromSearch(lower * (1 - share) + upper * share);
        int Drawn() => number % 2 == 0 ? random.Index(8) : -1;
        int edge = number < 4 ? number : Drawn();
        return edge switch
        {
            0 => Between(0.5),
            1 => variable.Snap(variable.Lower),
            2 => variable.Snap(variable.Upper),
            3 => variable.Snap(0),
            _ => Between(random.Uniform()),
        };
    })];

    /// <summary>Each point's value and then its constraints; null where evaluating it throws.</summary>
    private static double[]?[] Outputs(double[][] xs, int constraints, long seed, Action<double[], double[], double[], Noise> evaluate)
    {
        return [.. xs.Chunk(VerifiedBatch).SelectMany((batch, number) => Try(batch, number * VerifiedBatch))];

        IEnumerable<double[]?> Try(double[][] batch, int first)
        {
            double[] values = new double[batch.Length], g = new double[batch.Length * constraints];
            try
            {
                evaluate([.. batch.SelectMany(x => x)], values, g, new Noise(seed, first));
                return values.Select(double[] (value, i) => [value, .. g.AsSpan(i * constraints, constraints)]);
            }
            catch (Exception)
            {
                return batch.Length == 1 ? [null] : batch.SelectMany((x, i) => Try([x], first + i));
            }
        }
    }

    private static double TypicalSize(double[]?[] outputs, int index)
    {
        double[] sizes = [.. outputs.OfType<double[]>().Select(output => Math.Abs(output[index])).Where(size => size > 0).Order()];
        return sizes.Length == 0 ? 1 : Math.Min(1, sizes[sizes.Length / 2]);
    }

    private static double Difference(double a, double b, double floor) =>
        a.Equals(b) ? 0
        : double.IsFinite(a) && double.IsFinite(b) ? Math.Abs(a - b) / Math.Max(floor, Math.Max(Math.Abs(a), Math.Abs(b)))
        : double.PositiveInfinity;
}
