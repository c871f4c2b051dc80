using FastMeta;

var decay = new Decay(t: [0, 1, 2, 3], y: [5.0, 3.1, 1.8, 1.1]);
var space = SearchSpace.Box([0, 0], [10, 5]);
Result fit = Optimizer.Minimize(decay, space);
Console.WriteLine($"y = {fit.X[0]:F2} exp(-{fit.X[1]:F2} t)");

Verification worst = Kernel.Verify(decay, space);
Console.WriteLine($"SIMD: {Kernel.IsVectorized<Decay>()}. {worst}");
return worst.Error < 1e-12 && fit.Value < 0.01 ? 0 : 1;

[Objective]
readonly partial struct Decay(double[] t, double[] y)
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int i = 0; i < t.Length; i++)
            sum += Math.Pow(x[0] * Math.Exp(-x[1] * t[i]) - y[i], 2);
        return sum;
    }
}
