using FastMeta.Algorithms;
using FastMeta.Problems;
using FastMeta.Problems.Hydropower;

namespace FastMeta.Digests;

/// <summary>The kernel of every problem in the catalogue, and of the shifted and the reservoir's.</summary>
internal static class ProblemCases
{
    // Whole blocks and a tail, at every width.
    private const int Points = 43;

    private static readonly string[] AlsoShifted = ["classic/rastrigin", "classic/quartic", "cec2017/f30", "engineering/speed-reducer"];

    public static IEnumerable<Case> All =>
    [
        .. ProblemCatalogue.All.Concat(ProblemCatalogue.FrontProblems).Select(info => new Case($"problem/{info.Id}", digest => Evaluate(Create(info.Id, shift: 0), digest))),
        .. AlsoShifted.Select(id => new Case($"problem/{id}/shifted", digest => Evaluate(Create(id, shift: 0.1), digest))),
        new Case("problem/reservoir", digest => Evaluate(CreateReservoir(), digest)),
    ];

    private static Problem Create(string id, double shift) => ProblemCatalogue.Get(id).Create(new ProblemOptions { Instance = 1, Shift = shift });

    private static Problem CreateReservoir() => new Reservoir(
        new Plant(8.5, 272, 1.2, 620, 450),
        Enumerable.Range(0, 31).Select(i => new StoragePoint(250 + i, 850 + (50 * i) + (i * i))),
        [new TailwaterPoint(0, 180), new TailwaterPoint(1000, 184)],
        Enumerable.Repeat(new Period("month", 30, 400, 250, 280, 90, 140), 5)).Problem;

    private static void Evaluate(Problem problem, Digest digest)
    {
        var numbers = new Numbers();
        double[] points =
        [
            .. problem.Space.Variables.Select(variable => variable.Lower),
            .. problem.Space.Variables.Select(variable => variable.Upper),
            .. Enumerable.Range(2, Points - 2).SelectMany(_ => problem.Space.Variables.Select(each => numbers.Between(each.Lower, each.Upper))),
        ];
        double[] values = new double[Points * problem.Objectives], constraints = new double[Points * problem.Constraints];
        problem.Evaluate(points, values, constraints);
        digest.Add(values);
        digest.Add(constraints);

        // Only a run makes the draws.
        if (problem.Accept(new IsNoisy()))
        {
            digest.Add(problem.Minimize(new Budget { Evaluations = Points }, seed: 1, new DifferentialEvolution()).Value);
        }
    }

    private sealed class IsNoisy : IObjectiveVisitor<bool>
    {
        public bool Visit<TObjective>(TObjective objective)
            where TObjective : struct, IObjective => !TObjective.Draws.IsEmpty;
    }
}
