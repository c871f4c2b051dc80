namespace FastMeta.Generators.Tree;

/// <summary>Ways through a tree, and to change it.</summary>
internal static class Walk
{
    /// <summary>The blocks directly inside a statement.</summary>
    public static IEnumerable<IReadOnlyList<Statement>> Blocks(this Statement statement) => statement switch
    {
        If branch => [branch.Then, branch.Else],
        Region region => [region.Body],
        _ => [],
    };

    /// <summary>The operands of a statement itself, without those of the statements inside it.</summary>
    public static IEnumerable<Operand> Inputs(this Statement statement) => statement switch
    {
        Let let => let.Op.Inputs,
        Store store => [store.Value],
        If branch => [branch.Condition],
        Loop { Each: { } each } => [each.Collection],
        _ => [],
    };

    /// <summary>The unchanging locals that a statement itself declares.</summary>
    public static IReadOnlyList<Local> Declared(this Statement statement) => statement switch
    {
        Let let => let.Results,
        Loop { Each: { } each } => [each.Item],
        _ => [],
    };

    /// <summary>Every statement at any depth, in the order written.</summary>
    public static List<Statement> All(this IEnumerable<Statement> block)
    {
        var all = new List<Statement>();
        Collect(block);
        return all;

        void Collect(IEnumerable<Statement> statements)
        {
            foreach (var statement in statements)
            {
                all.Add(statement);
                if (statement is If branch)
                {
                    Collect(branch.Then);
                    Collect(branch.Else);
                }
                else if (statement is Region region)
                {
                    Collect(region.Body);
                }
            }
        }
    }

    public static List<Statement> All(this Statement statement) => All([statement]);

    /// <summary>An operand and, where expressions are folded, all the operands inside it.</summary>
    public static IEnumerable<Operand> Parts(this Operand operand) =>
        operand is Op op ? op.Inputs.SelectMany(Parts).Prepend(op) : [operand];

    /// <summary>Every operation at any depth, folded ones included.</summary>
    public static IEnumerable<Op> Ops(this IEnumerable<Statement> block) => block.All()
        .SelectMany(statement => statement is Let let ? let.Op.Parts() : statement.Inputs().SelectMany(Parts))
        .OfType<Op>();

    /// <summary>Each use of a local, at any depth.</summary>
    public static IEnumerable<Local> Uses(this IEnumerable<Statement> block) =>
        block.All().SelectMany(Inputs).SelectMany(Parts).OfType<Local>();

    /// <summary>The variables that are written, at any depth.</summary>
    public static IEnumerable<Local> Stored(this IEnumerable<Statement> block) =>
        block.All().OfType<Store>().Select(store => store.Variable);

    /// <summary>The operation behind each local that is the only result of one.</summary>
    public static Dictionary<Local, Op> Definitions(this IEnumerable<Statement> block) =>
        block.All().OfType<Let>().Where(let => let.Results.Count == 1).ToDictionary(let => let.Result, let => let.Op);

    /// <summary>The labels outside the block that it may jump to.</summary>
    public static IEnumerable<Label> Escapes(this IEnumerable<Statement> block)
    {
        var all = block.All();
        return all.OfType<Exit>().Select(exit => exit.Target).Except(all.OfType<Region>().Select(region => region.Label));
    }

    public static bool Escapes(this Statement statement) => statement is not (Let or Store) && Escapes([statement]).Any();

    /// <summary>Whether the block plainly never reaches its end.</summary>
    public static bool NeverEnds(this IReadOnlyList<Statement> block) => block.Count > 0 && block[^1] switch
    {
        Exit or Let { Op.Code: OpCode.Throw } => true,
        If branch => branch.Then.NeverEnds() && branch.Else.NeverEnds(),
        _ => false,
    };

    /// <summary>The statement with other operands of its own.</summary>
    public static Statement MapInputs(this Statement statement, Func<Operand, Operand> change) => statement switch
    {
        Let let => let with { Op = let.Op.Map(change) },
        Store store => store with { Value = change(store.Value) },
        If branch => branch with { Condition = change(branch.Condition) },
        Loop { Each: { } each } loop => loop with { Each = each with { Collection = change(each.Collection) } },
        _ => statement,
    };

    /// <summary>The statement with other blocks inside it.</summary>
    public static Statement MapBlocks(this Statement statement, Func<IReadOnlyList<Statement>, IReadOnlyList<Statement>> change) => statement switch
    {
        If branch => branch with { Then = change(branch.Then), Else = change(branch.Else) },
        Region region => region with { Body = change(region.Body) },
        _ => statement,
    };

    /// <summary>Replaces each statement, after those inside it.</summary>
    public static IReadOnlyList<Statement> Rewrite(this IReadOnlyList<Statement> block, Func<Statement, IEnumerable<Statement>> change) =>
        [.. block.SelectMany(statement => change(statement.MapBlocks(inner => inner.Rewrite(change))))];

    /// <summary>A folded expression with other constants and locals.</summary>
    public static Operand MapLeaves(this Operand operand, Func<Operand, Operand> change) =>
        operand is Op op ? op.Map(inner => inner.MapLeaves(change)) : change(operand);

    /// <summary>A copy that can stand beside the original: it has locals and labels of its own, and shares the variables.</summary>
    /// <param name="copies">Receives the copy of each local.</param>
    public static IReadOnlyList<Statement> Clone(this IReadOnlyList<Statement> block, Dictionary<Local, Local>? copies = null)
    {
        var all = block.All();
        var labels = all.OfType<Region>().ToDictionary(region => region.Label, region => new Label(region.Label.Hint));
        copies ??= [];
        foreach (var local in all.SelectMany(Declared))
        {
            copies[local] = local with { };
        }

        return block.Rewrite(statement =>
            [Rename(statement.MapInputs(operand => operand is Local local ? copies.Get(local) ?? local : operand))]);

        Statement Rename(Statement statement) => statement switch
        {
            Let let => let with { Results = [.. let.Results.Select(result => copies[result])] },
            Loop { Each: { } each } loop => loop with { Label = labels[loop.Label], Each = each with { Item = copies[each.Item] } },
            Region region => region with { Label = labels[region.Label] },
            Exit exit => new Exit(labels.Get(exit.Target) ?? exit.Target),
            _ => statement,
        };
    }
}
