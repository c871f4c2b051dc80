using FastMeta.Fitting;
using FastMeta.Perf.Fits;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace FastMeta.Perf;

/// <summary>Curve fits by FastMeta, given nothing, beside Math.NET's Levenberg-Marquardt from a start of all ones.</summary>
internal sealed class FitsGroup() : Group("fits", order: 7)
{
    public override IEnumerable<Figure> Measure(Bench bench)
    {
        string? nistFolder = Environment.GetEnvironmentVariable("FASTMETA_NIST");
        FitCase[] cases = [.. FitCase.Invented(), .. nistFolder is null ? [] : FitCase.Nist(nistFolder)];
        Figure[] ratios = bench.Ratios(
            cases.Select(each => new Pair(each.Name, Timed(WithFastMeta, each), Timed(WithMathNet, each))), rounds: 3);

        yield return Figure.Median($"{cases.Length} curve fits with no start, beside one descent by Math.NET", ratios).AsHeadline();
        yield return ShareSolved("Those fits that FastMeta solves", WithFastMeta, cases);
        yield return ShareSolved("Those fits that Math.NET solves, from a start of all ones", WithMathNet, cases);
    }

    private static Contender Timed(Func<FitCase, double> fit, FitCase fitCase) => Contender.Of(_ =>
    {
        fit(fitCase);
        return 1;
    });

    private static Figure ShareSolved(string work, Func<FitCase, double> fit, FitCase[] cases) =>
        new Figure(work, cases.Count(each => each.IsSolvedBy(fit(each))), $"of {cases.Length}").AsHeadline();

    private static double WithFastMeta(FitCase each) => Curve.FromFormula(each.Formula, each.Input).Fit(each.X, each.Y).SumOfSquares;

    private static double WithMathNet(FitCase each)
    {
        Func<Vector<double>, double, double> model = PlainModels.Of(each.Name);
        var start = Vector<double>.Build.Dense(Formula.Parse(each.Formula).Names.Count - 1, 1.0);
        IObjectiveModel objective = ObjectiveFunction.NonlinearModel(
            model, Vector<double>.Build.Dense(each.X), Vector<double>.Build.Dense(each.Y));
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
}
