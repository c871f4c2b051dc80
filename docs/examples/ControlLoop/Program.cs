using System.Diagnostics;
using System.Runtime.Intrinsics;
using FastMeta;
using FastMeta.Algorithms;

// Model-predictive control: each tick plans the next eight forces within a millisecond, and applies the first.
const int Horizon = 8, Ticks = 300;
var budget = new Budget { Time = TimeSpan.FromMilliseconds(1) };
var cart = new Cart(Position: 0, Speed: 0);
double[] lower = new double[Horizon], upper = new double[Horizon], plan = new double[Horizon], milliseconds = new double[Ticks];

long launched = Stopwatch.GetTimestamp();
var optimizer = Optimizer.Create(new Auto(), new PlanCost(0, 0, 0), SearchSpace.Box(Horizon, -5, 5));
optimizer.Run(budget);
Console.WriteLine($"First call: {Stopwatch.GetElapsedTime(launched).TotalMilliseconds:F2} ms");

// Under the JIT, code is compiled when it is first reached. These runs reach it before the deadlines count.
optimizer.Run(new Budget { Evaluations = 20_000 });
optimizer.Run(new Budget { Evaluations = 20_000 }, warmStart: true);

long evaluations = 0, allocated = GC.GetAllocatedBytesForCurrentThread();
for (int tick = 0; tick < Ticks; tick++)
{
    long began = Stopwatch.GetTimestamp();
    double goal = tick < Ticks / 2 ? 3 : -1;
    double strongest = 5 - (0.01 * tick); // The battery runs down.
    lower.AsSpan().Fill(-strongest);
    upper.AsSpan().Fill(strongest);

    optimizer.Objective = new PlanCost(cart.Position, cart.Speed, goal);
    optimizer.SetBounds(lower, upper);
    for (int step = 0; step < Horizon; step++)
    {
        // The last plan, one tick later.
        plan[step] = Math.Clamp(plan[Math.Min(step + 1, Horizon - 1)], -strongest, strongest);
    }

    Outcome outcome = optimizer.Run(budget, seed: tick, start: plan, warmStart: true);
    optimizer.Best.CopyTo(plan);
    cart = cart.Pushed(outcome.Feasible ? plan[0] : 0);

    evaluations += outcome.Evaluations;
    milliseconds[tick] = Stopwatch.GetElapsedTime(began).TotalMilliseconds;
}

allocated = GC.GetAllocatedBytesForCurrentThread() - allocated;
Array.Sort(milliseconds);
int vectorBits = Vector512.IsHardwareAccelerated ? 512 : 8 * System.Numerics.Vector<byte>.Count;
Console.WriteLine($"{Ticks} ticks with {vectorBits}-bit vectors: {evaluations / Ticks} evaluations each, {allocated} bytes allocated");
Console.WriteLine($"Tick time: median {milliseconds[Ticks / 2]:F3} ms, 95th percentile {milliseconds[Ticks * 95 / 100]:F3} ms");
Console.WriteLine($"The cart stands at {cart.Position:F4}; its goal is -1");

// The samples of the library manual run here too, so that the native build covers them.
return Tour.Run() && allocated == 0 ? 0 : 1;
