using FastMeta;
using FastMeta.Problems;
using FastMeta.Studies;

string folder = Directory.CreateTempSubdirectory("fastmeta").FullName;

var plan = StudyPlan.Parse(
    """
    algorithms = ["lshade", "aha"]
    problems = ["valley", "classic/ackley"]
    dimensions = [5]
    evaluations = 2000
    runs = 10
    """,
    new PlanOptions { Problems = [Problem.From("valley", new Valley(), SearchSpace.Box(2, -5, 5), optimum: 0)] });

Study.Run(plan, folder);
StudyReport.Write(folder);

var values = Study.Read(folder).Where(run => run.Problem == "valley").ToLookup(run => run.Algorithm, run => run.Value);
Console.WriteLine($"p = {Wilcoxon.RankSum([.. values["lshade"]], [.. values["aha"]]).P}");

Directory.Delete(folder, recursive: true);

[Objective]
readonly partial struct Valley
{
    public double Evaluate(ReadOnlySpan<double> x) => Math.Abs(x[0] - 1) + (100 * Math.Abs(x[1] - (x[0] * x[0])));
}
