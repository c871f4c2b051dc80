using FastMeta;
using FastMeta.Algorithms;

[Objective]
internal readonly partial struct Decay(double[] t, double[] y)
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int i = 0; i < t.Length; i++)
        {
            double miss = (x[0] * Math.Exp(-x[1] * t[i])) - y[i];
            sum += miss * miss;
        }

        return sum;
    }
}

/// <summary>How far the level of a tank strays from 1, for a starting level and a drain.</summary>
[Objective]
internal sealed partial class Tank(double[] inflow)
{
    public double Evaluate(double[] x)
    {
        List<double> levels = [x[0]];
        foreach (double flow in inflow)
        {
            levels.Add(Math.Max(0, levels[^1] + flow - (x[1] * Math.Sqrt(levels[^1]))));
        }

        return levels.Max(level => Math.Abs(level - 1));
    }
}

/// <summary>The sheet metal in a can that holds one litre, from its radius, height and wall in centimetres.</summary>
[Objective]
internal readonly partial struct Can
{
    public int Constraints => 2;

    public int Equalities => 1;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        double radius = x[0], height = x[1], wall = x[2];
        g[0] = radius - (200 * wall);                           // at most 0: the wall must not buckle
        g[1] = (Math.PI * radius * radius * height / 1000) - 1; // equal to 0: the volume
        return 2 * Math.PI * radius * (radius + height) * wall;
    }
}

/// <summary>The samples of docs/library.md and docs/embedding.md.</summary>
internal static class Tour
{
    private static readonly double[] T = [0, 1, 2, 3, 4], Y = [5.1, 3.0, 1.8, 1.1, 0.7];

    public static bool Run() => OneCall() & Forms() & MixedAndConstrained() & AskAndTell() & Tasks().Result & Observe() & Checkpoint() & NoAlgorithmAllocates();

    private static bool OneCall()
    {
        var plane = SearchSpace.Box(dimension: 2, lower: -5, upper: 5);
        Result best = Optimizer.Minimize(x => Math.Abs(x[0] - 1) + Math.Abs(x[0] + x[1]), plane);
        Console.WriteLine($"{best.Value:F3} at {best.X[0]:F3}, {best.X[1]:F3}");

        var space = SearchSpace.Box([0, 0], [10, 5]);
        Result fit = Optimizer.Minimize(new Decay(T, Y), space, new Budget { Evaluations = 10_000 }, seed: 7);
        Console.WriteLine($"{fit.X[0]:F3} exp(-{fit.X[1]:F3} t) misses by {fit.Value:G3}");

        Result peak = Optimizer.Maximize(x => x[0] * Math.Exp(-x[0]), SearchSpace.Box(1, 0, 10));

        AnyAlgorithm byType = new DifferentialEvolution { Population = 32, F = 0.7 };
        AnyAlgorithm byName = CoreAlgorithms.Catalogue.Get("de").With("population", "32").With("f", "0.7");
        Result other = Optimizer.Minimize(new Decay(T, Y), space, algorithm: byName, start: [5, 0.5]);

        Result threaded = Optimizer.Minimize(new Decay(T, Y), space, algorithm: byType, start: [5, 0.5], options: new() { Threads = 2 });
        return Math.Abs(peak.X[0] - 1) < 1e-6 && Math.Abs(fit.Value - other.Value) < 1e-9 && threaded.Value == other.Value;
    }

    private static bool Forms()
    {
        var space = SearchSpace.Box([0, 0], [10, 5]);
        var tank = new Tank(inflow: [1, 3, 2, 0]);
        double price = 2;
        int calls = 0;

        Result byObject = Optimizer.Minimize(tank, space);
        Result byMethod = Optimizer.Minimize(tank.Evaluate, space);
        Result byLambda = Optimizer.Minimize(x =>
        {
            calls++;
            return tank.Evaluate(x) + (price * x[0]);
        }, space);

        Verification worst = Kernel.Verify(tank, space);
        Console.WriteLine($"SIMD: {Kernel.IsVectorized(tank)}. {worst}");
        return byObject.Vectorized && byMethod.Vectorized && byLambda.Vectorized && calls == byLambda.Evaluations && worst.Error < 1e-12;
    }

    private static bool MixedAndConstrained()
    {
        var space = new SearchSpace(
            Variable.Real("radius", 2, 10),
            Variable.Real("height", 2, 40),
            Variable.OneOf("wall", 0.02, 0.025, 0.03));
        Result can = Optimizer.Minimize(new Can(), space);
        Console.WriteLine(can.Feasible ? $"Radius {can["radius"]:F2} cm" : $"No design fits; the closest misses by {can.Violation}");

        Result disc = Optimizer.Minimize((x, g) =>
        {
            g[0] = (x[0] * x[0]) + (x[1] * x[1]) - 1;
            return x[0] + x[1];
        }, constraints: 1, SearchSpace.Box(2, -2, 2));
        return can.Feasible && disc.Vectorized && disc.Value < -1.414;
    }

    private static async Task<bool> Tasks()
    {
        var options = new SearchOptions { BatchSize = 32 };
        Result remote = await Optimizer.MinimizeAsync(MeasureAsync, SearchSpace.Box([0, 0], [10, 5]), new Budget { Evaluations = 2_000 }, options: options);
        return remote.Value < 0.01;

        static Task<double> MeasureAsync(double[] x) => Task.Run(() => new Decay(T, Y).Evaluate(x));
    }

    private static bool AskAndTell()
    {
        Search search = Optimizer.Start(new Auto(), SearchSpace.Box([0, 0], [10, 5]), new Budget { Evaluations = 2_000 }, seed: 7);
        while (search.Ask() is { Count: > 0 } batch)
        {
            double[] values = new double[batch.Count];
            for (int i = 0; i < batch.Count; i++)
            {
                values[i] = Measure(batch[i]);
            }

            search.Tell(values);
        }

        Console.WriteLine($"{search.Outcome.Value:G3} at {search.Best[0]:F3}, {search.Best[1]:F3}");
        return search.Outcome.Value < 0.01;

        static double Measure(ReadOnlySpan<double> x) => new Decay(T, Y).Evaluate(x);
    }

    private static bool Observe()
    {
        var trace = new SearchTrace();
        var options = new SearchOptions
        {
            Observer = progress =>
            {
                trace.Observe(progress);
                if (progress.Diversity() < 1e-6)
                {
                    progress.Stop();
                }
            },
        };
        Outcome outcome = Optimizer.Create(new DifferentialEvolution(), new Decay(T, Y), SearchSpace.Box(2, 0, 10), options).Run();
        TracePoint tenth = trace.Points[10];
        Console.WriteLine($"Iteration {tenth.Iteration}: best {tenth.Outcome.Value:G3}, exploration {trace.Exploration(tenth):F0}%");
        return outcome.Stop == StopReason.Observer;
    }

    private static bool Checkpoint()
    {
        string path = Path.GetTempFileName();
        var space = SearchSpace.Box(2, 0, 10);
        var budget = new Budget { Evaluations = 600 };
        var interrupted = new SearchOptions { Observer = StopHalfway };

        var first = Optimizer.Create(new Auto(), new Decay(T, Y), space, interrupted);
        first.Run(budget, seed: 7);
        using (FileStream file = File.Create(path + ".new"))
        {
            first.Save(file);
        }

        File.Move(path + ".new", path, overwrite: true); // A crash while saving leaves the last checkpoint whole.

        var second = Optimizer.Create(new Auto(), new Decay(T, Y), space);
        using var saved = new MemoryStream(File.ReadAllBytes(path));
        Outcome resumed = second.Resume(saved);

        File.Delete(path);
        return resumed == second.Run(budget, seed: 7);

        static void StopHalfway(SearchProgress progress)
        {
            if (progress.Share >= 0.5)
            {
                progress.Stop();
            }
        }
    }

    /// <summary>Some of the runtime's methods allocate only under NativeAOT, where the unit tests do not run.</summary>
    private static bool NoAlgorithmAllocates() => CoreAlgorithms.Catalogue.All(algorithm =>
    {
        var options = new SearchOptions { Observer = progress => progress.Diversity() };
        var optimizer = Optimizer.Create(algorithm, new Can(), SearchSpace.Box([2, 2, 0.02], [10, 40, 0.03]), options);
        optimizer.Run(new Budget { Evaluations = 100 });
        GC.Collect(0); // A background collection would make the counter jump.
        long before = GC.GetAllocatedBytesForCurrentThread();
        optimizer.Run();
        long bytes = GC.GetAllocatedBytesForCurrentThread() - before;
        Console.Write(bytes == 0 ? "" : $"{algorithm} allocated {bytes} bytes\n");
        return bytes == 0;
    });
}
