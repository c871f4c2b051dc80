namespace FastMeta.Problems.Cec;

/// <summary>A row of the tables of CEC2014, CEC2017 and CEC2019: how a function is put together from base functions and data.</summary>
internal abstract record Recipe
{
    public abstract string Name { get; }

    public static implicit operator Recipe(Basis basis) => new Simple(basis, IsRotated: true);

    public static Recipe Unrotated(Basis basis) => new Simple(basis, IsRotated: false);

    /// <summary>Base functions on consecutive shares of the shuffled point, in tenths.</summary>
    public static Recipe Mix(params (Basis Basis, int Tenths)[] parts) => new Hybrid(parts);

    public static Recipe Compose(params (Recipe Recipe, double Sigma, double Lambda)[] components) => new Composition(components);

    /// <summary>The catalogue's entry for function <paramref name="number"/> of a competition, in the box ±100.</summary>
    public Definition Define(Competition competition, int number, Dimensions dimensions, double bias) => new(
        Name,
        competition.Source,
        dimensions,
        request =>
        {
            var files = new FunctionFiles(competition.Open(request), number, request.Dimension);
            var objective = new CecFunction(Components(files), bias);
            return Landscape.Of(objective, SearchSpace.Box(request.Dimension, -100, 100), bias, Minimizer(files));
        },
        Instances.InPlaceOfData);

    /// <param name="files">The function's data.</param>
    /// <param name="k">Which shift, matrix and shuffle of the files to take.</param>
    protected abstract Component[] Components(FunctionFiles files, int k = 0);

    protected virtual double[] Minimizer(FunctionFiles files) => files.Origin(0);

    /// <summary>The factor that maps the box ±100 to the base function's own.</summary>
    private static double ScaleOf(Basis basis) => basis switch
    {
        Basis.Rosenbrock => 0.02048,
        Basis.Weierstrass => 0.005,
        Basis.Griewank => 6,
        Basis.Rastrigin => 0.0512,
        Basis.Schwefel => 10,
        Basis.Katsuura or Basis.HappyCat or Basis.HgBat or Basis.GriewankRosenbrock => 0.05,
        Basis.Lunacek => 0.2,
        _ => 1,
    };

    /// <summary>Lunacek's function mirrors each entry by the sign of the origin's.</summary>
    private static double Mirror(double origin) => origin < 0 ? -1 : 1;

    private sealed record Simple(Basis Basis, bool IsRotated) : Recipe
    {
        public override string Name => $"{Basis.Title()}, {(IsRotated ? "shifted and rotated" : "shifted")}";

        protected override Component[] Components(FunctionFiles files, int k = 0)
        {
            double[] origin = files.Origin(k);
            if (Basis != Basis.Lunacek)
            {
                return [Component.Simple(Basis, origin, IsRotated ? files.Matrix(k) : null, ScaleOf(Basis))];
            }

            // The organisers' code rotates the ripples and not the funnels.
            double[][] rows = Matrices.Scale(
                [.. Matrices.Identity(origin.Length), .. files.Matrix(k)], (_, j) => ScaleOf(Basis) * Mirror(origin[j]));
            return [new Component(origin, LinearMap.Of(rows), [new Part(Basis, 0, rows.Length)])];
        }

        protected override double[] Minimizer(FunctionFiles files)
        {
            double[] origin = files.Origin(0);
            return Basis == Basis.Levy
                ? [.. Matrices.Solve(files.Matrix(0), Filled(origin.Length, 1)).Zip(origin, (step, from) => from + step)]
                : origin;
        }
    }

    private sealed record Hybrid((Basis Basis, int Tenths)[] Parts) : Recipe
    {
        public override string Name => $"Hybrid of {string.Join(", ", Parts.Select(part => part.Basis.Title()))}";

        protected override Component[] Components(FunctionFiles files, int k = 0)
        {
            double[] origin = files.Origin(k);
            double[][] matrix = files.Matrix(k), shuffled = [.. files.Shuffle(k).Select(i => matrix[i])];
            List<double[]> rows = [];
            List<Part> parts = [];
            int taken = 0;
            foreach ((Basis basis, int tenths) in Parts)
            {
                // In the organisers' code, Schaffer's F7 reads the first entries and not its own, and Lunacek takes the first signs.
                int length = origin.Length * tenths / 10;
                int from = basis == Basis.Schaffer7 ? 0 : taken;
                double[][] own = Matrices.Scale(
                    shuffled[from..(from + length)], (i, _) => ScaleOf(basis) * (basis == Basis.Lunacek ? Mirror(origin[i]) : 1));
                own = basis == Basis.Lunacek ? [.. own, .. own] : own;
                parts.Add(new Part(basis, rows.Count, own.Length));
                rows.AddRange(own);
                taken += length;
            }

            return [new Component(origin, LinearMap.Of([.. rows]), [.. parts])];
        }
    }

    private sealed record Composition((Recipe Recipe, double Sigma, double Lambda)[] Members) : Recipe
    {
        public override string Name =>
            $"Composition of {(Members[0].Recipe is Hybrid ? "three hybrids" : string.Join(", ", Members.Select(member => ((Simple)member.Recipe).Basis.Title())))}";

        protected override Component[] Components(FunctionFiles files, int k = 0) =>
            [.. Members.Select((member, place) =>
                member.Recipe.Components(files, place)[0] with { Sigma = member.Sigma, Height = member.Lambda })];
    }
}
