using System.CommandLine;
using FastMeta;
using FastMeta.Algorithms;
using FastMeta.Problems;
using FastMeta.Scores;

var suites = List("--suites", "Among cec2014, cec2017 and bbob.", "cec2017", "cec2014", "bbob");
suites.AcceptOnlyFromAmong("cec2014", "cec2017", "bbob");
var dimensions = List<int>("--dims", "By default 10 and 30, and for bbob also 5.");
var budgets = List("--budgets", "Evaluations per variable.", 100, 1_000, 10_000);
var algorithms = List("--algorithms", "The first is compared with the others.", "auto", "lshade", "jso", "lsrtde", "ipop-cmaes", "bipop-cmaes");
var runs = new Option<int>("--runs") { Description = "Runs on each function.", DefaultValueFactory = _ => 15 };
var threads = new Option<int>("--threads") { Description = "The results do not depend on it.", DefaultValueFactory = _ => Environment.ProcessorCount };
var data = new Option<string>("--data") { Description = "The official CEC data; by default the folder that FASTMETA_DATA names." };
var instance = new Option<int?>("--instance") { Description = "A generated CEC instance, which needs no data, and COCO's instance for bbob." };
var store = new Option<string>("--store") { Description = "A file of finished results, to reuse and add to. Delete an algorithm's lines when it changes." };
var designs = new Option<bool>("--designs") { Description = "Count the first algorithm's successes on the engineering designs instead." };
var fronts = new Option<bool>("--fronts") { Description = "Score the algorithms for several objectives by hypervolume instead." };
var constrained = new Option<bool>("--constrained") { Description = "Count the first algorithm's successes on CEC2006 and on mixed-integer problems instead." };
var hard = new Option<string>("--hard") { Description = "Run the first algorithm on the hard cases instead: all, or those whose names begin so, as in noise/." };
var batch = new Option<int?>("--batch") { Description = "The batch size." };

var command = new RootCommand("Scores algorithms on the standard suites. Example: --suites bbob --dims 5 --budgets 100 1000")
{
    suites, dimensions, budgets, algorithms, runs, threads, data, instance, store, designs, constrained, hard, batch, fronts,
};
command.SetAction(given =>
{
    try
    {
        if (given.GetValue(fronts))
        {
            Fronts.Print(given.GetValue(runs));
            return 0;
        }

        AnyAlgorithm[] chosen = [.. given.GetRequiredValue(algorithms).Select(CoreAlgorithms.Catalogue.Get)];
        if (given.GetValue(designs))
        {
            Designs.Print(chosen[0]);
            return 0;
        }

        if (given.GetValue(constrained))
        {
            ConstrainedTable.Print(chosen[0], given.GetRequiredValue(budgets), given.GetValue(runs));
            return 0;
        }

        if (given.GetValue(hard) is { } prefix)
        {
            HardCases.Print(chosen[0], prefix == "all" ? "" : prefix, given.GetValue(runs));
            return 0;
        }

        var options = new ProblemOptions { DataFolder = given.GetValue(data), Instance = given.GetValue(instance) };
        var results = new Results(given.GetValue(store), options, given.GetValue(runs), given.GetValue(threads));
        var cells = from suite in given.GetRequiredValue(suites)
                    from dimension in given.GetValue(dimensions) is [_, ..] asked ? asked : suite == "bbob" ? [5, 10, 30] : [10, 30]
                    from budget in given.GetRequiredValue(budgets)
                    select new Cell(suite, dimension, budget, given.GetValue(batch));
        ScoreTable.Print(cells, chosen, results);
        return 0;
    }
    catch (Exception fault) when (fault is ArgumentException or IOException or InvalidDataException)
    {
        Console.Error.WriteLine(fault.Message);
        return 2;
    }
});
return command.Parse(args).Invoke();

static Option<T[]> List<T>(string name, string description, params T[] defaults) =>
    new(name) { Description = description, AllowMultipleArgumentsPerToken = true, DefaultValueFactory = _ => defaults };
