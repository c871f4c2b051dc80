namespace FastMeta.Cli.Formulas;

/// <summary>Parses arithmetic, and nothing else. A power binds tighter than a sign, and groups from the right.</summary>
internal sealed class FormulaParser
{
    public const int MaxLength = 10_000;
    public const int MaxNesting = 200;
    private const int LargestMultipliedPower = 8;

    private readonly FormulaText _formula;
    private readonly List<Token> _tokens;
    private List<Node> _nodes = [];
    private List<(string Name, int Position)> _symbols = [];
    private int _next, _depth;

    private FormulaParser(FormulaText formula)
    {
        _formula = formula.Text.Length <= MaxLength
            ? formula
            : throw new InputException($"{formula.Option} has {formula.Text.Length:N0} characters; the limit is {MaxLength:N0}.");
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
        (_nodes, _symbols) = ([], []);
        return new Expression(_nodes, Sum(), _symbols);
    }

    private int Sum()
    {
        int sum = Product();
        while ((Take("+") ? Operation.Add : Take("-") ? Operation.Subtract : null) is { } operation)
        {
            sum = Apply(operation, sum, Product());
        }

        return sum;
    }

    private int Product()
    {
        int product = Signed();
        while ((Take("*") ? Operation.Multiply : Take("/") ? Operation.Divide : null) is { } operation)
        {
            product = Apply(operation, product, Signed());
        }

        return product;
    }

    // Every recursion passes through here.
    private int Signed()
    {
        if (_depth++ > MaxNesting)
        {
            throw _formula.Mistake(Next.Position, $"the formula is nested more than {MaxNesting} deep, which is the limit.");
        }

        int value;
        if (Take("-"))
        {
            value = Signed();
            value = Apply(Operation.Negate, value, value);
        }
        else if (Take("+"))
        {
            value = Signed();
        }
        else
        {
            value = Operand();
            value = Take("^") ? Apply(Operation.Power, value, Signed()) : value;
        }

        _depth--;
        return value;
    }

    private int Operand()
    {
        Token token = Next;
        if (Take("(") || Take("["))
        {
            int inner = Sum();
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
            { Kind: TokenKind.Number } => Add(new Constant(Numbers.ParseReal(token.Text) ?? throw _formula.Mistake(token.Position, $"{token} is not a finite number."))),
            { Kind: TokenKind.Name } when Next.Is("(") || Next.Is("[") => Function(token),
            { Kind: TokenKind.Name, Text: "pi" or "Pi" or "PI" or "π" } => Add(new Constant(Math.PI)),
            _ => Name(token),
        };
    }

    private int Name(Token token)
    {
        if (!_symbols.Exists(symbol => symbol.Name == token.Text))
        {
            _symbols.Add((token.Text, token.Position));
        }

        return Add(new Reference(token.Text));
    }

    private int Function(Token name)
    {
        Operation operation = Operation.Find(name.Text) ?? throw _formula.Mistake(
            name.Position,
            $"there is no function {name}.{(name.Text.Length > 2 ? Spelling.Suggest(name.Text, Operation.Functions.Keys) : "")} To multiply, write '*'. " +
            $"The functions are {string.Join(' ', Operation.Functions.Keys)}.");
        Token opening = _tokens[_next++];
        List<int> arguments = [Sum()];
        while (Take(","))
        {
            arguments.Add(Sum());
        }

        Close(opening);
        return arguments.Count == operation.Arity
            ? Apply(operation, arguments[0], arguments[^1])
            : throw _formula.Mistake(name.Position, $"{name} takes {Numbers.Count(operation.Arity, "argument")}, but has {arguments.Count}.");
    }

    private void Close(Token opening)
    {
        string closing = opening.Is("(") ? ")" : "]";
        if (!Take(closing))
        {
            throw Next.Kind == TokenKind.End ? _formula.Mistake(opening.Position, $"this {opening} is never closed.") : Unexpected($"'{closing}'");
        }
    }

    private InputException Unexpected(string expected)
    {
        string hint = Next.Kind != TokenKind.Sign || Next.Is("(") ? " To multiply, write '*'; put a name that has spaces in quotes."
            : Next.Is(",") ? " Numbers in a formula have a decimal point." : "";
        return _formula.Mistake(Next.Position, $"expected an operator or {expected}, but found {Next}.{hint}");
    }

    private bool Take(string sign)
    {
        bool found = Next.Is(sign);
        _next += found ? 1 : 0;
        return found;
    }

    private int Apply(Operation operation, int first, int second)
    {
        if (_nodes[first] is Constant a && _nodes[second] is Constant b)
        {
            return Add(new Constant(operation.Apply(a.Value, b.Value)));
        }

        // A few multiplications cost far less than the general power.
        if (operation == Operation.Power && _nodes[second] is Constant { Value: not 0 and >= -LargestMultipliedPower and <= LargestMultipliedPower } power
            && double.IsInteger(power.Value))
        {
            int product = Multiplied(first, (int)Math.Abs(power.Value));
            return power.Value > 0 ? product : Apply(Operation.Divide, Add(new Constant(1)), product);
        }

        return Add(new Call(operation, first, second));
    }

    private int Multiplied(int factor, int times) =>
        times == 1 ? factor : Apply(Operation.Multiply, Multiplied(factor, times / 2), Multiplied(factor, times - times / 2));

    private int Add(Node node)
    {
        // Constants are not shared, since 0 and -0 compare as equal.
        int index = node is Constant ? -1 : _nodes.IndexOf(node);
        if (index < 0)
        {
            _nodes.Add(node);
        }

        return index < 0 ? _nodes.Count - 1 : index;
    }
}
