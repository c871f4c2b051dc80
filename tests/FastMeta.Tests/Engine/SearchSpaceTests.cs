using FastMeta.Algorithms;
using static FastMeta.Tests.Engine.Searches;

namespace FastMeta.Tests.Engine;

public sealed class SearchSpaceTests
{
    [Fact]
    public void BadSpacesAreRefusedWithTheParameterTheIndexAndTheRule()
    {
        static void Refused(string parameter, string words, Func<object> make) => Assert.Contains(words, Assert.Throws<ArgumentException>(parameter, make).Message);

        Refused("upper", "(index 1) has lower bound 0 and upper bound Infinity: upper must be finite", () => SearchSpace.Box([0, 0], [1, double.PositiveInfinity]));
        Refused("lower", "(index 0) has lower bound NaN", () => SearchSpace.Box([double.NaN], [1]));
        Refused("lower", "at most 1e300", () => SearchSpace.Box(2, double.MinValue, double.MaxValue));
        Refused("lower", "lower must not exceed upper", () => SearchSpace.Box([0, 2], [1, 1]));
        Refused("upper", "lengths must be equal", () => SearchSpace.Box([0, 0], [1]));
        Refused("dimension", "from 1 to 100000", () => SearchSpace.Box(0, 0, 1));
        Refused("dimension", "from 1 to 100000", () => SearchSpace.Box(int.MaxValue, 0, 1));
        Refused("variables", "dimension is 0", () => new SearchSpace());
        Refused("variables", "both named 'a'", () => new SearchSpace(Variable.Real("a", 0, 1), Variable.Fixed("a", 2)));
        Refused("variables", "index 0 is empty", () => new SearchSpace(default(Variable)));
        Refused("lower", "no integer", () => Variable.Integer("n", 0.2, 0.8));
        Refused("upper", "1e15 steps", () => Variable.Integer("n", 0, 1e18));
        Refused("lower", "above 0", () => Variable.LogScaled("rate", 0, 1));
        Refused("step", "step 0", () => Variable.Stepped("wall", 0, 1, step: 0));
        Refused("choices", "at least one", () => Variable.OneOf("gear"));
        Refused("name", "Did you mean 'width'", () => new SearchSpace(Variable.Real("height", 0, 1), Variable.Real("width", 0, 1)).IndexOf("widht"));
    }

    public static TheoryData<Variable, double[]> Discrete => new()
    {
        { Variable.Integer("n", 0.2, 3.7), [1, 2, 3] },
        { Variable.Integer("n", -1, 1), [-1, 0, 1] },
        { Variable.Stepped("s", 0, 0.3, 0.1), [0, 0.1, 0.2, 0.3] },
        { Variable.Stepped("s", 1, 2.2, 0.5), [1, 1.5, 2] },
        { Variable.OneOf("c", 100, 1, 2, 2), [1, 2, 100] },
    };

    [Theory, MemberData(nameof(Discrete))]
    public void TheFirstSampleDrawsEachValueEquallyOften(Variable variable, double[] values)
    {
        var counts = FirstSample(variable).CountBy(x => x).OrderBy(pair => pair.Key).ToList();
        Assert.Equal(values, counts.Select(pair => pair.Key));
        Assert.All(counts, pair => Assert.InRange(pair.Value * values.Length / 12_000.0, 0.93, 1.07));
    }

    [Fact]
    public void ALogScaleGivesEachDecadeAnEqualShare()
    {
        var counts = FirstSample(Variable.LogScaled("rate", 1e-3, 1e3)).CountBy(x => Math.Floor(Math.Log10(x))).ToList();
        Assert.Equal(6, counts.Count);
        Assert.All(counts, pair => Assert.InRange(pair.Value, 1850, 2150));
    }

    [Fact]
    public void NewBoundsKeepEachKindItsGridAndItsChoices()
    {
        var space = new SearchSpace(Variable.Stepped("s", 0.25, 9, 0.5), Variable.OneOf("c", 1, 4, 9), Variable.Integer("n", 0, 9), Variable.Real("r", 0, 9));
        var optimizer = Optimizer.Create(new DifferentialEvolution(), new Bowl(0), space);
        double[] BestWithin(double lower, double upper)
        {
            optimizer.SetBounds([lower, lower, lower, lower], [upper, upper, upper, lower]);
            optimizer.Run(Evaluations(2000), warmStart: true);
            return optimizer.Best.ToArray();
        }

        Assert.Equal([1.75, 4, 2, 1.5], BestWithin(1.5, 9));
        Assert.Equal([0.25, 1, 0, 0], BestWithin(0, 9));
        Assert.Contains("'c' (index 1)", Assert.Throws<ArgumentException>(() => BestWithin(5, 8)).Message);
    }

    [Fact]
    public void AResultGivesVariablesByName()
    {
        var space = new SearchSpace(Variable.Integer("coils", 2, 15), Variable.Fixed("g", 9.81), Variable.OneOf("module", 1, 1.25, 1.5));
        Result result = Optimizer.Maximize(x => x[0] - Math.Abs(x[2] - 1.3), space, Evaluations(1000));
        Assert.Equal((15, 9.81, 1.25, 14.95), (result["coils"], result["g"], result["module"], result.Value));
    }

    private static double[] FirstSample(Variable variable) =>
        Optimizer.Start(new DifferentialEvolution { Population = 12_000 }, new SearchSpace(variable), Evaluations(12_000)).Ask().Values(x => x[0]);
}
