using System.Globalization;
using System.Text;

namespace FastMeta.Generators.Tree;

/// <summary>A routine as text, for tests and debugging. Routines with equal texts give the same code, so it is also the key of the cache.</summary>
internal sealed class TreeText
{
    private readonly StringBuilder _text = new();
    private readonly Dictionary<object, string> _names = [];
    private readonly Dictionary<string, int> _counts = [];
    private readonly bool _inFull;

    private TreeText(bool inFull) => _inFull = inFull;

    /// <param name="inFull">Whether to add the types and details that a reader can do without.</param>
    public static string Of(Routine routine, bool inFull = false)
    {
        var writer = new TreeText(inFull);
        var parameters = routine.Parameters.Select(parameter =>
            writer.Declare(parameter.Local) + (inFull ? $" {parameter.Varies} {parameter.Passing}" : ""))
            .ToList();
        writer.Line(0, inFull ? $"{routine.Returns} {routine.Name}({string.Join(", ", parameters)})" : "");
        writer.Write(routine.Body, 0);
        return writer._text.ToString().Trim();
    }

    private void Write(IReadOnlyList<Statement> block, int depth)
    {
        foreach (var statement in block)
        {
            Line(depth, Head(statement));
            if (statement is If branch)
            {
                Write(branch.Then, depth + 1);
                if (branch.Else.Count > 0)
                {
                    Line(depth, "else");
                    Write(branch.Else, depth + 1);
                }
            }
            else if (statement is Region region)
            {
                Write(region.Body, depth + 1);
            }
        }
    }

    private string Head(Statement statement) => statement switch
    {
        Let { Results.Count: 0 } let => Text(let.Op),
        Let let => $"{string.Join(", ", let.Results.Select(Declare))} = {Text(let.Op)}",
        Store store => $"{Declare(store.Variable)} <- {Text(store.Value)}",
        If branch => $"if {Text(branch.Condition)}",
        Exit exit => $"exit {Name(exit.Target, exit.Target.Hint)}",
        Loop { Each: { } each } loop => $"loop {Name(loop.Label, loop.Label.Hint)}: {Declare(each.Item)} in {Text(each.Collection)}",
        Loop loop => $"loop {Name(loop.Label, loop.Label.Hint)}",
        Scope scope => $"{(scope.StaysApart ? "method" : "scope")} {Name(scope.Label, scope.Label.Hint)}",
        _ => throw new ArgumentException("Unknown statement.", nameof(statement)),
    };

    private string Text(Operand operand) => operand switch
    {
        Local local => Name(local, local.Hint ?? "t"),
        Constant constant => Text(constant) + (_inFull ? $":{constant.Type}" : ""),
        _ => Text((Op)operand),
    };

    private static string Text(Constant constant) => constant.Value switch
    {
        double number => Printing.Literals.Spell(number),
        var other => Convert.ToString(other ?? "default", CultureInfo.InvariantCulture),
    };

    private string Text(Op op)
    {
        string name = op.Detail switch
        {
            Snippet snippet when _inFull => $"{snippet} {string.Join(" ", snippet.Seeds)}",
            Snippet snippet => $"`{snippet.Fill(hole => $"${hole}")}`",
            LaneFunction function => _inFull ? $"{function}" : function.Name,
            Member member => member.Name,
            Routine routine => routine.Name,
            string exact => exact,
            _ => $"{op.Code}{(_inFull ? op.Detail : "")}",
        };
        string mask = op.Mask is null ? "" : $" where {Text(op.Mask)}";
        return $"{name}({string.Join(", ", op.Operands.Select(Text))}){mask}{(_inFull && op.IsSafe ? " safe" : "")}";
    }

    private string Declare(Local local) => Text(local) + (_inFull ? $":{local.Type}" : "");

    private string Name(object thing, string hint)
    {
        if (!_names.TryGetValue(thing, out string? name))
        {
            _counts.TryGetValue(hint, out int earlier);
            _counts[hint] = earlier + 1;
            _names[thing] = name = earlier == 0 ? hint : $"{hint}'{earlier}";
        }

        return name;
    }

    private void Line(int depth, string line) => _text.Append(' ', 2 * depth).Append(line).Append('\n');
}
