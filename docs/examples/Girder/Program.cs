using FastMeta;

var space = new SearchSpace(
    Variable.Real("height", 200, 800),
    Variable.Real("width", 100, 400),
    Variable.Integer("web", 5, 20),
    Variable.Integer("flange", 6, 30));

Front front = Optimizer.FindFront(new Girder(), space, new Budget { Evaluations = 20_000 }, seed: 7);

Console.WriteLine($"Lightest:   {front.Best(0)}");
Console.WriteLine($"Stiffest:   {front.Best(1)}");
Console.WriteLine($"Compromise: {front.Compromise}");

FrontPoint chosen = front.First(point => point.Values[1] <= 5);    // the lightest that sags at most 5 mm
Console.WriteLine($"{chosen.Values[0]:F0} kg, {chosen["height"]:F0} mm high");
return front.Feasible ? 0 : 1;
