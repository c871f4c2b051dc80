using FastMeta;
using FastMeta.Trades.Control;
using FastMeta.Trades.Finance;
using FastMeta.Trades.Mechanics;

// Three objectives in ordinary C#, each of which the generator lifts as it stands. perf/FastMeta.Trades has more.
Solve(PidTuning.Example, PidTuning.Space);                 // a simulation with a mutable struct and a delay line
Solve(HestonCalibration.Example, HestonCalibration.Space); // an integral over System.Numerics.Complex
Solve(TrussSizing.Example, TrussSizing.Space);             // a linear solver in stackalloc space, with constraints

static void Solve<TObjective>(TObjective objective, SearchSpace space)
    where TObjective : struct, IObjective
{
    Result best = Optimizer.Minimize(objective, space, new Budget { Evaluations = 10_000 }, seed: 1);
    Console.WriteLine($"{typeof(TObjective).Name} (SIMD: {Kernel.IsVectorized<TObjective>()}, feasible: {best.Feasible})");
    Console.WriteLine($"  {best.Value:G6} at {string.Join("  ", best.X.Select(x => $"{x:G4}"))}");
}
