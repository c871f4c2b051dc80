namespace FastMeta.Fitting.Formulas;

/// <summary>
/// Evaluates an expression while it carries the rounding error of each sum and product along. In a polynomial of Unix time, terms of
/// 1e11 cancel to a value near 1, and plain doubles would leave their noise in the residuals.
/// </summary>
internal sealed class Compensated(Expression expression, string[] inputs, string[] parameters)
{
    private readonly string[] _names = [.. inputs, .. parameters];
    private readonly Pair[] _steps = new Pair[expression.Nodes.Length];

    public double Evaluate(double[][] columns, int row, double[] values)
    {
        for (int node = 0; node < _steps.Length; node++)
        {
            _steps[node] = expression.Nodes[node] switch
            {
                Call call => Apply(call.Operation, _steps[call.First], _steps[call.Second], _steps[call.Third]),
                Reference reference => new Pair(ValueOf(Array.IndexOf(_names, reference.Name))),
                var constant => new Pair(((Constant)constant).Value),
            };
        }

        return _steps[expression.Result].Rounded;

        double ValueOf(int name) => name < columns.Length ? columns[name][row] : values[name - columns.Length];
    }

    private static Pair Apply(Operation operation, Pair a, Pair b, Pair c) => operation switch
    {
        _ when operation == Operation.Add => a + b,
        _ when operation == Operation.Subtract => a + -b,
        _ when operation == Operation.Negate => -a,
        _ when operation == Operation.Multiply => a * b,
        _ when operation == Operation.Divide => a / b,
        { Exponent: > 1 and double exponent } => Enumerable.Repeat(a, (int)exponent).Aggregate((product, factor) => product * factor),
        _ => new Pair(operation.Apply(a.Value, b.Value, c.Value)),
    };

    /// <summary>A value as doubles give it, and what it lacks.</summary>
    private readonly record struct Pair(double Value, double Error = 0)
    {
        public double Rounded => double.IsFinite(Error) ? Value + Error : Value;

        public static Pair operator -(Pair a) => new(-a.Value, -a.Error);

        public static Pair operator +(Pair a, Pair b)
        {
            double sum = a.Value + b.Value;
            double shareOfB = sum - a.Value;
            return new Pair(sum, a.Value - (sum - shareOfB) + (b.Value - shareOfB) + a.Error + b.Error);
        }

        public static Pair operator *(Pair a, Pair b)
        {
            double product = a.Value * b.Value;
            return new Pair(product, Math.FusedMultiplyAdd(a.Value, b.Value, -product) + (a.Value * b.Error) + (a.Error * b.Value));
        }

        public static Pair operator /(Pair a, Pair b)
        {
            double quotient = a.Value / b.Value;
            return new Pair(quotient, (Math.FusedMultiplyAdd(-quotient, b.Value, a.Value) + a.Error - (quotient * b.Error)) / b.Value);
        }
    }
}
