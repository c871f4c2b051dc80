using FastMeta;
using FastMeta.Algorithms;
using FastMeta.Tracking;

double[] t = [.. Enumerable.Range(0, 40).Select(i => 0.1 * i)];
double[] y = [.. t.Select(time => 3 / (1 + time))];
var decay = new Decay(t, y);
var space = SearchSpace.Box([0, 0], [10, 5]);

var tracker = new Tracker();
tracker.AddKernel("decay kernel", decay, space);
tracker.AddRun("decay fit", Optimizer.Create(new DifferentialEvolution(), decay, space), evaluations: 2_000);
tracker.AddRun("decay by auto", Optimizer.Create(new Auto(), decay, space), evaluations: 2_000);
return tracker.Execute(args);

[Objective]
internal readonly partial struct Decay(double[] t, double[] y)
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int i = 0; i < t.Length; i++)
        {
            double miss = x[0] * Math.Exp(-x[1] * t[i]) - y[i];
            sum += miss * miss;
        }

        return sum;
    }
}
