namespace FastMeta.Fitting.Formulas;

/// <summary>A formula as the user typed it.</summary>
internal sealed record FormulaText(string Text)
{
    private const int Context = 50;

    /// <summary>A message that shows the formula with a caret under the position, which counts from 0.</summary>
    public FormatException Mistake(int position, string problem)
    {
        int from = Math.Max(0, position - Context), to = Math.Min(Text.Length, position + Context);
        string before = from > 0 ? "..." : "", excerpt = string.Concat(Text[from..to].Select(letter => char.IsWhiteSpace(letter) ? ' ' : letter));
        return new FormatException(
            $"position {position + 1}: {problem}\n  {before}{excerpt}{(to < Text.Length ? "..." : "")}\n  {new string(' ', before.Length + position - from)}^");
    }
}
