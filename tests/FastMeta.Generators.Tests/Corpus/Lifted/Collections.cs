[Objective]
partial struct JaggedMatrices
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double[][] turn = Matrix(3, 2), constant = { new[] { 1.0, 2, 3 }, new[] { 4.0, 5, 6 } };
        for (int i = 0; i < 6; i++) turn[i / 2][i % 2] = x[i];
        double[][] product = Product(turn, constant);
        double[] second = product[1];
        (product[0], product[1]) = (product[1], product[0]);
        second[2] += x[0];
        return product[0][2] + product.Sum(row => row.Max()) + product[2][(int)Math.Abs(x[1]) % 3];
    }

    static double[][] Matrix(int rows, int columns) => Enumerable.Range(0, rows).Select(_ => new double[columns]).ToArray();

    static double[][] Product(double[][] a, double[][] b)
    {
        var product = new double[a.Length][];
        for (int i = 0; i < a.Length; i++)
        {
            product[i] = new double[b[0].Length];
            for (int j = 0; j < b[0].Length; j++)
            for (int k = 0; k < b.Length; k++)
                product[i][j] += a[i][k] * b[k][j];
        }

        return product;
    }
}

class Bead(string name, double place)
{
    public double Place = place;
    public double[] Trail { get; } = new double[2];
    public Bead? Next { get; set; }
    public string Name => name;

    public virtual double Pull() => Next is null ? 0 : Next.Place - Place;
}

class HeavyBead(double place) : Bead("heavy", place)
{
    public override double Pull() => base.Pull() / 4;
}

[Objective]
partial struct AListOfObjectsThatChange
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        var beads = new List<Bead>();
        for (int i = 0; i < 40; i++)
        {
            beads.Add(i % 3 == 0 ? new HeavyBead(x[i % 6]) : new Bead("light", i * x[i % 6]));
            if (i > 0) beads[i - 1].Next = beads[i];
        }

        foreach (var bead in beads)
        {
            bead.Trail[1] = bead.Place;
            if (bead.Pull() > 0) bead.Place += bead.Pull();
        }

        double sum = 0;
        for (Bead? bead = beads[0]; bead != null; bead = bead.Next) sum += bead.Name.Length * bead.Place - bead.Trail[1];
        return sum + beads[(int)Math.Abs(x[0])].Place;
    }
}

[Objective]
partial struct ChangesAnObjectThatTwoVariablesHold
{
    sealed class Box { public double Value; }

    public double Evaluate(ReadOnlySpan<double> x)
    {
        Box first = new(), second = new();
        Box chosen = x[0] > 0 ? first : second;
        chosen.Value = x[1];
        Box? best = null;
        for (int i = 0; i < x.Length; i++)
        {
            if (x[i] > 1 && (best is null || x[i] > best.Value)) best = new Box { Value = x[i] };
        }

        return first.Value + 2 * second.Value + (best is null ? -1 : best.Value);
    }
}

[Objective]
partial struct CollectionsThatOnlySomeCandidatesMake
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 0;
        var totals = new Dictionary<string, double> { ["even"] = 0, ["odd"] = 0 };
        List<Bead> last = [new Bead("none", 0)];
        for (int i = 0; i < x.Length; i++)
        {
            if (x[i] < 0) continue;
            totals[i % 2 == 0 ? "even" : "odd"] += x[i];
            last[0] = new HeavyBead(x[i]);
            var table = new Dictionary<int, double> { [3] = x[0], [i] = 2 };
            Bead bead = x[1] > 0 ? new Bead("light", table[3]) : new HeavyBead(1);
            sum += table[i] + bead.Name.Length;
        }

        return sum + totals["odd"] + last[0].Place;
    }
}

record Leg(double Length, int Number);

[Objective]
partial struct ListsOfListsAndRecords
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double[] v = x.ToArray();
        List<Leg> legs = v.Select((length, i) => new Leg(length, i)).ToList();
        var named = v.Select((a, i) => new { Value = a, Index = i }).ToArray();
        var layers = new List<List<double>> { new() { 1, x[0] } };
        for (int i = 0; i < 20; i++) layers.Add([.. layers[^1].Select(a => a * v[i % 6]), i]);
        legs[1] = legs[2] with { Length = 2 };
        return legs.Sum(leg => leg.Length * leg.Number) + named.Max(each => each.Value * each.Index) + layers.Sum(layer => layer.Sum());
    }
}

[Objective]
partial struct QuerySyntaxAndOlderTuples
{
    public double Evaluate(double[] x)
    {
        var steps = from a in x
                    from sign in new[] { 1, -1 }
                    let step = Split(a * sign)
                    where step.Item1 > 0
                    select step.Item1 * step.Item2;
        return steps.Sum() + (from a in x orderby a descending select a / 3).First() + x.ToList().GetRange(1, 3).ConvertAll(a => a * a)[2];
    }

    static Tuple<double, double> Split(double a) => a < 0 ? new Tuple<double, double>(0, a) : Tuple.Create(Math.Floor(a), a % 1);
}

[Objective]
partial struct QueriesThatOrder
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double[] v = x.ToArray();
        var sorted = v.OrderBy(a => a);
        var byWhole = v.Select((a, i) => (Value: a, Index: i)).OrderByDescending(pair => (int)pair.Value).ToArray();
        var weights = Enumerable.Range(0, 3).ToDictionary(i => 2 * i, i => v[i]);
        return sorted.Skip(2).First() + 3 * v.OrderDescending().Take(2).Sum() + 10 * byWhole[2].Index + v.MinBy(Math.Abs) + v.MaxBy(a => -a * a)
            + Array.IndexOf(v, v.Max()) + Array.ConvertAll(v, a => a / 3)[1] + v.SkipWhile(a => a < 0).FirstOrDefault()
            + v.SkipLast(2).Sum() + v.TakeLast(2).Sum() + weights[4] + weights[x[0] > 0 ? 0 : 2] + sorted.ElementAt(4)
            + (Array.TrueForAll(v, a => a > -2) ? 1 : 0);
    }
}
