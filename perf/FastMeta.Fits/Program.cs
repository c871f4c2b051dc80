// Fits each case with FastMeta, given nothing, and with Math.NET's Levenberg-Marquardt from a start of all ones.
// The one argument, if any, is a folder of NIST's data sets.
using System.Diagnostics;
using FastMeta.Fits;
using FastMeta.Fitting;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

FitCase[] cases = [.. FitCase.Invented(), .. args is [string nist] ? FitCase.Nist(nist) : []];
Func<FitCase, double>[] fitters = [WithFastMeta, WithMathNet];

// The first round only compiles. Of the others, each case's least time counts.
const int Rounds = 4;
var results = new (bool IsSolved, double Milliseconds)[cases.Length, fitters.Length];
for (int round = 0; round < Rounds; round++)
{
    for (int i = 0; i < cases.Length; i++)
    {
        for (int k = 0; k < fitters.Length; k++)
        {
            var clock = Stopwatch.StartNew();
            bool isSolved = cases[i].IsSolvedBy(fitters[k](cases[i]));
            results[i, k] = (isSolved, Math.Min(clock.Elapsed.TotalMilliseconds, round > 1 ? results[i, k].Milliseconds : double.MaxValue));
        }
    }
}

Console.WriteLine("| Case | FastMeta | ms | Math.NET | ms |\n|---|---|--:|---|--:|");
foreach (var (i, each) in cases.Index())
{
    var cells = fitters.Select((_, k) => $"{(results[i, k].IsSolved ? "solved" : "missed")} | {results[i, k].Milliseconds:F2}");
    Console.WriteLine($"| {each.Name} | {string.Join(" | ", cells)} |");
}

var totals = fitters.Select((_, k) => cases.Select((_, i) => results[i, k])).Select(all => $"{all.Count(one => one.IsSolved)} | {all.Sum(one => one.Milliseconds):F0}");
Console.WriteLine($"| All {cases.Length} | {string.Join(" | ", totals)} |");

static double WithFastMeta(FitCase each) => Curve.FromFormula(each.Formula, each.Input).Fit(each.X, each.Y).SumOfSquares;

static double WithMathNet(FitCase each)
{
    Func<Vector<double>, double, double> model = PlainModels.Of(each.Name);
    var start = Vector<double>.Build.Dense(Formula.Parse(each.Formula).Names.Count - 1, 1.0);
    IObjectiveModel objective = ObjectiveFunction.NonlinearModel(model, Vector<double>.Build.Dense(each.X), Vector<double>.Build.Dense(each.Y));
    try
    {
        Vector<double> found = new LevenbergMarquardtMinimizer(maximumIterations: 10_000).FindMinimum(objective, start).MinimizingPoint;
        return each.X.Zip(each.Y, (x, y) => Math.Pow(y - model(found, x), 2)).Sum();
    }
    catch (ArgumentException)
    {
        // It throws once its parameters are no longer finite.
        return double.NaN;
    }
}
