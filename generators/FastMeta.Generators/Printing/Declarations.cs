namespace FastMeta.Generators.Printing;

/// <summary>Where each variable is declared: before the first statement that mentions it, in the innermost block that holds all that do.</summary>
internal sealed class Declarations
{
    private readonly Dictionary<Local, List<Step>> _paths = [];
    private readonly List<Step> _path = [];
    private readonly ILookup<Statement, Local> _before;

    public Declarations(IReadOnlyList<Statement> body)
    {
        Visit(body);
        _before = _paths.ToLookup(path => path.Value[^1].Statement, path => path.Key);
    }

    public IEnumerable<Local> Before(Statement statement) => _before[statement];

    private void Visit(IReadOnlyList<Statement> block)
    {
        foreach (var statement in block)
        {
            _path.Add(new Step(block, statement));
            var mentioned = statement.Inputs()
                .SelectMany(Walk.Parts)
                .OfType<Local>()
                .Concat(statement is Store store ? [store.Variable] : []);
            foreach (var variable in mentioned.Where(local => local.IsVariable))
            {
                var first = _paths.GetOrAdd(variable, () => [.. _path]);
                int shared = first.Zip(_path).TakeWhile(pair => ReferenceEquals(pair.First.Block, pair.Second.Block)).Count();
                first.RemoveRange(shared, first.Count - shared);
            }

            statement.Blocks().ToList().ForEach(Visit);
            _path.Pop();
        }
    }

    private sealed record Step(IReadOnlyList<Statement> Block, Statement Statement);
}
