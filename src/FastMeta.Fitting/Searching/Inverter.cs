using FastMeta.Fitting.Formulas;
using FastMeta.Fitting.Models;

namespace FastMeta.Fitting.Searching;

/// <summary>Gives values to the open parameters of a step that holds no input, such as 2*s^2, so that the step has a wanted value.</summary>
internal sealed class Inverter(FormulaModel model, Probe probe, Magnitudes magnitudes, RandomSource random)
{
    private const int DeepestWalk = 100;

    /// <param name="node">The step.</param>
    /// <param name="value">The value that it should have.</param>
    /// <param name="isSigned">Whether the sign matters. If not, the parameter chooses its own.</param>
    /// <param name="depth">How far the walk has come.</param>
    public void Reach(int node, double value, bool isSigned, int depth = 0)
    {
        if (!probe.IsOpen(node) || depth > DeepestWalk)
        {
            probe.Close(node);
        }
        else if (model.Expression.Nodes[node] is not Call call)
        {
            probe.Assign(probe.FirstOpen(node), isSigned ? value : magnitudes.Sign() * Math.Abs(value));
        }
        else if (call.Operation.Arity == 1)
        {
            var (argument, hasSign) = Undo(call.Operation, value, isSigned);
            Reach(call.First, argument, hasSign, depth + 1);
        }
        else
        {
            ReachByTwo(node, call, value, isSigned, depth + 1);
        }

        probe.Close(node);
    }

    private void ReachByTwo(int node, Call call, double value, bool isSigned, int depth)
    {
        bool solvesFirst = probe.IsOpen(call.First)
            && (!probe.IsOpen(call.Second) || call.Operation == Operation.Power || random.Index(2) == 0);
        int solved = solvesFirst ? call.First : call.Second;
        int other = solvesFirst ? call.Second : call.First;
        int parameter = probe.FirstOpen(solved);
        bool isSum = call.Operation == Operation.Add || call.Operation == Operation.Subtract;
        Reach(other, (isSum ? value : 1) * magnitudes.Decades(-1, 1), isSigned: false, depth);
        if (!probe.IsOpen(solved))
        {
            probe.Rescale(parameter, node, Math.Abs(value));
            return;
        }

        double known = probe[other][0];
        double signed = isSigned ? value : magnitudes.Sign() * Math.Abs(value);
        (double argument, bool hasSign) = call.Operation switch
        {
            var operation when operation == Operation.Add => (signed - known, true),
            var operation when operation == Operation.Subtract => (solvesFirst ? signed + known : known - signed, true),
            var operation when operation == Operation.Multiply => (value / known, isSigned),
            var operation when operation == Operation.Divide => (solvesFirst ? value * known : known / value, isSigned),
            var operation when operation == Operation.Power && solvesFirst => (KernelMath.Pow(Math.Abs(value), 1 / known), true),
            var operation when operation == Operation.Power => (KernelMath.Log(Math.Abs(value)) / KernelMath.Log(known), true),
            _ => (value, isSigned),
        };
        Reach(solved, argument, hasSign, depth);
    }

    private (double Argument, bool HasSign) Undo(Operation operation, double value, bool isSigned)
    {
        double size = Math.Abs(value);
        double signed = isSigned ? value : random.Sign() * size;
        return operation switch
        {
            { Exponent: { } exponent } => (Math.CopySign(KernelMath.Pow(size, 1 / exponent), value), isSigned && exponent % 2 != 0),
            _ when operation == Operation.Negate => (-value, isSigned),
            _ when operation == Operation.Abs => (size, false),
            _ when operation == Operation.Exp => (KernelMath.Log(size), true),
            _ when operation == Operation.Log => (KernelMath.Exp(signed), true),
            _ when operation == Operation.Log10 => (KernelMath.Exp10(signed), true),
            _ => (magnitudes.Decades(-1, 1), false),
        };
    }
}
