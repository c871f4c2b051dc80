using System.Text.RegularExpressions;

namespace FastMeta.Cli.Running;

/// <summary>Reads the values of --bounds as variables.</summary>
internal static partial class Bounds
{
    public const string Forms = "NAME=LOW:HIGH, which may end in :int, :log or :STEP; NAME=oneof:A,B,C; or NAME=VALUE to fix it";

    /// <summary>Each variable in order. One without a name is called x0, x1 and so on by its place.</summary>
    /// <param name="options">The options' values, each of which may hold several bounds between blanks.</param>
    /// <param name="needsNames">Whether to refuse a bound without a name.</param>
    /// <param name="dimension">The number of variables, if stated. A single bound is repeated to fill it.</param>
    public static Variable[] Read(IEnumerable<string> options, bool needsNames, int? dimension = null)
    {
        string[] bounds = [.. options.SelectMany(text => Padding().Replace(text, "$1").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))];
        Variable[] variables = dimension is > 1 and int count && bounds is [string only]
            ? [.. Enumerable.Range(0, count).Select(index => ReadOne(only, needsNames, index, numbered: true))]
            : [.. bounds.Select((text, index) => ReadOne(text, needsNames, index, numbered: false))];
        if (dimension is not null && variables.Length > 0 && variables.Length != dimension)
        {
            throw new InputException($"--dim is {dimension}, but --bounds gives {Numbers.Count(variables.Length, "variable")}. Give one bound for all, or one for each.");
        }

        return variables.CountBy(variable => variable.Name).FirstOrDefault(name => name.Value > 1).Key is { } twice
            ? throw new InputException($"--bounds names '{twice}' twice.")
            : variables;
    }

    /// <summary>A variable's values, for people.</summary>
    public static string Describe(Variable variable) => variable switch
    {
        { IsFixed: true } => "fixed",
        { Kind: VariableKind.OneOf, Choices.Length: <= 8 } => $"one of {string.Join(", ", variable.Choices.ToArray().Select(choice => Numbers.Show(choice)))}",
        _ => $"{Numbers.Show(variable.Lower)} to {Numbers.Show(variable.Upper)}" + variable.Kind switch
        {
            VariableKind.Integer => ", whole",
            VariableKind.Stepped => $", in steps of {Numbers.Show(variable.Step)}",
            VariableKind.OneOf => $", one of {variable.Choices.Length} values",
            _ => "",
        },
    };

    private static Variable ReadOne(string text, bool needsName, int index, bool numbered)
    {
        int equals = text.IndexOf('=');
        if (equals == 0 || (equals < 0 && needsName))
        {
            throw new InputException($"--bounds '{text}' has no name. Write {Forms}.");
        }

        string name = equals < 0 ? $"x{index}" : text[..equals] + (numbered ? index : "");
        return text[(equals + 1)..].Split(':') switch
        {
            ["oneof", string choices] => Variable.OneOf(name, [.. choices.Split(',').Select(Number)]),
            [string value] when equals > 0 => Variable.Fixed(name, Number(value)),
            [string low, string high] => Variable.Real(name, Number(low), Number(high)),
            [string low, string high, "int"] => Variable.Integer(name, Number(low), Number(high)),
            [string low, string high, "log"] => Variable.LogScaled(name, Number(low), Number(high)),
            [string low, string high, string step] => Variable.Stepped(name, Number(low), Number(high), Number(step)),
            _ => throw new InputException($"--bounds '{text}' is not understood. Write {Forms}."),
        };

        double Number(string part) => Numbers.ParseReal(part.Replace('\u2212', '-'))
            ?? throw new InputException($"--bounds '{text}': '{part}' is not a finite number{(part.Contains(',') ? " with a decimal point" : "")}. Write {Forms}.");
    }

    [GeneratedRegex(@"\s*([=:,])\s*")]
    private static partial Regex Padding();
}
