using FastMeta.Fitting.Formulas;
using FastMeta.Fitting.Models;
using FastMeta.Fitting.Solving;

namespace FastMeta.Fitting.Searching;

/// <summary>
/// Draws parameters at which a formula is alive on the data: each exponent is moderate, each threshold lies near the rows, and the terms
/// of each sum are of like size. It walks from the result to the names, and asks of each step a size. NaN asks for none.
/// </summary>
internal sealed class Guesser(FormulaModel model, Observations rows, Probe probe, Magnitudes magnitudes, RandomSource random)
{
    private const double AnySize = double.NaN;
    private const int DeepestWalk = 300;

    private readonly Node[] _nodes = model.Expression.Nodes;
    private readonly Inverter _inverter = new(model, probe, magnitudes, random);
    private int _depth;

    /// <summary>The parameters, with new values for some.</summary>
    public double[] Guess(double[] from, int[] open)
    {
        int result = model.Expression.Result;
        probe.Begin(from, open);
        double observed = rows.Values[random.Index(rows.Count)];
        Shape(result, observed == 0 ? AnySize : Math.Abs(observed), observed);
        probe.Close(result);
        return probe.Parameters;
    }

    /// <param name="node">The step.</param>
    /// <param name="size">How large it should be, or by how much it should vary.</param>
    /// <param name="level">The value that it should pass through, if it has a constant term to do so with.</param>
    private void Shape(int node, double size, double level = 0)
    {
        if (!probe.IsOpen(node) || _depth > DeepestWalk)
        {
            return;
        }

        _depth++;
        if (model.VariesByRow[node])
        {
            ShapeCall(node, (Call)_nodes[node], size, level);
        }
        else if (!probe.HasLinear(node))
        {
            _inverter.Reach(node, size > 0 ? size : magnitudes.Decades(-1, 1), isSigned: false);
        }

        _depth--;
    }

    private void ShapeCall(int node, Call call, double size, double level)
    {
        Operation operation = call.Operation;
        if (operation == Operation.Multiply || operation == Operation.Divide)
        {
            ShapeProduct(node, call, probe.HasLinear(node) ? AnySize : size);
        }
        else if (operation == Operation.Power)
        {
            ShapePower(call, size);
        }
        else if (operation == Operation.If)
        {
            Shape(call.First, AnySize);
            Shape(call.Second, size, level);
            Shape(call.Third, size, level);
        }
        else if (operation.Arity == 2)
        {
            ShapePair(call, size, level);
        }
        else if (operation == Operation.Negate || operation == Operation.Abs)
        {
            Shape(call.First, size, operation == Operation.Negate ? -level : 0);
        }
        else if (operation.Exponent is { } exponent)
        {
            Shape(call.First, KernelMath.Pow(size > 0 ? size : magnitudes.Decades(-1, 1), 1 / exponent));
        }
        else
        {
            Shape(call.First, Reach(), operation == Operation.Exp && size > 0 ? KernelMath.Log(size) : 0);
        }
    }

    /// <summary>A sum, a difference or a comparison: one side is settled, and the other is made its match.</summary>
    private void ShapePair(Call call, double size, double level)
    {
        var (lead, follower) = InOrder(call);
        Shape(lead, size, level);
        if (probe.HasLinear(lead) || probe.HasLinear(follower))
        {
            Shape(follower, size);
            return;
        }

        probe.Close(lead);
        if (!probe.IsOpen(follower))
        {
            return;
        }

        if (model.VariesByRow[follower])
        {
            bool keepsSize = size > 0 && _nodes[lead] is not Constant && random.Index(2) == 0;
            Shape(follower, keepsSize ? size : Math.Abs(AnyRow(lead)) * magnitudes.Decades(-1, 1));
            return;
        }

        bool isSum = call.Operation == Operation.Add;
        if (random.Uniform() < (isSum && !(size > 0) ? 0.6 : 0.2))
        {
            _inverter.Reach(follower, magnitudes.Sign() * Math.Abs(AnyRow(lead)) * magnitudes.Decades(-1.5, 1.5), isSigned: true);
            return;
        }

        double place = Place(lead);
        double offset = call.Operation != Operation.Subtract ? 0 : level;
        double ofDifference = follower == call.First ? place + offset : place - offset;
        _inverter.Reach(follower, isSum ? level - place : ofDifference, isSigned: true);
    }

    private void ShapeProduct(int node, Call call, double size)
    {
        var (lead, follower) = InOrder(call);
        if (lead == follower)
        {
            Shape(lead, Math.Sqrt(size));
            return;
        }

        int shared = model.VariesByRow[follower] ? -1 : probe.FirstOpen(follower);
        Shape(lead, AnySize);
        if (!(size > 0))
        {
            Shape(follower, AnySize);
            return;
        }

        probe.Close(lead);
        if (!probe.IsOpen(follower))
        {
            if (shared >= 0)
            {
                probe.Rescale(shared, node, size);
            }

            return;
        }

        bool divides = call.Operation == Operation.Divide;
        double factor = size / Measure(lead, isInverted: divides && lead == call.Second);
        Shape(follower, divides && follower == call.Second ? 1 / factor : factor);
    }

    private void ShapePower(Call call, double size)
    {
        if (!model.VariesByRow[call.Second])
        {
            Shape(call.Second, magnitudes.Decades(-0.8, 1));
            probe.Close(call.Second);
            Shape(call.First, size > 0 ? KernelMath.Pow(size, 1 / probe[call.Second][0]) : magnitudes.Decades(-0.5, 0.5));
        }
        else if (probe.IsOpen(call.Second) || model.VariesByRow[call.First])
        {
            Shape(call.First, AnySize);
            probe.Close(call.First);
            Shape(call.Second, Reach() / Math.Abs(KernelMath.Log(Math.Abs(AnyRow(call.First)))));
        }
        else
        {
            _inverter.Reach(call.First, KernelMath.Exp(random.Sign() * Reach() / Measure(call.Second, isInverted: false)), isSigned: true);
        }
    }

    /// <summary>The argument to settle first, and then the one that can best adapt to it.</summary>
    private (int Lead, int Follower) InOrder(Call call)
    {
        int Pliancy(int node)
        {
            if (!probe.IsOpen(node))
            {
                return 0;
            }

            int own = model.VariesByRow[node] ? 1 : 3;
            return probe.HasLinear(node) ? own + 1 : own;
        }

        int excess = Pliancy(call.First) - Pliancy(call.Second);
        bool swaps = excess > 0 || (excess == 0 && random.Index(4) == 0);
        return swaps ? (call.Second, call.First) : (call.First, call.Second);
    }

    /// <summary>How far a function's argument should range: mostly a little, but for a narrow peak or a sharp edge, far.</summary>
    private double Reach() => random.Uniform() switch
    {
        < 0.05 => magnitudes.Decades(-3, -0.7),
        < 0.8 => magnitudes.Decades(-0.7, 1.2),
        _ => magnitudes.Decades(0, 2 * KernelMath.Log10(rows.Count + 10.0)),
    };

    /// <summary>A value that a step takes in the data, or one just beyond those, as for a pole or an origin.</summary>
    private double Place(int node)
    {
        double least = double.PositiveInfinity, most = double.NegativeInfinity;
        foreach (double value in probe[node])
        {
            least = double.MinNumber(least, value);
            most = double.MaxNumber(most, value);
        }

        double span = most - least;
        return random.Uniform() switch
        {
            < 0.7 => AnyRow(node) + (span * (random.Uniform() - 0.5) / rows.Count),
            < 0.87 => least - (span * magnitudes.Decades(-2.5, 1)),
            _ => most + (span * magnitudes.Decades(-2.5, 1)),
        };
    }

    /// <summary>The size of a step, or of its inverse: in one row, or as the difference of two, which is what counts for years.</summary>
    private double Measure(int node, bool isInverted)
    {
        double Value() => isInverted ? 1 / AnyRow(node) : AnyRow(node);

        bool isSpread = model.VariesByRow[node] && random.Index(2) == 0;
        for (int tries = 0; tries < 4; tries++)
        {
            double size = Math.Abs(isSpread ? Value() - Value() : Value());
            if (size is > 0 and < double.PositiveInfinity)
            {
                return size;
            }
        }

        return 1;
    }

    private double AnyRow(int node) => probe[node][random.Index(Probe.Count)];
}
