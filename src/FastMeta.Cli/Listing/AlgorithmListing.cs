using FastMeta.Cli.Running;
using FastMeta.Shared;

namespace FastMeta.Cli.Listing;

/// <summary>Prints the catalogue of algorithms.</summary>
internal static class AlgorithmListing
{
    public static void Print(string? id, bool json, Terminal terminal)
    {
        AnyAlgorithm[] algorithms = id is null ? [.. AlgorithmArguments.Catalogue] : [AlgorithmArguments.Catalogue.Get(id)];
        foreach (AnyAlgorithm algorithm in algorithms)
        {
            if (json)
            {
                JsonLine.Write(terminal.Out, line => line
                    .Add("id", algorithm.Id)
                    .Add("name", algorithm.Name)
                    .Add("summary", algorithm.Summary)
                    .Add("citation", algorithm.Citation)
                    .Add("finds_fronts", algorithm.FindsFronts)
                    .Add("settings", algorithm.Settings, (entry, setting) => entry
                        .Add("name", setting.Name)
                        .Add("default", algorithm.Get(setting.Name))
                        .Add("allowed", setting.Allowed)
                        .Add("description", setting.Description)));
            }
            else
            {
                PrintOne(algorithm, inFull: id is not null, terminal);
            }
        }

        if (id is null && !json)
        {
            terminal.Out.WriteLine("'fastmeta list algorithms ID' explains the settings. Change one with --set NAME=VALUE.");
        }
    }

    private static void PrintOne(AnyAlgorithm algorithm, bool inFull, Terminal terminal)
    {
        bool isDefault = algorithm.Id == Optimizer.DefaultAlgorithm.Id || algorithm.Id == Optimizer.DefaultFrontAlgorithm.Id;
        terminal.Out.WriteLine($"{algorithm.Id}: {algorithm.Name}{(algorithm.FindsFronts ? ", for several objectives" : "")}{(isDefault ? " (the default)" : "")}");
        terminal.Out.WriteLine($"  {algorithm.Citation}");
        if (!inFull)
        {
            terminal.Out.WriteLine($"  {string.Join(", ", algorithm.Settings.Select(setting => $"{setting.Name}={algorithm.Get(setting.Name)}"))}");
            terminal.Out.WriteLine();
            return;
        }

        terminal.Out.WriteLine($"  {algorithm.Summary}");
        terminal.Out.WriteLine();
        if (algorithm.Settings.Count == 0)
        {
            terminal.Out.WriteLine("It has no settings.");
            return;
        }

        var table = new TextTable("setting", "default", "allowed", "meaning");
        foreach (SettingInfo setting in algorithm.Settings)
        {
            table.Add(setting.Name, algorithm.Get(setting.Name), setting.Allowed, setting.Description);
        }

        terminal.Print(table);
    }
}
