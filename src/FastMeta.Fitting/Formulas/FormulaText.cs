namespace FastMeta.Fitting.Formulas;

/// <summary>A formula as the user typed it.</summary>
internal sealed record FormulaText(string Text)
{
    private const int Context = 50;

    /// <summary>A message that shows the formula with a caret under the position, which counts from 0.</summary>
    public FormatException Mistake(int position, string problem)
    {
        int from = Math.Max(0, position - Context);
        int to = Math.Min(Text.Length, position + Context);
        string before = from > 0 ? "..." : "";
        string after = to < Text.Length ? "..." : "";
        string excerpt = string.Concat(Text[from..to].Select(letter => char.IsWhiteSpace(letter) ? ' ' : letter));
        string indent = new(' ', before.Length + position - from);
        return new FormatException($"position {position + 1}: {problem}\n  {before}{excerpt}{after}\n  {indent}^");
    }
}
