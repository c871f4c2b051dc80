using FastMeta;
using FastMeta.Studies;
using OwnAlgorithm;

AnyAlgorithm jaya = new Jaya { Population = 20 };
Result result = Optimizer.Minimize(x => Math.Abs(x[0] - 1) + Math.Abs(x[1] - 2), SearchSpace.Box(2, -5, 5), algorithm: jaya);
Console.WriteLine($"{jaya} reached {result.Value:G3}");

OriginBias bias = OriginBias.Measure(jaya.With("invariant", "true"), new BiasOptions { Dimension = 10, Evaluations = 3000 });
Console.WriteLine(bias.Verdict);

return result.Value < 1e-6 && bias.Pull == OriginPull.None ? 0 : 1;
