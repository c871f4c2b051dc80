using System.Text.Json;
using FastMeta.Cli.Running;
using FastMeta.Problems;

namespace FastMeta.Cli.Commands;

internal sealed class EvalCommand : Subcommand
{
    private const string Sample = """{"problem":"classic/sphere","x":[1,2]}""";
    private const int MostProblemsKept = 256;

    private readonly DataArguments _data;

    public EvalCommand()
        : base("eval", "Evaluate catalogue problems at the points on standard input, one JSON line for each.", $"echo '{Sample}' | fastmeta eval")
    {
        _data = new DataArguments(this);
        With(Opt.Flag("--json", "Has no effect: the output is always JSON."));
    }

    public override int Execute(ParseResult args, Terminal terminal)
    {
        ProblemOptions defaults = _data.Read(args);
        var problems = new Dictionary<(string, ProblemOptions), Problem>();
        for (int number = 1; terminal.In.ReadLine() is { } line; number++)
        {
            if (string.IsNullOrWhiteSpace(line))
            {
                continue;
            }

            try
            {
                var (id, options, x) = Parse(line, defaults);
                if (problems.Count == MostProblemsKept)
                {
                    problems.Clear();
                }

                Evaluate(problems.GetValueOrDefault((id, options)) ?? (problems[(id, options)] = ProblemCatalogue.Get(id).Create(options)), x, terminal);
            }
            catch (Exception error) when (ExitCode.Of(error) == ExitCode.BadInput)
            {
                throw new InputException($"Line {number}: {App.MessageOf(error)}");
            }
        }

        return ExitCode.Done;
    }

    private static void Evaluate(Problem problem, double[] x, Terminal terminal)
    {
        double[] f = new double[problem.Objectives], g = new double[problem.Constraints];
        problem.Evaluate(x, f, g);
        JsonLine.Write(terminal.Out, line =>
        {
            if (f.Length == 1)
            {
                line.Add("f", f[0]);
            }
            else
            {
                line.Add("f", f);
            }

            if (g.Length > 0)
            {
                line.Add("g", g);
            }

            if (!problem.IsOfficial)
            {
                line.Add("official", false).Add("note", problem.Note);
            }
        });
    }

    private static (string Id, ProblemOptions Options, double[] X) Parse(string line, ProblemOptions defaults)
    {
        JsonElement point = ParseObject(line);
        JsonElement? Field(string name) => point.TryGetProperty(name, out JsonElement value) && value.ValueKind != JsonValueKind.Null ? value : null;
        int? Whole(string name) => Field(name) is not { } field ? null
            : Number(field, name) is var value && value == (int)value ? (int)value : throw new InputException($"'{name}' is {value}, but must be a whole number.");

        string id = Field("problem") is { ValueKind: JsonValueKind.String } problem ? problem.GetString()! : throw new InputException($"'problem' must be an id, as in {Sample}.");
        double[] x = Field("x") is { ValueKind: JsonValueKind.Array } list
            ? [.. list.EnumerateArray().Select((item, j) => Number(item, $"x[{j}]"))]
            : throw new InputException($"'x' must be a list of numbers, as in {Sample}.");
        if (Whole("dim") is { } dimension && dimension != x.Length)
        {
            throw new InputException($"'dim' is {dimension}, but 'x' has {Numbers.Count(x.Length, "number")}.");
        }

        return (id, defaults with { Dimension = x.Length, Instance = Whole("instance") ?? defaults.Instance, Shift = Field("shift") is { } shift ? Number(shift, "shift") : 0 }, x);
    }

    private static JsonElement ParseObject(string line)
    {
        try
        {
            return JsonElement.Parse(line) is { ValueKind: JsonValueKind.Object } point ? point : throw new InputException($"Each line must be one object, as in {Sample}.");
        }
        catch (JsonException error)
        {
            throw new InputException($"This is not JSON, from position {error.BytePositionInLine + 1} on. Each line must be one object, as in {Sample}.");
        }
    }

    private static double Number(JsonElement item, string name) =>
        item.ValueKind == JsonValueKind.Number && item.TryGetDouble(out double value) && double.IsFinite(value) ? value : throw new InputException($"'{name}' must be a finite number.");
}
