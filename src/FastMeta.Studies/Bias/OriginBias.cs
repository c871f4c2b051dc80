using FastMeta.Problems;
using FastMeta.Shared;

namespace FastMeta.Studies;

/// <summary>How much an algorithm gains from an optimum that lies at the origin.</summary>
public enum OriginPull
{
    /// <summary>No gain was found.</summary>
    None,

    /// <summary>A significant gain, of less than a factor of 10 in the median error.</summary>
    Mild,

    /// <summary>A significant gain, of a factor of 10 or more on some function.</summary>
    Strong,
}

/// <summary>The size of an <see cref="OriginBias"/> measurement.</summary>
public sealed record BiasOptions
{
    /// <summary>The least <see cref="Runs"/>. With fewer, hardly any difference could be significant.</summary>
    public static int LeastRuns => 10;

    /// <summary>The number of variables, 30 by default.</summary>
    public int Dimension { get; init; } = 30;

    /// <summary>The evaluations in a run, 30,000 by default.</summary>
    public long Evaluations { get; init; } = 30_000;

    /// <summary>The runs for each form of each function: 31 by default, and at least 10.</summary>
    public int Runs { get; init; } = 31;

    /// <summary>The first run's seed. The others count up from it.</summary>
    public long Seed { get; init; }

    /// <summary>The threads that share the runs, one for each processor by default. The result does not depend on it.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;
}

/// <summary>
/// Tests whether an algorithm is drawn to the origin, where most classic test functions have their optimum. The sphere,
/// Rastrigin and Ackley are each solved centred, shifted within the same box, and moved together with the box.
/// </summary>
public sealed class OriginBias
{
    private const double Shift = 0.4;

    private static readonly string[] Ids = ["classic/sphere", "classic/rastrigin", "classic/ackley"];

    internal OriginBias(IReadOnlyList<BiasComparison> functions) => Functions = functions;

    /// <summary>The results on each function.</summary>
    public IReadOnlyList<BiasComparison> Functions { get; }

    /// <summary>The strongest pull on any function.</summary>
    public OriginPull Pull => Functions.Max(function => function.Pull);

    /// <summary>What the results mean, in a few sentences.</summary>
    public string Verdict => Pull switch
    {
        OriginPull.Strong =>
            $"Strongly drawn to the origin. Moving the origin, and nothing else, makes the error at least 10 times larger on {Names(f => f.Pull == Pull)}. "
            + "Results on functions with their optimum at the origin say little about other problems.",
        OriginPull.Mild =>
            $"Mildly drawn to the origin. Moving the origin, and nothing else, makes the error larger on {Names(f => f.Pull == Pull)}, by less than 10 times.",
        _ when Functions.All(f => f.IsSolved) =>
            "No pull toward the origin was found, but nearly every run solved its problem, which would hide one. Fewer evaluations give a closer look.",
        _ when Functions.Any(f => f.SuffersFromShift) =>
            $"No pull toward the origin was found. A shift does make the error larger on {Names(f => f.SuffersFromShift)}, "
            + "but the cause is the optimum's place in the box: the middle is easier.",
        _ => "No pull toward the origin was found, and a shift of the optimum does no harm.",
    };

    /// <summary>Makes the runs and compares them.</summary>
    /// <param name="algorithm">The algorithm, with its settings.</param>
    /// <param name="options">The size of the measurement.</param>
    /// <param name="progress">Called after each run, from any thread, with the share of the runs that is done.</param>
    /// <param name="cancellationToken">Abandons the measurement with an <see cref="OperationCanceledException"/>.</param>
    public static OriginBias Measure(
        AnyAlgorithm algorithm, BiasOptions? options = null, Action<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(algorithm);
        options ??= new BiasOptions();
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Runs, BiasOptions.LeastRuns);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Threads);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Evaluations);
        var budget = new Budget { Evaluations = options.Evaluations };
        long done = 0;
        return new OriginBias([.. Ids.Select(Compare)]);

        BiasComparison Compare(string id)
        {
            ProblemInfo info = ProblemCatalogue.Get(id);
            Problem centred = info.Create(new ProblemOptions { Dimension = options.Dimension });
            Problem shifted = info.Create(new ProblemOptions { Dimension = options.Dimension, Shift = Shift });
            return new BiasComparison(id, Errors(centred), Errors(shifted), Errors(shifted.Accept(new BoxMover(shifted))));
        }

        // Every form gets the same seeds, so an algorithm that ignores the origin makes nearly the same runs centred and moved.
        double[] Errors(Problem problem)
        {
            double[] errors = new double[options.Runs];
            Action<int> BeginThread(int thread)
            {
                Optimizer optimizer = problem.CreateOptimizer(algorithm);
                return run =>
                {
                    errors[run] = optimizer.Run(budget, unchecked(options.Seed + run), cancellationToken: cancellationToken).Value;
                    progress?.Invoke(Interlocked.Increment(ref done) / (3.0 * Ids.Length * errors.Length));
                };
            }

            Workers.Share(errors.Length, options.Threads, BeginThread, cancellationToken);
            cancellationToken.ThrowIfCancellationRequested();
            return errors;
        }
    }

    private string Names(Func<BiasComparison, bool> chosen)
    {
        string[] names = [.. Functions.Where(chosen).Select(function => function.Problem.Split('/')[^1])];
        return names.Length == 1 ? names[0] : $"{string.Join(", ", names[..^1])} and {names[^1]}";
    }

    /// <summary>Carries the box along with a shifted optimum, which puts that back in the middle.</summary>
    private sealed class BoxMover(Problem shifted) : IObjectiveVisitor<Problem>
    {
        public Problem Visit<TObjective>(TObjective objective)
            where TObjective : struct, IObjective
        {
            double[] lower = new double[shifted.Dimension], upper = new double[shifted.Dimension];
            for (int j = 0; j < lower.Length; j++)
            {
                lower[j] = shifted.Space.Variables[j].Lower + shifted.Minimizer[j];
                upper[j] = shifted.Space.Variables[j].Upper + shifted.Minimizer[j];
            }

            return Problem.From(shifted.Id, objective, SearchSpace.Box(lower, upper));
        }
    }
}
