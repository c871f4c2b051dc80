using System.Text.Json;
using System.Text.Json.Serialization;
using FsCheck.Xunit;

namespace FastMeta.Tests.Engine;

public sealed partial class JsonTests
{
    private static readonly SearchSpace EveryKind = new(
        Variable.Real("größe \"a\"", -0.1, 1e300),
        Variable.LogScaled("rate", 1e-9, 3),
        Variable.Integer("teeth", -3, 40),
        Variable.Binary("open"),
        Variable.Category("material", 5),
        Variable.Stepped("gauge", 0.1, 0.75, 0.1),
        Variable.OneOf("pipe", 4, 0.5, 2),
        Variable.Fixed("g", 9.81));

    private static readonly SearchSpace Plane = new(Variable.Real("width", 0, 1), Variable.Real("depth", 0, 1));

    private static readonly JsonSerializerOptions[] Habits =
    [
        JsonSerializerOptions.Default,
        JsonSerializerOptions.Web,
        JsonSerializerOptions.Strict,
        Generated.Default.Options,
        new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower, WriteIndented = true, Converters = { new JsonStringEnumConverter() } },
        new() { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault, ReferenceHandler = ReferenceHandler.IgnoreCycles },
    ];

    [Theory]
    [InlineData(0.1)]
    [InlineData(0)]
    [InlineData(double.NaN)]
    [InlineData(double.NegativeInfinity)]
    public void AResultComesBackWhole(double value)
    {
        Result result = Optimizer.Minimize(new FunctionObjective(_ => value), EveryKind, new Budget { Evaluations = 50 });
        foreach (Result copy in CopiesOf(result))
        {
            Assert.Equivalent(Facts(result), Facts(copy), strict: true);
            Assert.Equal(result.X, copy.X);
            Assert.Equal(result["pipe"], copy["pipe"]);
        }

        static object Facts(Result r) => new { r.Value, r.StandardError, r.Evaluations, r.Feasible, r.Violation, r.Stop, r.Names, Text = r.ToString() };
    }

    [Fact]
    public void AResultKeepsItsNoiseAndWhetherItWasVectorized()
    {
        var outcome = new Outcome { Value = 2, StandardError = double.NaN, Violation = double.PositiveInfinity };
        var result = new Result(Plane, [0.5, 1], outcome) { Vectorized = true };
        Assert.All(CopiesOf(result), copy => Assert.Equal((true, double.NaN, double.PositiveInfinity), (copy.Vectorized, copy.StandardError, copy.Violation)));
    }

    [Fact]
    public void AResultOfTheFirstReleaseIsRead()
    {
        Result result = JsonSerializer.Deserialize<Result>("""{"X":[1,2],"Value":3,"Evaluations":40,"Feasible":true,"Violation":0,"Stop":1}""");
        Assert.Equal("3 at x0 = 1, x1 = 2 (40 evaluations, stop: Evaluations)", result.ToString());
        Assert.Equal(
            """{"X":[1,2],"Value":3,"StandardError":null,"Evaluations":40,"Feasible":true,"Violation":0,"Stop":1,"Vectorized":false,"Names":["x0","x1"]}""",
            JsonSerializer.Serialize(result));
    }

    [Theory]
    [InlineData(0, null)]
    [InlineData(double.NaN, double.NaN)]
    [InlineData(double.PositiveInfinity, 0.25)]
    public void AnOutcomeComesBackWhole(double value, double? error)
    {
        var outcome = new Outcome { Value = value, StandardError = error, Evaluations = 7, Feasible = true, Violation = value, Stop = StopReason.Time };
        Assert.All(CopiesOf(outcome), copy => Assert.Equal(outcome, copy));
    }

    [Fact]
    public void ASpaceComesBackWithEveryKind()
    {
        Assert.All(CopiesOf(EveryKind), copy => Assert.Equal(EveryKind.Variables.Select(Facts), copy.Variables.Select(Facts)));
        foreach (Variable variable in EveryKind.Variables)
        {
            Assert.All(CopiesOf(variable), copy => Assert.Equal(Facts(variable), Facts(copy)));
        }

        static object Facts(Variable v) => (v.Name, v.Kind, v.Lower, v.Upper, v.Step, v.IsCategory, string.Join(' ', v.Choices.ToArray()));
    }

    [Property(Replay = "1,3", MaxTest = 500)]
    public void ASteppedVariableKeepsItsLastStep(int lower, ushort width, byte step)
    {
        Variable variable = Variable.Stepped("s", lower / 7.0, (lower / 7.0) + (width / 10.0), (step + 1) / 100.0);
        Assert.Equal(variable, JsonSerializer.Deserialize<Variable>(JsonSerializer.Serialize(variable)));
    }

    [Theory]
    [InlineData(1, -1)]
    [InlineData(1, 2)]
    [InlineData(1, double.NaN)]
    [InlineData(double.NaN, -1)]
    public void AFrontComesBackWhole(double scale, double excess)
    {
        Front front = Optimizer.FindFront(
            (x, f, g) => (f[0], f[1], g[0]) = (scale * x[0], x[0] - x[1], excess),
            objectives: 2,
            constraints: 1,
            Plane,
            new Budget { Evaluations = 300 },
            options: new SearchOptions { Goals = [Goal.Minimize, Goal.Maximize] });

        foreach (Front copy in CopiesOf(front))
        {
            Assert.Equal(front.ToString(), copy.ToString());
            Assert.Equal(front.Goals, copy.Goals);
            Assert.Equal(front.Vectorized, copy.Vectorized);
            Assert.Equal(front.Select(point => point.ToString()), copy.Select(point => point.ToString()));
        }

        foreach (FrontPoint point in front.Take(1))
        {
            Assert.All(CopiesOf(point), copy => Assert.Equal(point.ToString(), copy.ToString()));
        }
    }

    /// <summary>Users store these texts: never rewrite them.</summary>
    [Theory]
    [InlineData(typeof(SearchSpace), """{"Variables":[{"Name":"a","Kind":"Stepped","Lower":0,"Upper":1,"Step":0.5},{"Name":"b","Kind":"OneOf","Lower":1,"Upper":4,"Choices":[1,4]}]}""")]
    [InlineData(typeof(Variable), """{"Name":"c","Kind":"Integer","Lower":0,"Upper":2,"IsCategory":true}""")]
    [InlineData(typeof(Front), """{"Names":["a"],"Goals":["Minimize","Maximize"],"Points":[{"X":[1],"Values":[2,3]}],"Violation":"Infinity","Evaluations":9,"Stop":"Time","Vectorized":true}""")]
    [InlineData(typeof(FrontPoint), """{"X":[1],"Values":[2,3],"Names":["a"]}""")]
    public void TheTextStaysAsItIs(Type type, string json) => Assert.Equal(json, JsonSerializer.Serialize(JsonSerializer.Deserialize(json, type), type));

    [Fact]
    public void NamesFollowThePolicyOfTheOptions() =>
        Assert.StartsWith("""{"variables":[{"name":"width",""", JsonSerializer.Serialize(Plane, JsonSerializerOptions.Web));

    [Theory]
    [InlineData(typeof(Outcome), """{"value":1}""", "Value")]
    [InlineData(typeof(Result), """{"Value":1}""", "X")]
    [InlineData(typeof(Result), """{"X":[1],"Value":1,"Names":["a","b"]}""", "a name for each")]
    [InlineData(typeof(Variable), "null", "cannot be null")]
    [InlineData(typeof(Variable), """{"Name":"a","Kind":"Real","Lower":0}""", "Upper")]
    [InlineData(typeof(Variable), """{"Name":"a","Kind":"Real","Lower":2,"Upper":1}""", "lower must not exceed upper")]
    [InlineData(typeof(Variable), """{"Name":"a","Kind":9,"Lower":0,"Upper":1}""", "unknown kind")]
    [InlineData(typeof(Variable), """{"Name":"a","Kind":"Real","Lower":0,"Upper":1,"Step":0.5}""", "cannot have a step")]
    [InlineData(typeof(Variable), """{"Name":"a","Kind":"Integer","Lower":1,"Upper":3,"IsCategory":true}""", "the bounds 1 and 3")]
    [InlineData(typeof(SearchSpace), """{"Variables":[null]}""", "index 0")]
    [InlineData(typeof(SearchSpace), """{"Variables":null}""", "Variables")]
    [InlineData(typeof(Front), """{"Goals":[0,0],"Points":[{"X":[1],"Values":[2]}],"Violation":0,"Evaluations":9,"Stop":1}""", "2 values")]
    public void BadJsonIsRefusedWithItsCause(Type type, string json, string cause) =>
        Assert.Contains(cause, Assert.Throws<JsonException>(() => JsonSerializer.Deserialize(json, type)).Message);

    [Fact]
    public void SpacesAndOutcomesPrintWhatTheyHold()
    {
        Assert.Equal(
            "8 variables: größe \"a\" in [-0.1, 1E+300]; rate in [1E-09, 3] on a log scale; teeth in [-3, 40] as integers; open in [0, 1] as integers; "
            + "material in [0, 4] as categories; gauge in [0.1, 0.7000000000000001] in steps of 0.1; pipe in {0.5, 2, 4}; g = 9.81",
            EveryKind.ToString());
        Assert.EndsWith("x9 in [0, 1]; ...", SearchSpace.Box(1000, 0, 1).ToString());
        Assert.Equal(
            "1.5 ± 0.12 (noisy) (9 evaluations, stop: Time; infeasible, violation 2)",
            new Outcome { Value = 1.5, StandardError = 0.123, Evaluations = 9, Violation = 2, Stop = StopReason.Time }.ToString());
    }

    private static IEnumerable<T> CopiesOf<T>(T value) =>
        Habits.Select(options => JsonSerializer.Deserialize<T>(JsonSerializer.Serialize(value, options), options));

    [JsonSerializable(typeof(Result))]
    [JsonSerializable(typeof(Outcome))]
    [JsonSerializable(typeof(SearchSpace))]
    [JsonSerializable(typeof(Variable))]
    [JsonSerializable(typeof(Front))]
    [JsonSerializable(typeof(FrontPoint))]
    private sealed partial class Generated : JsonSerializerContext;
}
