using FastMeta;

double[] t = [0, 1, 2, 3], y = [5.0, 3.1, 1.8, 1.1];
var space = SearchSpace.Box([0, 0], [10, 5]);
Result fit = Optimizer.Minimize(x => t.Select((time, i) => Math.Pow(x[0] * Math.Exp(-x[1] * time) - y[i], 2)).Sum(), space);
Console.WriteLine($"y = {fit.X[0]:F2} exp(-{fit.X[1]:F2} t), SIMD: {fit.Vectorized}");

return fit.Vectorized && fit.Value < 0.01 ? 0 : 1;
