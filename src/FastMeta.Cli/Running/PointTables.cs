using FastMeta.Shared;

namespace FastMeta.Cli.Running;

/// <summary>Prints a point as an engineer reads it: each variable by name, and each constraint's slack.</summary>
internal static class PointTables
{
    private const int MostRows = 100;

    public static void Print(Subject subject, RunResult run, Terminal terminal)
    {
        var variables = new TextTable("variable", "value", "bounds", "meaning");
        for (int j = 0; j < Math.Min(run.X.Length, MostRows); j++)
        {
            variables.Add(
                subject.Space[j].Name,
                Numbers.Show(run.X[j]),
                Bounds.Describe(subject.Space[j]),
                subject.Known?.VariableMeanings.ElementAtOrDefault(j) ?? "");
        }

        Print(variables, run.X.Length, terminal);
        if (run.G.Length == 0)
        {
            return;
        }

        var constraints = new TextTable("constraint", "slack", "state", "meaning");
        for (int k = 0; k < Math.Min(run.G.Length, MostRows); k++)
        {
            bool isEquality = k >= run.G.Length - subject.Equalities;
            double slack = isEquality ? new SearchOptions().EqualityTolerance - Math.Abs(run.G[k]) : 0 - run.G[k];
            string meaning = subject.Known?.ConstraintMeanings.ElementAtOrDefault(k)
                ?? (isEquality ? $"an equality, off by {Numbers.Show(run.G[k], 4)}" : "");
            constraints.Add($"g{k + 1}", Numbers.Show(slack, 6), slack >= 0 ? "met" : "VIOLATED", meaning);
        }

        terminal.Out.WriteLine();
        Print(constraints, run.G.Length, terminal);
    }

    private static void Print(TextTable table, int rows, Terminal terminal)
    {
        terminal.Print(table);
        if (rows > MostRows)
        {
            terminal.Out.WriteLine($"... and {rows - MostRows} more, which --json gives.");
        }
    }
}
