using static System.Math;

namespace FastMeta.Comparators.Tests;

/// <summary>Each rule as its paper states it, written without the package's helpers and shortcuts.</summary>
internal static class Formulas
{
    private static readonly double Epsilon = Pow(2, -52);

    public static Dictionary<string, Func<Inputs, double[]>> ByRule { get; } = new()
    {
        ["AntColony.Sample"] = p => [p["guide"] + (p["xi"] * p["spread"] * p["z"])],
        ["AntColony.Spread"] = p => [p.Column("archive").Take(p.Get<int>("count")).Sum(x => Abs(x - p["guide"])) / (p["count"] - 1)],
        ["AntLion.Slide"] = p =>
        {
            double c = p["antlion"] + (p["lowerScale"] * p["lower"]), d = p["antlion"] + (p["upperScale"] * p["upper"]);
            return [p["ant"] + (double.Lerp(c, d, (p["reached"] - p["least"]) / (p["most"] - p["least"])) / 2)];
        },
        ["AntLion.Stride"] = p => Walk(p, 48),
        ["AntLion.Wander"] = p => Walk(p, p.Get<int>("steps")),
        ["ArtificialBeeColony.Forage"] = p => [p.Get<bool>("all") || p["j"] == p["chosen"] ? p["x"] + (S(p["u"]) * (p["x"] - p["other"])) : p["x"]],
        ["Butterfly.Flit"] = p => [p["x"] + (((p["scale"] * p["toward"]) - p["from"]) * p["fragrance"])],
        ["CrowSearch.Follow"] = p => [double.Lerp(p["x"], p["hidingPlace"], p["flight"])],
        ["CrowSearch.Outside"] = p => [p["x"] < p["lower"] || p["x"] > p["upper"] ? 1 : 0],
        ["CuckooSearch.Fly"] = p => [p["x"] + (p["scale"] * Levy(p) * p["z3"] * (p["x"] - p["best"]))],
        ["CuckooSearch.Rebuild"] = p => [p["x"] + (p["u"] > p["discovery"] ? p["scale"] * (p["a"] - p["b"]) : 0)],
        ["Dragonfly.Far"] = p => [Abs(p["x"] - p["other"]) / p["width"] > p["radius"] || (p.Get<bool>("orEqual") && p["x"] == p["other"]) ? 1 : 0],
        ["Dragonfly.Feed"] = p => Dart(p,
            (p["cohesion"] * (p["centre"] - p["x"])) + (p["alignment"] * p["heading"]) + (p["hunger"] * (p["food"] - p["x"])) + (p["fear"] * (p["enemy"] + p["x"]))),
        ["Dragonfly.Flock"] = p => Dart(p,
            (p["alignment"] * p["heading"]) + (p["cohesion"] * (p["centre"] - p["x"])) - (p["separation"] * p["count"] * (p["centre"] - p["x"]))),
        ["Dragonfly.MeanOf"] = p => [p.Get<int[]>("chosen").Take(p.Get<int>("count")).Average(k => p.Column("rows")[k])],
        ["Dragonfly.OnBounds"] = p => [p["x"] > p["lower"] && p["x"] < p["upper"] ? 0 : 1],
        ["Dragonfly.Stray"] = p => [p["x"] * (1 + (Levy(p) / 100)), 0],
        ["EquilibriumOptimizer.Relax"] = p =>
        {
            double lambda = 1 - p["u"], c = p["target"], f = Sign(p) * p["a1"] * (Exp(-lambda * p["time"]) - 1);
            double rate = p["generation"] * (c - (lambda * p["x"])) * f;
            return [c + ((p["x"] - c) * f) + (rate / lambda * (1 - f))];
        },
        ["GeneticAlgorithm.Cross"] = p =>
        {
            double u = p["u"], power = 1 / (p["eta"] + 1);
            double beta = p["chance"] >= 0.5 ? 1 : Sign(p) * (u <= 0.5 ? Pow(2 * u, power) : Pow(2 - (2 * u), -power));
            return [(((1 + beta) * p["a"]) + ((1 - beta) * p["b"])) / 2, (((1 - beta) * p["a"]) + ((1 + beta) * p["b"])) / 2];
        },
        ["GeneticAlgorithm.Mutate"] = p =>
        {
            double y = Clamp(p["child"], p["lower"], p["upper"]), width = p["upper"] - p["lower"], u = p["u"], n = p["eta"] + 1;
            double delta = u <= 0.5
                ? Pow((2 * u) + ((1 - (2 * u)) * Pow(1 - ((y - p["lower"]) / width), n)), 1 / n) - 1
                : 1 - Pow(2 - (2 * u) + (S(u) * Pow(1 - ((p["upper"] - y) / width), n)), 1 / n);
            return [p["chance"] < p["rate"] ? y + (width * delta) : y];
        },
        ["Geometry.Mean"] = p => [p.Column("points").Take(p.Get<int>("count")).Average()],
        ["Geometry.Midpoint"] = p => [Repair(p["x"], p["parent"], p)],
        ["Geometry.SquaredDistance"] = p => [Pow(p["a"] - p["b"], 2)],
        ["Grasshopper.Force"] = p =>
        {
            double d = Sqrt(p["squaredDistance"]), r = 2 + (d % 2);
            return [((p["intensity"] * Exp(-r / p["lengthScale"])) - Exp(-r)) / (d + Epsilon)];
        },
        ["Grasshopper.Hop"] = p =>
            [p["best"] + (Pow(p["c"], 2) * p["width"] / 2 * p.Column("swarm").Select((other, k) => p.Get<Row>("forces")[k] * (other - p["x"])).Sum())],
        ["GravitationalSearch.Attract"] = p => [p["v"] + (p["pull"] * (p["other"] - p["x"]) * p["u"])],
        ["GravitationalSearch.Drift"] = p => [Inside(p["x"] + p["v"], p) ? p["x"] + p["v"] : double.Lerp(p["lower"], p["upper"], p["u"])],
        ["GravitationalSearch.Slow"] = p => [p["v"] * p["u"]],
        ["GreyWolf.Hunt"] = p =>
            [(Stalk(p, "alpha", "a", "u1", "u2") + Stalk(p, "beta", "a", "u3", "u4") + Stalk(p, "delta", "a", "u5", "u6")) / 3],
        ["GreyWolf.Move"] = p => [Clamp(ByRule["GreyWolf.Hunt"](p)[0], p["lower"], p["upper"])],
        ["HarrisHawks.Besiege"] = p => [p["prey"] - (p["energy"] * Abs((p["jump"] * p["prey"]) - p["x"]))],
        ["HarrisHawks.PerchAtRandom"] = p => [p["prey"] - p["mean"] - (p["u1"] * (p["lower"] + (p["u2"] * p["width"])))],
        ["HarrisHawks.PerchNear"] = p => [p["other"] - (p["u1"] * Abs(p["other"] - (2 * p["u2"] * p["x"])))],
        ["HarrisHawks.SoftBesiege"] = p => [p["prey"] - p["x"] - (p["energy"] * Abs((p["jump"] * p["prey"]) - p["x"]))],
        ["HarrisHawks.Zigzag"] = p => [p["aim"] + (p["u"] * Levy(p) * p["scale"])],
        ["ImprovedGreyWolf.Learn"] = p => [p["x"] + (p["u"] * (p.Column("pack")[p.Get<int[]>("neighbours")[Pick(p, "pick")]] - p["partner"]))],
        ["MultiVerse.WhiteHole"] = p =>
        {
            int donor = Array.FindIndex(p.Get<double[]>("runningWeights"), 0, p.Get<int>("donors"), sum => sum > p["spin"] * p["total"]);
            return [p["u"] < p["inflation"] ? p.Column("sorted")[Max(0, donor)] : p["x"]];
        },
        ["MultiVerse.Wormhole"] = p => [p["u"] < p["chance"] ? p["best"] + (Sign(p) * p["reach"] * (p["lower"] + (p["jump"] * p["width"]))) : p["x"]],
        ["ParticleSwarm.Fly"] = p =>
        {
            double pull = (p["c1"] * p["u1"] * (p["own"] - p["x"])) + (p["c2"] * p["u2"] * (p["best"] - p["x"]));
            double v = Clamp((p["inertia"] * p["v"]) + pull, -p["limit"], p["limit"]);
            return [Clamp(p["x"] + v, p["lower"], p["upper"]), Inside(p["x"] + v, p) ? v : 0];
        },
        ["ParticleSwarm.SpeedLimit"] = p => [p["given"] == 0 ? p["width"] / 5 : p["given"]],
        ["SalpSwarm.Follow"] = p => [(p["x"] + p["ahead"]) / 2],
        ["SalpSwarm.Scatter"] = p => [p["best"] + (Sign(p) * p["reach"] * (p["lower"] + (p["u"] * p["width"])))],
        ["Seagull.Attack"] = p =>
        {
            double f = p["frequency"], a = f * S(p["u1"]), l = 1 + ((f - 1) * p["u2"]);
            return [p["best"] + (((f * p["x"]) + (a * (p["best"] - p["x"]))) * Exp(l) * Cos(2 * PI * l))];
        },
        ["Shade.Trial"] = p =>
        {
            double mutant = p["x"] + (p["f"] * (p["guide"] - p["x"])) + (p["f"] * (p["a"] - p["b"]));
            return [p["u"] < p["cr"] || p["j"] == p["forced"] ? Repair(mutant, p["x"], p) : p["x"]];
        },
        ["SineCosine.Swing"] = p =>
            [p["x"] + (p["reach"] * (p["coin"] < 0.5 ? Sin(2 * PI * p["turn"]) : Cos(2 * PI * p["turn"])) * Abs((2 * p["u"] * p["best"]) - p["x"]))],
        ["SlimeMould.Grow"] = p =>
        {
            double first = p.Column("mould")[Pick(p, "first")], second = p.Column("mould")[Pick(p, "second")];
            return [p["u"] < p["chance"] ? p["best"] + (p["a"] * S(p["swing"]) * (((1 + (p["vein"] * p["weight"])) * first) - second)) : p["b"] * S(p["swing"]) * p["x"]];
        },
        ["SpottedHyena.Join"] = p => [p["sum"] + (Stalk(p, "leader", "h", "u1", "u2") * p["weight"])],
        ["TeachingLearning.Learn"] = p => [p["x"] + (p["u"] * (p["other"] - p["x"]) * p["direction"])],
        ["TeachingLearning.Teach"] = p => [p["x"] + (p["u"] * (p["teacher"] - (p["factor"] * p["mean"])))],
        ["Whale.Encircle"] = p => [Approach(p["prey"], p)],
        ["Whale.Roam"] = p => [Approach(p.Column("pod")[Pick(p, "pick")], p)],
        ["Whale.Spiral"] = p => [p["best"] + (p["swing"] * Abs(p["x"] - p["best"]))],
    };

    private static double S(double u) => u + u - 1;

    private static double Sign(Inputs p) => p["coin"] < 0.5 ? 1 : -1;

    private static int Pick(Inputs p, string draw) => (int)Floor(p[draw] * p["count"]);

    private static double[] Walk(Inputs p, int steps)
    {
        List<double> walk = [p["position"]];
        walk.AddRange(Enumerable.Range(0, steps).Select(bit => walk[^1] + (Floor(ScaleB(p["u"], 48 - bit)) % 2 == 1 ? 1 : -1)));
        return [walk[^1], Min(p["least"], walk.Min()), Max(p["most"], walk.Max())];
    }

    private static double Levy(Inputs p) => 0.6965745025576967 * p["z1"] / Pow(Abs(p["z2"]), 2.0 / 3);

    private static bool Inside(double x, Inputs p) => p["lower"] <= x && x <= p["upper"];

    private static double Repair(double x, double parent, Inputs p) => Inside(x, p) ? x : (parent + Clamp(x, p["lower"], p["upper"])) / 2;

    private static double Approach(double prey, Inputs p) => prey - (p["a"] * Abs((p["c"] * prey) - p["x"]));

    private static double Stalk(Inputs p, string leader, string reach, string first, string second) =>
        p[leader] - (p[reach] * S(p[first]) * Abs((2 * p[second] * p[leader]) - p["x"]));

    private static double[] Dart(Inputs p, double forces)
    {
        double v = Clamp((p["inertia"] * p["v"]) + forces, -p["width"] / 10, p["width"] / 10);
        return [p["x"] + v, v];
    }
}
