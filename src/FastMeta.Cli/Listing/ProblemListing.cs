using FastMeta.Problems;
using FastMeta.Shared;

namespace FastMeta.Cli.Listing;

/// <summary>Prints the catalogues of problems and suites.</summary>
internal static class ProblemListing
{
    public static void PrintProblems(string? id, bool json, Terminal terminal)
    {
        bool IsInFamily(ProblemInfo info) => id is null || info.Id.StartsWith($"{id.TrimEnd('/')}/", StringComparison.OrdinalIgnoreCase);
        ProblemInfo[] family = [.. ProblemCatalogue.All.Concat(ProblemCatalogue.FrontProblems).Where(IsInFamily)];
        var table = new TextTable("id", "name", "dimension", "objectives", "needs", "source");
        foreach (ProblemInfo info in family.Length > 0 ? family : [ProblemCatalogue.Get(id!)])
        {
            int objectives = ProblemCatalogue.FrontProblems.Contains(info) ? info.Create().Objectives : 1;
            if (json)
            {
                JsonLine.Write(terminal.Out, line => line
                    .Add("id", info.Id)
                    .Add("name", info.Name)
                    .Add("dim", info.Dimensions.Default)
                    .Add("dimensions", info.Dimensions.ToString())
                    .Add("needs_data", info.NeedsData)
                    .Add("has_instances", info.HasInstances)
                    .Add("source", info.Source)
                    .Add("objectives", objectives));
            }

            string dimension = info.Dimensions.IsFixed ? $"{info.Dimensions}" : $"{info.Dimensions.Default} ({info.Dimensions})";
            table.Add(
                info.Id,
                info.Name,
                dimension,
                objectives > 1 ? $"{objectives}" : "",
                info.NeedsData ? "--data or --instance" : "",
                info.Source);
        }

        if (!json)
        {
            terminal.Print(table);
        }
    }

    public static void PrintSuites(string? id, bool json, Terminal terminal)
    {
        Suite[] suites = id is null ? [.. ProblemCatalogue.Suites, .. ProblemCatalogue.FrontSuites] : [ProblemCatalogue.GetSuite(id)];
        if (json)
        {
            Array.ForEach(suites, suite => JsonLine.Write(terminal.Out, line => line
                .Add("id", suite.Id)
                .Add("name", suite.Name)
                .Add("source", suite.Source)
                .Add("problems", suite.Members, (entry, member) => entry
                    .Add("label", member.Label)
                    .Add("id", member.Problem.Id)
                    .Add("dim", (double?)member.FixedDimension))));
            return;
        }

        var table = new TextTable("id", "name", "problems", "source");
        Array.ForEach(suites, suite => table.Add(suite.Id, suite.Name, $"{suite.Members.Count}", suite.Source));
        terminal.Print(table);
        if (id is not null)
        {
            var members = new TextTable("label", "problem", "name", "dimension");
            foreach (SuiteMember member in suites[0].Members)
            {
                members.Add(
                    member.Label,
                    member.Problem.Id,
                    member.Problem.Name,
                    member.FixedDimension?.ToString() ?? member.Problem.Dimensions.ToString());
            }

            terminal.Out.WriteLine();
            terminal.Print(members);
        }
    }
}
