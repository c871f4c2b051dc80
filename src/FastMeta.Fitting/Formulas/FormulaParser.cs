using System.Globalization;

namespace FastMeta.Fitting.Formulas;

/// <summary>Parses arithmetic, and nothing else. A power binds tighter than a sign, and groups from the right.</summary>
internal sealed class FormulaParser
{
    public const int MaxLength = 10_000;
    public const int MaxNesting = 200;

    private readonly FormulaText _formula;
    private readonly List<Token> _tokens;
    private ExpressionBuilder _builder = new();
    private int _next, _depth;

    private FormulaParser(FormulaText formula)
    {
        _formula = formula.Text.Length <= MaxLength
            ? formula
            : throw formula.Mistake(
                MaxLength,
                FormattableString.Invariant($"the formula has {formula.Text.Length:N0} characters; the limit is {MaxLength:N0}."));
        _tokens = Lexer.Read(formula);
    }

    private Token Next => _tokens[_next];

    public static Expression ParseExpression(FormulaText formula) => new FormulaParser(formula).LastSide();

    public static (Expression Left, Expression Right) ParseEquation(FormulaText formula)
    {
        var parser = new FormulaParser(formula);
        Expression left = parser.Side();
        if (parser.Next.Kind == TokenKind.End)
        {
            throw formula.Mistake(0, "the formula must start with the observed column and '=', as in \"y = a*x + b\".");
        }

        return parser.Take("=") ? (left, parser.LastSide()) : throw parser.Unexpected("'='");
    }

    private Expression LastSide()
    {
        Expression side = Side();
        return Next.Kind == TokenKind.End ? side : throw Unexpected("the end");
    }

    private Expression Side()
    {
        _builder = new ExpressionBuilder();
        return _builder.Build(Conditional());
    }

    private int Conditional()
    {
        int condition = Either();
        if (!Take("?"))
        {
            return condition;
        }

        Descend();
        int then = Conditional();
        int otherwise = Take(":") ? Conditional() : throw Unexpected("':'");
        _depth--;
        return _builder.Apply(Operation.If, condition, then, otherwise);
    }

    private int Either()
    {
        int either = Both();
        while (Take("||"))
        {
            either = _builder.Or(either, Both());
        }

        return either;
    }

    private int Both()
    {
        int both = Comparison();
        while (Take("&&"))
        {
            both = _builder.And(both, Comparison());
        }

        return both;
    }

    // As on paper, 1 < x < 3 says that both comparisons hold.
    private int Comparison()
    {
        int left = Sum();
        int? all = null;
        while (Next is { Kind: TokenKind.Sign, Text: "<" or "<=" or ">" or ">=" or "==" or "!=" })
        {
            string sign = _tokens[_next++].Text;
            int right = Sum();
            int holds = _builder.Compare(left, sign, right);
            all = all is { } earlier ? _builder.And(earlier, holds) : holds;
            left = right;
        }

        return all ?? left;
    }

    private int Sum()
    {
        int sum = Product();
        while ((TakeAs("+", Operation.Add) ?? TakeAs("-", Operation.Subtract)) is { } operation)
        {
            sum = _builder.Apply(operation, sum, Product());
        }

        return sum;
    }

    private int Product()
    {
        int product = Signed();
        while ((TakeAs("*", Operation.Multiply) ?? TakeAs("/", Operation.Divide)) is { } operation)
        {
            product = _builder.Apply(operation, product, Signed());
        }

        return product;
    }

    // Every recursion passes through here.
    private void Descend()
    {
        if (_depth++ > MaxNesting)
        {
            throw _formula.Mistake(Next.Position, $"the formula is nested more than {MaxNesting} deep, which is the limit.");
        }
    }

    private int Signed()
    {
        Descend();
        int value;
        if (Take("-"))
        {
            value = Signed();
            value = _builder.Apply(Operation.Negate, value);
        }
        else if (Take("+"))
        {
            value = Signed();
        }
        else
        {
            value = Operand();
            value = Take("^") ? _builder.Apply(Operation.Power, value, Signed()) : value;
        }

        _depth--;
        return value;
    }

    private int Operand()
    {
        Token token = Next;
        if (Take("(") || Take("["))
        {
            int inner = Conditional();
            Close(token);
            return inner;
        }

        if (token.Kind is TokenKind.Sign or TokenKind.End)
        {
            throw _formula.Mistake(token.Position, $"expected a number, a name or '(', but found {token}.");
        }

        _next++;
        return token switch
        {
            { Kind: TokenKind.Number } => Number(token),
            { Kind: TokenKind.Name } when Next.Is("(") || Next.Is("[") => Function(token),
            { Kind: TokenKind.Name, Text: "pi" or "Pi" or "PI" or "π" } => _builder.Constant(Math.PI),
            _ => _builder.Name(token.Text, token.Position),
        };
    }

    private int Number(Token token) =>
        double.TryParse(token.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? _builder.Constant(value)
            : throw _formula.Mistake(token.Position, $"{token} is not a finite number.");

    private int Function(Token name)
    {
        Operation operation = Operation.Find(name.Text) ?? throw _formula.Mistake(
            name.Position,
            $"there is no function {name}.{(name.Text.Length > 2 ? Spelling.Suggest(name.Text, Operation.Functions.Keys) : "")} To multiply, write '*'. " +
            $"The functions are {string.Join(' ', Operation.Functions.Keys)}.");
        Token opening = _tokens[_next++];
        List<int> arguments = [Conditional()];
        while (Take(","))
        {
            arguments.Add(Conditional());
        }

        Close(opening);
        return arguments.Count == operation.Arity
            ? _builder.Apply(operation, [.. arguments])
            : throw _formula.Mistake(
                name.Position, $"{name} takes {operation.Arity} argument{(operation.Arity == 1 ? "" : "s")}, but has {arguments.Count}.");
    }

    private void Close(Token opening)
    {
        string closing = opening.Is("(") ? ")" : "]";
        if (!Take(closing))
        {
            throw Next.Kind == TokenKind.End
                ? _formula.Mistake(opening.Position, $"this {opening} is never closed.")
                : Unexpected($"'{closing}'");
        }
    }

    private FormatException Unexpected(string expected)
    {
        string hint = "";
        if (Next.Kind != TokenKind.Sign || Next.Is("("))
        {
            hint = " To multiply, write '*'; put a name that has spaces in quotes.";
        }
        else if (Next.Is(","))
        {
            hint = " Numbers in a formula have a decimal point.";
        }

        return _formula.Mistake(Next.Position, $"expected an operator or {expected}, but found {Next}.{hint}");
    }

    private Operation? TakeAs(string sign, Operation meaning) => Take(sign) ? meaning : null;

    private bool Take(string sign)
    {
        bool found = Next.Is(sign);
        _next += found ? 1 : 0;
        return found;
    }
}
