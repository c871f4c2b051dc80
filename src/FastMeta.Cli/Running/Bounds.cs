using System.Text.RegularExpressions;

namespace FastMeta.Cli.Running;

/// <summary>Reads the values of --bounds as variables.</summary>
internal static partial class Bounds
{
    public const string Forms = "NAME=LOW:HIGH, which may end in :int, :log or :STEP; NAME=oneof:A,B,C; NAME=binary; NAME=category:COUNT; or NAME=VALUE to fix it";

    // What stands for a missing end: the largest bound that a variable takes, and the most steps that are surely exact.
    private const double NoEnd = 1e300, MostSteps = 1e9;

    /// <summary>Each variable in order. One without a name is called x0, x1 and so on by its place.</summary>
    /// <param name="options">The options' values, each of which may hold several bounds between blanks.</param>
    /// <param name="ofParameters">Whether they are a fit's: each must have a name, and an end may be missing or infinite.</param>
    /// <param name="dimension">The number of variables, if stated. A single bound is repeated to fill it.</param>
    public static Variable[] Read(IEnumerable<string> options, bool ofParameters, int? dimension = null)
    {
        string[] bounds =
            [.. options.SelectMany(text => Padding().Replace(text, "$1").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))];
        Variable[] variables = dimension is > 1 and int count && bounds is [string only]
            ? [.. Enumerable.Range(0, count).Select(index => ReadOne(only, ofParameters, index, numbered: true))]
            : [.. bounds.Select((text, index) => ReadOne(text, ofParameters, index, numbered: false))];
        if (dimension is not null && variables.Length > 0 && variables.Length != dimension)
        {
            throw new InputException($"--dim is {dimension}, but --bounds gives {Numbers.Count(variables.Length, "variable")}. Give one bound for all, or one for each.");
        }

        string? twice = variables.CountBy(variable => variable.Name).FirstOrDefault(name => name.Value > 1).Key;
        return twice is null ? variables : throw new InputException($"--bounds names '{twice}' twice.");
    }

    /// <summary>A variable's values, for people.</summary>
    public static string Describe(Variable variable) => variable switch
    {
        { IsFixed: true } => "fixed",
        { IsCategory: true } => $"category, 0 to {Numbers.Show(variable.Upper)}",
        { Kind: VariableKind.OneOf, Choices.Length: <= 8 } =>
            $"one of {string.Join(", ", variable.Choices.ToArray().Select(choice => Numbers.Show(choice)))}",
        _ => $"{ShowEnd(variable.Lower)} to {ShowEnd(variable.Upper)}" + variable.Kind switch
        {
            VariableKind.Integer => ", whole",
            VariableKind.Stepped => $", in steps of {Numbers.Show(variable.Step)}",
            VariableKind.OneOf => $", one of {variable.Choices.Length} values",
            _ => "",
        },
    };

    private static Variable ReadOne(string text, bool ofParameter, int index, bool numbered)
    {
        int equals = text.IndexOf('=');
        if (equals == 0 || (equals < 0 && ofParameter))
        {
            throw new InputException($"--bounds '{text}' has no name. Write {Forms}.");
        }

        string name = equals < 0 ? $"x{index}" : text[..equals] + (numbered ? index : "");
        return text[(equals + 1)..].Split(':') switch
        {
            ["binary"] => Variable.Binary(name),
            ["category", string count] => Variable.Category(name, Count(count)),
            ["oneof", string choices] => Variable.OneOf(name, [.. choices.Split(',').Select(Number)]),
            [string value] when equals > 0 => Variable.Fixed(name, Number(value)),
            [string low, string high] => Variable.Real(name, Low(low, -NoEnd), High(high, NoEnd)),
            [string low, string high, "int"] => Variable.Integer(name, Low(low, -MostSteps), High(high, MostSteps)),
            [string low, string high, "log"] => Variable.LogScaled(name, Low(low, 1 / NoEnd), High(high, NoEnd)),
            [string low, string high, string step] =>
                Variable.Stepped(name, Low(low, -MostSteps * Number(step)), High(high, MostSteps * Number(step)), Number(step)),
            _ => throw new InputException($"--bounds '{text}' is not understood. Write {Forms}."),
        };

        double Low(string part, double none) =>
            ofParameter && (part is "" || (part[0] is '-' or '\u2212' && IsInfinity(part[1..]))) ? none : Number(part);

        double High(string part, double none) => ofParameter && (part is "" || IsInfinity(part.TrimStart('+'))) ? none : Number(part);

        int Count(string part) => int.TryParse(part, out int count)
            ? count
            : throw new InputException($"--bounds '{text}': '{part}' is not a whole number of categories.");

        double Number(string part) => Numbers.ParseReal(part.Replace('\u2212', '-'))
            ?? throw new InputException($"--bounds '{text}': '{part}' is not a finite number{(part.Contains(',') ? " with a decimal point" : "")}. Write {Forms}.");
    }

    private static bool IsInfinity(string text) => text.ToLowerInvariant() is "inf" or "infinity" or "∞";

    private static string ShowEnd(double end) => Math.Abs(end) < NoEnd ? Numbers.Show(end) : $"{(end < 0 ? "-" : "")}inf";

    // The blank after "a=0:" stays if another name follows, since the upper end is then missing.
    [GeneratedRegex(@"\s*([=:,])(?:(?>\s+)(?![^\s=:]+\s*=))?")]
    private static partial Regex Padding();
}
