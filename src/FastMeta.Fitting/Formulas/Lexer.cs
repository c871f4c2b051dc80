namespace FastMeta.Fitting.Formulas;

internal enum TokenKind
{
    Number,
    Name,
    QuotedName,
    Sign,
    End,
}

internal readonly record struct Token(TokenKind Kind, string Text, int Position)
{
    public bool Is(string sign) => Kind == TokenKind.Sign && Text == sign;

    public override string ToString() => Kind == TokenKind.End ? "the end" : $"'{Text}'";
}

/// <summary>Cuts a formula into numbers, names and signs.</summary>
internal static class Lexer
{
    public static List<Token> Read(FormulaText formula)
    {
        string text = formula.Text;
        var tokens = new List<Token>();
        for (int start = Skip(text, 0, char.IsWhiteSpace); start < text.Length;)
        {
            var (kind, value, end) = ReadOne(formula, start);
            tokens.Add(new Token(kind, value, start));
            start = Skip(text, end, char.IsWhiteSpace);
        }

        tokens.Add(new Token(TokenKind.End, "", text.Length));
        return tokens;
    }

    private static (TokenKind Kind, string Text, int End) ReadOne(FormulaText formula, int start)
    {
        string text = formula.Text;
        char first = text[start];
        if (char.IsAsciiDigit(first) || first == '.')
        {
            int end = Skip(text, start, letter => char.IsAsciiDigit(letter) || letter == '.');
            if (text.AsSpan(end) is ['e' or 'E', >= '0' and <= '9', ..] or ['e' or 'E', '+' or '-', >= '0' and <= '9', ..])
            {
                end = Skip(text, end + 2, char.IsAsciiDigit);
            }

            return (TokenKind.Number, text[start..end], end);
        }

        if (char.IsLetter(first) || first == '_')
        {
            int end = Skip(text, start, letter => char.IsLetterOrDigit(letter) || letter == '_');
            return (TokenKind.Name, text[start..end], end);
        }

        if (first is '\'' or '"' or '`')
        {
            int closing = text.IndexOf(first, start + 1);
            return closing > 0 && text[(start + 1)..closing].Trim() is { Length: > 0 } name
                ? (TokenKind.QuotedName, name, closing + 1)
                : throw formula.Mistake(start, $"a quote must hold a name and be closed, as in {first}air speed{first}.");
        }

        if (text.AsSpan(start) is ['<' or '>' or '=' or '!', '=', ..] or ['&', '&', ..] or ['|', '|', ..])
        {
            return (TokenKind.Sign, text.Substring(start, 2), start + 2);
        }

        // Formulas get pasted from papers and from Fortran, so their signs are understood too.
        return first switch
        {
            '*' when text.AsSpan(start).StartsWith("**") => (TokenKind.Sign, "^", start + 2),
            '\u2212' or '\u2013' => (TokenKind.Sign, "-", start + 1),
            '×' or '·' or '\u22C5' => (TokenKind.Sign, "*", start + 1),
            '≤' => (TokenKind.Sign, "<=", start + 1),
            '≥' => (TokenKind.Sign, ">=", start + 1),
            '≠' => (TokenKind.Sign, "!=", start + 1),
            _ when "+-*/^()[],=<>?:".Contains(first) => (TokenKind.Sign, first.ToString(), start + 1),
            _ => throw formula.Mistake(
                start,
                $"{(char.IsControl(first) || char.IsSurrogate(first) ? "this character" : $"'{first}'")} has no meaning in a formula."),
        };
    }

    private static int Skip(string text, int position, Func<char, bool> passes)
    {
        while (position < text.Length && passes(text[position]))
        {
            position++;
        }

        return position;
    }
}
