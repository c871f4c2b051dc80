using FastMeta;
using FastMeta.Algorithms;
using FastMeta.Problems;
using FastMeta.Problems.Hydropower;

Problem problem = ProblemCatalogue.Get("bbob/f8").Create(new() { Dimension = 5, Instance = 2 });
Result result = problem.Minimize(new Budget { Evaluations = 20_000 }, seed: 1, new LShade());
Console.WriteLine($"{problem}: error {result.Value - problem.Optimum:G3}");

foreach (SuiteMember member in ProblemCatalogue.GetSuite("cec2019").Members)
{
    Problem function = member.Create(new() { Instance = 1 });
    Console.WriteLine($"{member.Label}: {function.Minimize(new Budget { Evaluations = 2_000 }).Value:G6} {function.Note}");
}

// An invented reservoir, planned by season.
var reservoir = new Reservoir(
    new Plant(OutputCoefficient: 8.5, InitialLevel: 272, HeadLoss: 1.2, MaxTurbineFlow: 620, Capacity: 450),
    storage: [new(Level: 250, Storage: 850), new(265, 1860), new(280, 3455)],
    tailwater: [new(Outflow: 0, Level: 180), new(1000, 186.6)],
    periods:
    [
        new("winter", Days: 90, Inflow: 145, MinLevel: 250, MaxLevel: 280, MinOutflow: 90, MinPower: 140),
        new("spring", Days: 91, Inflow: 550, MinLevel: 250, MaxLevel: 274, MinOutflow: 190, MinPower: 140),
        new("summer", Days: 92, Inflow: 720, MinLevel: 250, MaxLevel: 280, MinOutflow: 190, MinPower: 140),
        new("autumn", Days: 92, Inflow: 230, MinLevel: 272, MaxLevel: 280, MinOutflow: 90, MinPower: 140),
    ]);
Schedule schedule = reservoir.Optimize();
Console.WriteLine($"{schedule.Energy:F1} GWh, feasible: {schedule.Feasible}");

return schedule.Feasible ? 0 : 1;
