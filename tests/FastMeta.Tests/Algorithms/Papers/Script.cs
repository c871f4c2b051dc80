namespace FastMeta.Tests.Algorithms.Papers;

/// <summary>Steps an algorithm through ask and tell with values of the test's choosing.</summary>
internal static partial class Script
{
    public static Search Begin<TAlgorithm>(TAlgorithm algorithm, int dimension, long evaluations = 1000, long seed = 1, SearchOptions? options = null)
        where TAlgorithm : struct, IAlgorithm =>
        Optimizer.Start(algorithm, SearchSpace.Box(dimension, -1, 1), new Budget { Evaluations = evaluations }, seed, options: options);

    /// <summary>Gives each point of the next batch a value by its index, and returns the points.</summary>
    public static double[][] Answer(this Search search, Func<int, double> value)
    {
        Candidates batch = search.Ask();
        double[][] points = [.. Enumerable.Range(0, batch.Count).Select(i => batch[i].ToArray())];
        search.Tell([.. points.Select((_, i) => value(i))]);
        return points;
    }

    public static double[] Minus(this double[] a, double[] b) => [.. a.Zip(b, (x, y) => x - y)];

    public static bool IsParallelTo(this double[] a, double[] b)
    {
        double dot = a.Zip(b, (x, y) => x * y).Sum();
        return dot * dot > (1 - 1e-6) * a.Sum(x => x * x) * b.Sum(y => y * y);
    }

    /// <summary>Builds a part of an algorithm on its own.</summary>
    public static T Part<T>(Func<Workspace, T> build, int dimension = 1)
    {
        T part = default!;
        Begin(new Lender(workspace => part = build(workspace)), dimension);
        return part;
    }

    [Algorithm("lender", "Lends its workspace to a test", "none")]
    private partial struct Lender(Action<Workspace> borrow) : IAlgorithm
    {
        private readonly Action<Workspace> _borrow = borrow;

        public readonly void Reserve(Workspace workspace) => _borrow(workspace);

        public readonly void Start(SearchContext search)
        {
        }

        public readonly Batch Propose(SearchContext search) => default;

        public readonly Step Accept(SearchContext search) => Step.Converged;
    }
}
