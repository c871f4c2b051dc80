using FastMeta.Algorithms;
using FsCheck.Xunit;
using static FastMeta.Tests.Engine.Searches;

namespace FastMeta.Tests.Engine;

public sealed class AuthoringTests
{
    private static readonly SearchSpace Square = SearchSpace.Box(2, -1, 1);

    [Fact]
    public void SettingsHaveTheirDefaultsEvenInADefaultStruct()
    {
        Assert.Equal((0.5, 0.9), (default(DifferentialEvolution).F, new DifferentialEvolution().CR));
        Assert.Equal(0, new DifferentialEvolution { CR = 0 }.CR);
    }

    [Fact]
    public void SettingsAreSetByNameAndCheckedEitherWay()
    {
        AnyAlgorithm de = CoreAlgorithms.Catalogue.Get("DE");
        Assert.Equal("de(population=48, cr=0.25)", de.With("Population", "48").With("cr", " .25").ToString());
        Assert.Equal(("10 per variable", "a number from 0 to 2"), (de.Get("population"), de.Settings.Single(setting => setting.Name == "f").Allowed));

        static void Refused(string words, Func<object> make) => Assert.Contains(words, Assert.Throws<ArgumentException>(make).Message);
        Refused("is '0,5'; it must be a number from 0 to 2", () => de.With("f", "0,5"));
        Refused("a whole number from 4", () => de.With("population", "7.5"));
        Refused("Did you mean 'population'", () => de.With("popluation", "9"));
        Refused("Did you mean 'lshade'", () => CoreAlgorithms.Catalogue.Get("l-shade"));
        Refused("is NaN", () => Optimizer.Create(new DifferentialEvolution { F = double.NaN }, new Bowl(0), Square));
        Refused("is 3", () => Optimizer.Create(new DifferentialEvolution { Population = 3 }, new Bowl(0), Square));
    }

    [Fact]
    public void AUsersAlgorithmJoinsItsCatalogueUnderEachId()
    {
        Assert.Equal("wild", TestAlgorithms.Catalogue.Get("wild-walk").Get("gait"));
        Assert.Equal("wild-walk", TestAlgorithms.Catalogue.Get("walk").With("gait", "Wild").Id);
        Assert.Equal("Steps at random from the best point.", TestAlgorithms.Catalogue.Get("walk").Summary);
    }

    [Fact]
    public void AUsersAlgorithmIsClampedAndCheckpointedWithNoCodeOfItsOwn()
    {
        static double Watched(ReadOnlySpan<double> x) => Math.Abs(x[0]) <= 1 && Math.Abs(x[1]) <= 1 ? new Bowl(0.5).Evaluate(x) : throw new InvalidOperationException();
        var walk = new Walk { Gait = Gait.Wild };
        Search first = Optimizer.Start(walk, Square, Evaluations(60), seed: 2), second = Optimizer.Start(walk, Square);
        for (int step = 0; step < 20; step++)
        {
            first.Tell(first.Ask().Values(Watched));
        }

        using var stream = new MemoryStream();
        first.Save(stream);
        stream.Position = 0;
        second.Load(stream);
        first.Finish(Watched);
        second.Finish(Watched);
        Assert.Equal(first.Outcome, second.Outcome);
    }

    [Fact]
    public void StateThatCannotBeSavedIsNamed() => Assert.Contains(
        "'_history'", Assert.Throws<NotSupportedException>(() => Optimizer.Start(default(Stalled), Square).Save(Stream.Null)).Message);

    [Fact]
    public void AnAlgorithmThatProposesNothingDoesNotHang() => Assert.Contains(
        "empty batches", Assert.Throws<InvalidOperationException>(() => Optimizer.Create(default(Stalled), new Bowl(0), Square).Run()).Message);

    [Property(Replay = "1,3")]
    public void SelectingAPositionAgreesWithSorting(sbyte first, sbyte[] others, byte place)
    {
        double[] numbers = [first, .. others.Select(number => (double)(number % 16))], sorted = [.. numbers.Order()];
        int position = place % numbers.Length;
        Assert.Equal(sorted[position], OrderStatistics.Select(numbers, position));
        Assert.Equal(sorted, numbers[..position].Order().Concat(numbers[position..].Order()));
    }

    [Property(Replay = "1,3")]
    public void RankingIsAStableSortByViolationThenValue((byte Value, byte Violation)[] members, bool constrained)
    {
        var run = new RunState(new SearchBox(Square.Variables), new ObjectiveShape(1, constrained ? 1 : 0, 0), new SearchOptions());
        var storage = new Storage(new MemoryMeter("test", 2));
        Population population = new Workspace(new SearchContext(run, storage), storage).Population(members.Length);
        for (int i = 0; i < members.Length; i++)
        {
            population[i][0] = i;
            population.Scores[i] = new Score(members[i].Value % 9 == 8 ? double.PositiveInfinity : (members[i].Value % 9) - 4, constrained ? members[i].Violation % 3 : 0, 0);
        }

        Score[] scores = population.Scores.ToArray();
        int[] expected = [.. Enumerable.Range(0, scores.Length).OrderBy(i => (scores[i].Violation, scores[i].Value))];
        Assert.Equal(expected, population.Rank().ToArray());
        population.Sort();
        Assert.Equal(expected, Enumerable.Range(0, scores.Length).Select(i => (int)population[i][0]));
        Assert.Equal(expected.Select(i => scores[i]), population.Scores.ToArray());
    }
}

[AlgorithmCatalogue]
internal static partial class TestAlgorithms;

internal enum Gait
{
    Calm,
    Wild,
}

[AlgorithmState]
internal partial struct Stride
{
    public double Length { get; set; }

    public Row? From { get; set; }
}

/// <summary>Steps at random from the best point.</summary>
[Algorithm("walk", "Walk", "none", When = nameof(Gait), Is = Gait.Calm)]
[Algorithm("wild-walk", "Wild walk", "none", When = nameof(Gait), Is = Gait.Wild)]
internal partial struct Walk : IAlgorithm
{
    private Population _trial;
    private Stride _stride;

    [Setting(Gait.Calm)]
    public partial Gait Gait { get; init; }

    public void Reserve(Workspace workspace) => _trial = workspace.Population(1);

    public void Start(SearchContext search) => _stride = new Stride { Length = Gait == Gait.Wild ? 10 : 0.1, From = search.Best };

    public readonly Batch Propose(SearchContext search)
    {
        _trial[0][0] = _stride.From.Value[0] + (_stride.Length * search.Random.Normal());
        _trial[0][1] = search.Iteration % 5 == 0 ? double.NaN : _stride.From.Value[1] + (_stride.Length * search.Random.Cauchy());
        return _trial;
    }

    public Step Accept(SearchContext search)
    {
        _stride.Length *= 0.9;
        return Step.Complete;
    }
}

[Algorithm("stalled", "Stalled", "none")]
internal partial struct Stalled : IAlgorithm
{
    private List<double> _history;

    public void Reserve(Workspace workspace) => _history = [];

    public readonly void Start(SearchContext search) => _history.Clear();

    public readonly Batch Propose(SearchContext search) => default;

    public readonly Step Accept(SearchContext search) => Step.Complete;
}
