using System.CommandLine;
using FastMeta.Algorithms;
using FastMeta.Scores;
using FastMeta.Shared;

var suites = List("--suites", "Among cec2014, cec2017 and bbob.", "cec2017", "cec2014", "bbob");
suites.AcceptOnlyFromAmong("cec2014", "cec2017", "bbob");
var dimensions = List<int>("--dims", "By default 10 and 30, and for bbob also 5.");
var budgets = List("--budgets", "Evaluations per variable.", 100, 1_000, 10_000);
var algorithms = List(
    "--algorithms", "The first is compared with the others.", "auto", "lshade", "jso", "lsrtde", "ipop-cmaes", "bipop-cmaes");
var runs = new Option<int>("--runs") { Description = "Runs on each function.", DefaultValueFactory = _ => 15 };
var threads = new Option<int>("--threads")
{
    Description = "The results do not depend on it.",
    DefaultValueFactory = _ => Environment.ProcessorCount,
};
var data = new Option<string>("--data") { Description = "The official CEC data; by default the folder that FASTMETA_DATA names." };
var instance = new Option<int?>("--instance") { Description = "A generated CEC instance, which needs no data, and COCO's instance for bbob." };
var store = new Option<string>("--store") { Description = "A folder in which to keep the studies, so that they can resume, or be given to 'fastmeta report'." };
var designs = new Option<bool>("--designs") { Description = "Count the first algorithm's successes on the engineering designs instead." };
var fronts = new Option<bool>("--fronts") { Description = "Score the algorithms for several objectives by hypervolume instead." };
var constrained = new Option<bool>("--constrained") { Description = "Count the first algorithm's successes on CEC2006 and on mixed-integer problems instead." };
var hard = new Option<string>("--hard") { Description = "Run the first algorithm on the hard cases instead: all, or those whose names begin so, as in noise/." };

var command = new RootCommand("Scores algorithms on the standard suites. Example: --suites bbob --dims 5 --budgets 100 1000")
{
    suites, dimensions, budgets, algorithms, runs, threads, data, instance, store, designs, constrained, hard, fronts,
};
command.SetAction(given =>
{
    string folder = given.GetValue(store) ?? Directory.CreateTempSubdirectory("fastmeta-scores").FullName;
    try
    {
        Console.Write(Measure(given, new StudyStore(folder, given.GetValue(data), given.GetValue(threads))).ToMarkdown());
        return 0;
    }
    catch (Exception fault) when (fault is ArgumentException or FormatException or IOException or InvalidDataException)
    {
        Console.Error.WriteLine(fault.Message);
        return 2;
    }
    finally
    {
        if (given.GetValue(store) is null)
        {
            Directory.Delete(folder, recursive: true);
        }
    }
});
return command.Parse(args).Invoke();

TextTable Measure(ParseResult given, StudyStore studies)
{
    string[] chosen = [.. given.GetRequiredValue(algorithms).Select(id => CoreAlgorithms.Catalogue.Get(id).Id)];
    if (given.GetValue(fronts))
    {
        return Fronts.Of(studies, given.GetValue(runs));
    }

    if (given.GetValue(designs))
    {
        return Designs.Of(studies, chosen[0]);
    }

    if (given.GetValue(constrained))
    {
        return ConstrainedTable.Of(studies, chosen[0], given.GetRequiredValue(budgets), given.GetValue(runs));
    }

    if (given.GetValue(hard) is { } prefix)
    {
        return HardCases.Of(CoreAlgorithms.Catalogue.Get(chosen[0]), prefix == "all" ? "" : prefix, given.GetValue(runs));
    }

    int[] asked = given.GetValue(dimensions) ?? [];
    var trials = from suite in given.GetRequiredValue(suites)
                 from dimension in asked.Length > 0 ? asked : UsualDimensions(suite)
                 from budget in given.GetRequiredValue(budgets)
                 select new Trial(suite, dimension, budget, given.GetValue(instance));
    return ScoreTable.Of(studies, trials, chosen, given.GetValue(runs));
}

static int[] UsualDimensions(string suite) => suite == "bbob" ? [5, 10, 30] : [10, 30];

static Option<T[]> List<T>(string name, string description, params T[] defaults) =>
    new(name) { Description = description, AllowMultipleArgumentsPerToken = true, DefaultValueFactory = _ => defaults };
