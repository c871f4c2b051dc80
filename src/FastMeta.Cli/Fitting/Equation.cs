using System.Text.RegularExpressions;
using FastMeta.Cli.Tables;
using FastMeta.Fitting;

namespace FastMeta.Cli.Fitting;

/// <summary>What the user asked to fit. On the right side, a name is a column if the table has it and it has no bounds, and otherwise a parameter.</summary>
/// <param name="Text">The formula as it was typed.</param>
/// <param name="Observed">Its left side.</param>
/// <param name="Predicted">Its right side.</param>
/// <param name="Weight">The weight of a row, if any.</param>
/// <param name="Bounded">The parameters that have bounds.</param>
internal sealed partial record Equation(string Text, Formula Observed, Formula Predicted, Formula? Weight, Variable[] Bounded)
{
    /// <summary>The names that must be columns.</summary>
    public string[] Columns => [.. Observed.Names.Union(Weight?.Names ?? [])];

    /// <summary>The names that are columns if the table has them.</summary>
    public string[] Undecided => [.. Predicted.Names.Except(Columns).Except(Bounded.Select(variable => variable.Name))];

    public static Equation Parse(string text, string? weights, Variable[] bounded)
    {
        var (observed, predicted) = Parsed("--model", () => Formula.ParseEquation(text));
        if (observed.Names.Count == 0)
        {
            throw new InputException("--model, position 1: the left side must name the observed column.");
        }

        Formula? weight = weights is null ? null : Parsed("--weights", () => Formula.Parse(weights));
        string[] names = [.. bounded.Select(variable => variable.Name)];
        RefuseParameters("--model", observed, names, "the left side");
        RefuseParameters("--weights", weight, names, "a weight");
        if (names.Except(predicted.Names).FirstOrDefault() is { } unused)
        {
            throw new InputException($"--bounds names '{unused}', which is not a parameter of the formula.{Spelling.Suggest(unused, predicted.Names.Except(names))}");
        }

        return new Equation(text, observed, predicted, weight, bounded);
    }

    /// <summary>Settles which names are columns, and says so.</summary>
    public Curve CurveOn(Table table, Terminal terminal)
    {
        if (Bounded.Select(variable => variable.Name).FirstOrDefault(table.Headers.Contains) is { } both)
        {
            throw new InputException($"'{both}' is a column of {table.Source}, so it is data and takes no --bounds. If you meant a parameter, give it another name.");
        }

        string[] inputs = [.. Predicted.Names.Where(table.Numbers.ContainsKey)];
        string[] unbounded = [.. Undecided.Except(inputs)];
        if (inputs.Length == Predicted.Names.Count)
        {
            throw new InputException($"The formula has no parameter to fit: its right side has no name but the columns of {table.Source}.");
        }

        if (unbounded.Contains("e") && PowerOfE().IsMatch(Text))
        {
            throw new InputException("--model: 'e' would be a parameter. For the exponential function, write exp(...); for a parameter, add --bounds e=0:inf.");
        }

        var curve = Curve.FromFormula(Predicted, inputs);
        if (unbounded.Length > 0)
        {
            terminal.Note($"Columns: {string.Join(", ", Columns.Union(inputs))}. Parameters: {string.Join(", ", curve.Parameters)}.");
        }

        WarnOfResemblances(unbounded, table, terminal);
        return curve;
    }

    /// <summary>The left side in each row.</summary>
    public double[] ObservedIn(Table table)
    {
        double[] values = Observed.Evaluate(table.Numbers, table.Count);
        int row = Array.FindIndex(values, value => !double.IsFinite(value));
        return row < 0
            ? values
            : throw new InputException($"{table.Place(row)}: the left side of the formula is {values[row]}, but must be a finite number.");
    }

    public double[]? WeightsIn(Table table)
    {
        if (Weight?.Evaluate(table.Numbers, table.Count) is not { } weights)
        {
            return null;
        }

        int row = Array.FindIndex(weights, weight => weight is not (>= 0 and <= double.MaxValue));
        if (row >= 0)
        {
            throw new InputException($"{table.Place(row)}: the weight is {weights[row]}, but must be finite and at least 0.");
        }

        return Array.Exists(weights, weight => weight > 0)
            ? weights
            : throw new InputException($"Every row of {table.Source} has the weight 0.");
    }

    private void WarnOfResemblances(string[] parameters, Table table, Terminal terminal)
    {
        // A short name such as y0 or V resembles too much, so it is held only against the columns that are not used.
        bool IsUsed(string header) => table.Numbers.Keys.Any(name => ColumnName.Squeezed(name) == ColumnName.Squeezed(header));
        string[] unused = [.. table.Headers.Where(header => header.Length > 0 && !IsUsed(header))];
        bool hasInput = Predicted.Names.Any(table.Numbers.ContainsKey);
        foreach (string name in parameters)
        {
            if (ColumnName.Resembled(name, name.Length > 2 ? table.Headers : unused) is { } column)
            {
                terminal.Warn($"'{name}' was taken as a parameter, but is close to the column '{column}'. If you meant that, write its name; if not, --bounds {name}=: says so.");
            }
        }

        if (!hasInput && parameters.Length > 1)
        {
            string columns = string.Join(", ", table.Headers.Take(20).Select(header => $"'{header}'"));
            terminal.Warn($"The formula's right side has no column, so the curve is a constant. The table has {columns}.");
        }
    }

    private static T Parsed<T>(string option, Func<T> parse)
    {
        try
        {
            return parse();
        }
        catch (FormatException mistake)
        {
            throw new InputException($"{option}, {mistake.Message}");
        }
    }

    private static void RefuseParameters(string option, Formula? formula, string[] parameters, string part)
    {
        if (formula?.Names.FirstOrDefault(parameters.Contains) is { } name)
        {
            throw new InputException($"{option}, position {formula.PositionOf(name) + 1}: {part} may use only columns, but '{name}' has --bounds, which makes it a parameter.");
        }
    }

    [GeneratedRegex(@"\be\s*(\^|\*\*)")]
    private static partial Regex PowerOfE();
}
