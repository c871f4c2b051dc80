using FastMeta.Fitting.Formulas;

namespace FastMeta.Fitting;

/// <summary>Arithmetic on named values, such as <c>a*exp(-k*t)</c>. Its text is parsed, and never compiled.</summary>
public sealed class Formula
{
    private Formula(Expression expression)
    {
        Expression = expression;
        Names = [.. expression.Names];
    }

    /// <summary>The names that it uses, in order of appearance.</summary>
    public IReadOnlyList<string> Names { get; }

    internal Expression Expression { get; }

    /// <summary>Reads a formula.</summary>
    /// <exception cref="FormatException">The text has a mistake. The message shows where.</exception>
    public static Formula Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return new Formula(FormulaParser.ParseExpression(new FormulaText(text)));
    }

    /// <summary>Reads two formulas with '=' between them.</summary>
    /// <exception cref="FormatException">The text has a mistake. The message shows where.</exception>
    public static (Formula Left, Formula Right) ParseEquation(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        var (left, right) = FormulaParser.ParseEquation(new FormulaText(text));
        return (new Formula(left), new Formula(right));
    }

    /// <summary>Where a name first stands in the text, counted from 0; or -1.</summary>
    public int PositionOf(string name) =>
        Expression.Symbols.FirstOrDefault(symbol => symbol.Name == name, (Name: "", Position: -1)).Position;

    /// <summary>The value in each row of a table that has a column for each name.</summary>
    public double[] Evaluate(IReadOnlyDictionary<string, double[]> columns, int rows)
    {
        ArgumentNullException.ThrowIfNull(columns);
        ArgumentOutOfRangeException.ThrowIfNegative(rows);
        double[] Column(string name) => columns.TryGetValue(name, out double[]? column) && column.Length == rows
            ? column
            : throw new ArgumentException($"The formula needs a column '{name}' of {rows} numbers.", nameof(columns));

        return new Tape(Expression, [.. Names], [], rows).Column(Expression.Result, [.. Names.Select(Column)], rows);
    }
}
