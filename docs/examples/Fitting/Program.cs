using FastMeta;
using FastMeta.Fitting;

// Invented: a drink that cools.
double[] minutes = [0, 5, 10, 15, 20, 30, 40, 60];
double[] celsius = [90.1, 73.2, 60.9, 51.0, 44.1, 34.0, 28.6, 23.3];

var cooling = Curve.FromLambda((double t, double room, double rise, double tau) => room + rise * Math.Exp(-t / tau));
FitResult fit = cooling.Fit(minutes, celsius);
Console.WriteLine($"tau = {fit["tau"]:F2} ± {fit.StandardError("tau"):F2}, R² = {fit.RSquared:F5}, SIMD: {fit.Vectorized}");

var options = new FitOptions
{
    Parameters = [new Parameter("room", lower: 0), new Parameter(Variable.Stepped("tau", 1, 60, step: 0.5))],
    Weights = [1, 1, 1, 1, 4, 4, 4, 4],
    Loss = LossKind.Huber,
};
Console.WriteLine(cooling.Fit(minutes, celsius, options));

var radiating = Curve.FromKernel(new Radiating(), inputs: ["t"], parameters: ["room", "start", "rate"]);
Console.WriteLine(radiating.Fit(minutes, celsius, new FitOptions { Parameters = [new Parameter("room", lower: -273)] }));

[Objective]
readonly partial struct Radiating
{
    public double Evaluate(ReadOnlySpan<double> v)
    {
        double t = v[0], room = v[1], celsius = v[2], rate = v[3];
        for (int step = 0; step < 20; step++)
            celsius -= t / 20 * rate * (Math.Pow(celsius + 273, 4) - Math.Pow(room + 273, 4));
        return celsius;
    }
}
