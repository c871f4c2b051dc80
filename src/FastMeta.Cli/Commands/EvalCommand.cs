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
        : base(
            "eval",
            "Evaluate catalogue problems at the points on standard input, one JSON line for each.",
            $"echo '{Sample}' | fastmeta eval")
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

                if (!problems.TryGetValue((id, options), out Problem? problem))
                {
                    problem = ProblemCatalogue.Get(id).Create(options);
                    problems[(id, options)] = problem;
                }

                Evaluate(problem, x, terminal);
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
        if (Field(point, "problem") is not { ValueKind: JsonValueKind.String } id)
        {
            throw new InputException($"'problem' must be an id, as in {Sample}.");
        }

        if (Field(point, "x") is not { ValueKind: JsonValueKind.Array } list)
        {
            throw new InputException($"'x' must be a list of numbers, as in {Sample}.");
        }

        double[] x = [.. list.EnumerateArray().Select((item, j) => Number(item, $"x[{j}]"))];
        if (Whole(point, "dim") is { } dimension && dimension != x.Length)
        {
            throw new InputException($"'dim' is {dimension}, but 'x' has {Numbers.Count(x.Length, "number")}.");
        }

        ProblemOptions options = defaults with
        {
            Dimension = x.Length,
            Instance = Whole(point, "instance") ?? defaults.Instance,
            Shift = Field(point, "shift") is { } shift ? Number(shift, "shift") : 0,
        };
        return (id.GetString()!, options, x);
    }

    private static JsonElement? Field(JsonElement point, string name) =>
        point.TryGetProperty(name, out JsonElement value) && value.ValueKind != JsonValueKind.Null ? value : null;

    private static int? Whole(JsonElement point, string name)
    {
        if (Field(point, name) is not { } field)
        {
            return null;
        }

        double value = Number(field, name);
        return value == (int)value ? (int)value : throw new InputException($"'{name}' is {value}, but must be a whole number.");
    }

    private static JsonElement ParseObject(string line)
    {
        try
        {
            JsonElement point = JsonElement.Parse(line);
            return point.ValueKind == JsonValueKind.Object
                ? point
                : throw new InputException($"Each line must be one object, as in {Sample}.");
        }
        catch (JsonException error)
        {
            throw new InputException($"This is not JSON, from position {error.BytePositionInLine + 1} on. Each line must be one object, as in {Sample}.");
        }
    }

    private static double Number(JsonElement item, string name)
    {
        if (item.ValueKind != JsonValueKind.Number || !item.TryGetDouble(out double value) || !double.IsFinite(value))
        {
            throw new InputException($"'{name}' must be a finite number.");
        }

        return value;
    }
}
