using FastMeta.Cli.Formulas;

namespace FastMeta.Cli.Fitting;

/// <summary>What to fit. A name that has bounds is a parameter, and any other is a column.</summary>
/// <param name="Observed">The formula's left side.</param>
/// <param name="Predicted">Its right side.</param>
/// <param name="Weight">The weight of a row, if any.</param>
/// <param name="Space">The parameters.</param>
internal sealed record Model(Expression Observed, Expression Predicted, Expression? Weight, SearchSpace Space)
{
    public const int MaxParameters = 200;

    public string[] Parameters { get; } = [.. Space.Variables.Select(variable => variable.Name)];

    /// <summary>The columns on the right side.</summary>
    public string[] Inputs => [.. Predicted.Names.Except(Parameters)];

    public string[] Columns => [.. Observed.Names.Union(Inputs).Union(Weight?.Names ?? [])];

    public static Model Parse(string formula, string? weights, Variable[] parameters)
    {
        var text = new FormulaText("--model", formula);
        var (observed, predicted) = FormulaParser.ParseEquation(text);
        if (observed.Symbols.Count == 0)
        {
            throw text.Mistake(0, "the left side must name the observed column.");
        }

        if (parameters.Length is 0 or > MaxParameters)
        {
            throw new InputException(parameters.Length == 0
                ? $"Give each parameter of the formula its range with --bounds, as in --bounds {predicted.Names.FirstOrDefault("b1")}=0:100."
                : $"--bounds gives {parameters.Length} parameters; the limit is {MaxParameters}.");
        }

        string[] names = [.. parameters.Select(variable => variable.Name)];
        RefuseParameters(text, observed, names, "the left side");
        if (names.Except(predicted.Names).FirstOrDefault() is { } unused)
        {
            throw new InputException($"--bounds names '{unused}', which is not a parameter of the formula.{Spelling.Suggest(unused, predicted.Names.Except(names))}");
        }

        Expression? weight = null;
        if (weights is not null)
        {
            var weightText = new FormulaText("--weights", weights);
            weight = FormulaParser.ParseExpression(weightText);
            RefuseParameters(weightText, weight, names, "a weight");
        }

        return new Model(observed, predicted, weight, new SearchSpace(parameters));
    }

    private static void RefuseParameters(FormulaText text, Expression expression, string[] parameters, string part)
    {
        foreach (var (name, position) in expression.Symbols.Where(symbol => parameters.Contains(symbol.Name)))
        {
            throw text.Mistake(position, $"{part} may use only columns, but '{name}' has --bounds, which makes it a parameter.");
        }
    }
}
