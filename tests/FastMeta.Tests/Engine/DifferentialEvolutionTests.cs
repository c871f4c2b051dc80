using FastMeta.Algorithms;
using static FastMeta.Tests.Engine.Searches;

namespace FastMeta.Tests.Engine;

public sealed class DifferentialEvolutionTests
{
    private const int Size = 5, Dimension = 11, Generations = 600;

    [Theory, InlineData(0), InlineData(0.3), InlineData(1)]
    public void EachTrialCrossesItsParentWithARepairedMutantOfThreeOthers(double crossover)
    {
        var algorithm = new DifferentialEvolution { Population = Size, F = 0.7, CR = crossover };
        Search search = Optimizer.Start(algorithm, SearchSpace.Box(Dimension, -1, 1), Evaluations(1_000_000));
        double[][] members = Points(search.Ask());
        search.Tell(new double[Size]);

        int[] changes = new int[Dimension];
        HashSet<(int, int, int, int)> partners = [];
        for (int generation = 0; generation < Generations; generation++)
        {
            // Every trial loses, so the members stay as they are.
            double[][] trials = Points(search.Ask());
            search.Tell([1, 1, 1, 1, 1]);
            for (int i = 0; i < Size; i++)
            {
                int[] changed = [.. Enumerable.Range(0, Dimension).Where(j => trials[i][j] != members[i][j])];
                var explaining = Partners(i).Where(pick => changed.All(j => trials[i][j] == Mutant(members, pick, j))).ToList();
                Assert.NotEmpty(changed);
                Assert.NotEmpty(explaining);
                partners.UnionWith(explaining.Count == 1 ? explaining : []);
                Array.ForEach(changed, j => changes[j]++);
            }
        }

        Assert.Equal(Size * 4 * 3 * 2, partners.Count);
        Assert.All(changes, count => Assert.Equal(crossover + ((1 - crossover) / Dimension), count / (double)(Size * Generations), 0.03));
    }

    [Fact]
    public void ATrialThatTiesReplacesItsParent()
    {
        List<double> firstMember = [];
        var options = new SearchOptions { Observer = progress => firstMember.Add(progress.Member(0)[0]) };
        Optimizer.Create(new DifferentialEvolution(), new FunctionObjective(_ => 1), SearchSpace.Box(1, 0, 1), options).Run(Evaluations(20));
        Assert.NotEqual(firstMember[0], firstMember[1]);
    }

    private static double[][] Points(Candidates batch) => [.. Enumerable.Range(0, batch.Count).Select(i => batch[i].ToArray())];

    private static IEnumerable<(int I, int A, int B, int C)> Partners(int i) =>
        from a in Enumerable.Range(0, Size)
        from b in Enumerable.Range(0, Size)
        from c in Enumerable.Range(0, Size)
        where a != i && b != i && c != i && a != b && a != c && b != c
        select (i, a, b, c);

    private static double Mutant(double[][] x, (int I, int A, int B, int C) pick, int j)
    {
        double mutant = x[pick.A][j] + (0.7 * (x[pick.B][j] - x[pick.C][j]));
        return Math.Abs(mutant) <= 1 ? mutant : (Math.Sign(mutant) + x[pick.I][j]) / 2;
    }
}
