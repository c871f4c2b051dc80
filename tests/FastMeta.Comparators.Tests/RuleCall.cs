using System.Reflection;

namespace FastMeta.Comparators.Tests;

/// <summary>One call of an update rule on random rows, which can be replayed one coordinate at a time.</summary>
internal sealed class RuleCall
{
    private const int Members = 5;

    private static readonly double[] Special = [0, -0.0, double.NaN, double.PositiveInfinity, double.NegativeInfinity, double.Epsilon, 1e300, -1e300, 1];

    private readonly MethodInfo _rule;
    private readonly Random _random;
    private readonly bool _special;
    private readonly int _length;

    // Each parameter's value at each coordinate, before the call.
    private readonly Dictionary<string, object[]> _inputs = [];

    public RuleCall(string name, int seed, int length, bool special)
    {
        (_rule, _random, _length, _special) = (Rules[name], new Random(seed), length, special);
        ParameterInfo[] parameters = _rule.GetParameters();
        var arguments = new List<object>();
        var written = new List<Row>();
        if (_rule.ReturnType != typeof(void) && !IsSum)
        {
            written.Add(new Row(length));
            arguments.Add(written[0]);
        }

        foreach (ParameterInfo parameter in parameters.Where(parameter => !parameter.IsDefined(typeof(DrawAttribute))))
        {
            if (parameter.IsDefined(typeof(CoordinateAttribute)))
            {
                _inputs[parameter.Name] = [.. Enumerable.Range(0, length).Cast<object>()];
            }
            else if (parameter.IsDefined(typeof(EachAttribute)))
            {
                Row row = Filled(new Row(length), parameter.Name);
                _inputs[parameter.Name] = [.. row.Span.ToArray().Cast<object>()];
                arguments.Add(row);
                written.AddRange(parameter.ParameterType.IsByRef ? [row] : []);
            }
            else
            {
                arguments.Add(Shared(parameter));
                _inputs[parameter.Name] = [.. Enumerable.Repeat(arguments[^1], length)];
            }
        }

        var twin = new RandomSource(seed);
        ParameterInfo[] draws = [.. parameters.Where(parameter => parameter.IsDefined(typeof(DrawAttribute)))];
        foreach (ParameterInfo draw in draws)
        {
            _inputs[draw.Name] = new object[length];
        }

        for (int j = 0; j < length; j++)
        {
            foreach (ParameterInfo draw in draws)
            {
                _inputs[draw.Name][j] = twin.Draw(j, draw.GetCustomAttribute<DrawAttribute>().Distribution);
            }
        }

        arguments.AddRange(draws.Length > 0 ? [new RandomSource(seed)] : []);
        object sum = _rule.DeclaringType.GetMethod(_rule.Name, Declared, [.. arguments.Select(argument => argument.GetType())]).Invoke(null, [.. arguments]);
        Generated = IsSum ? [(double)sum] : [.. Enumerable.Range(0, length).SelectMany(j => written.Select(row => row[j]))];
    }

    /// <summary>Every rule of the package, as "Type.Method".</summary>
    public static Dictionary<string, MethodInfo> Rules { get; } = typeof(GreyWolf).Assembly.GetTypes()
        .SelectMany(type => type.GetMethods(Declared))
        .Where(method => method.IsDefined(typeof(UpdateRuleAttribute)) || method.IsDefined(typeof(SumRuleAttribute)))
        .ToDictionary(method => $"{method.DeclaringType.Name}.{method.Name}");

    /// <summary>What the generated overload wrote, coordinate by coordinate, or its sum.</summary>
    public double[] Generated { get; }

    public bool IsSum => _rule.IsDefined(typeof(SumRuleAttribute));

    private static BindingFlags Declared => BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    /// <summary>What a formula gives for the same inputs and draws, laid out like <see cref="Generated"/>.</summary>
    public double[] Replay(Func<Inputs, double[]> formula)
    {
        double[] values = [.. Enumerable.Range(0, _length).SelectMany(j => formula(new Inputs(name => _inputs[name][j])))];
        return IsSum ? [values.Sum()] : values;
    }

    /// <summary>The rule's own scalar source, as a formula.</summary>
    public double[] Source(Inputs inputs)
    {
        ParameterInfo[] parameters = _rule.GetParameters();
        object[] arguments = [.. parameters.Select(parameter => inputs.Get<object>(parameter.Name))];
        return _rule.Invoke(null, arguments) is double result
            ? [result]
            : [.. parameters.Where(parameter => parameter.ParameterType.IsByRef).Select(parameter => (double)arguments[parameter.Position])];
    }

    private object Shared(ParameterInfo parameter)
    {
        switch (parameter.ParameterType.Name)
        {
            case nameof(Rows):
                var rows = new Rows(Members, _length);
                for (int k = 0; k < Members; k++)
                {
                    Filled(rows[k], "x");
                }

                return rows;
            case nameof(Row):
                return Filled(new Row(Members), "x");
            case "Int32[]":
                return Enumerable.Range(0, Members).Select(_ => _random.Next(Members)).ToArray();
            case "Double[]":
                return Enumerable.Range(1, Members).Select(k => (k - _random.NextDouble()) / Members).ToArray();
            case nameof(Int32):
                return parameter.Name == "steps" ? _random.Next(1, 49) : _random.Next(2, Members + 1);
            case nameof(Boolean):
                return _random.Next(2) == 0;
            default:
                return parameter.Name == "given" ? _random.Next(2) * 3.0 : _random.NextDouble();
        }
    }

    // The ranges let ordinary points fall on both sides of both bounds.
    private Row Filled(Row row, string name)
    {
        foreach (ref double value in row.Span)
        {
            double u = _random.NextDouble();
            value = _special && _random.Next(4) == 0 ? Special[_random.Next(Special.Length)] : name switch
            {
                "lower" or "least" => -3 - u,
                "upper" or "most" => 3 + u,
                "width" or "limit" or "squaredDistance" => 1 + (20 * u),
                _ => (10 * u) - 5,
            };
        }

        return row;
    }
}

/// <summary>A rule's arguments at one coordinate, by name.</summary>
internal sealed class Inputs(Func<string, object> find)
{
    public double this[string name] => Convert.ToDouble(find(name), null);

    public T Get<T>(string name) => (T)find(name);

    /// <summary>This coordinate of every row of a matrix.</summary>
    public double[] Column(string name) => [.. Enumerable.Range(0, Get<Rows>(name).Count).Select(k => Get<Rows>(name)[k, Get<int>("j")])];
}
