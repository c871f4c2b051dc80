namespace FastMeta.Cli.Shell;

/// <summary>Makes options whose complaints name the value and what is allowed. One that is absent reads as null.</summary>
internal static class Opt
{
    public static Option<bool> Json() => Flag("--json", "Print only JSON lines on standard output.");

    public static Option<bool> Flag(string name, string description) => new(name) { Description = description };

    public static Option<string?> Text(string name, string placeholder, string description, bool required = false) =>
        new(name) { Description = description, HelpName = placeholder, Required = required };

    /// <summary>An option that may be repeated. Absent, it reads as an empty array.</summary>
    public static Option<string[]> Texts(string name, string placeholder, string description) =>
        new(name) { Description = description, HelpName = placeholder, Arity = ArgumentArity.OneOrMore };

    public static Option<int?> Int(string name, string description, int min = 1, int max = int.MaxValue) =>
        Parsed<int>(
            name,
            "N",
            description,
            WholeRule(min, max),
            text => Numbers.ParseWhole(text) is { } value && value >= min && value <= max ? (int)value : null);

    public static Option<long?> Long(string name, string description, long min = long.MinValue) =>
        Parsed<long>(
            name,
            "N",
            description,
            WholeRule(min, long.MaxValue),
            text => Numbers.ParseWhole(text) is { } value && value >= min ? value : null);

    public static Option<double?> Real(string name, string placeholder, string description) =>
        Parsed(name, placeholder, description, "a finite number, with a decimal point if any", text => Numbers.ParseReal(text));

    public static Option<TimeSpan?> Duration(string name, string description) =>
        Parsed(name, "TIME", description, "a positive time with its unit, such as 500us, 50ms, 2s, 5min or 1h", Numbers.ParseDuration);

    /// <summary>One member of an enum, written in lower case.</summary>
    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        string[] names = [.. Enum.GetNames<T>().Select(each => each.ToLowerInvariant())];
        return Parsed<T>(name, string.Join('|', names), description, $"one of {string.Join(", ", names)}",
            text => names.Contains(text.ToLowerInvariant()) ? Enum.Parse<T>(text, ignoreCase: true) : null);
    }

    private static string WholeRule(long min, long max) => (min, max) switch
    {
        (long.MinValue, _) => "a whole number",
        (_, long.MaxValue) => $"a whole number from {min} up",
        _ => $"a whole number from {min} to {max}",
    };

    private static Option<T?> Parsed<T>(string name, string placeholder, string description, string rule, Func<string, T?> parse)
        where T : struct => new(name)
        {
            Description = description,
            HelpName = placeholder,
            CustomParser = result =>
            {
                string text = result.Tokens[0].Value;
                T? value = parse(text);
                if (value is null)
                {
                    result.AddError($"{name} is '{text}', but must be {rule}.");
                }

                return value;
            },
        };
}
