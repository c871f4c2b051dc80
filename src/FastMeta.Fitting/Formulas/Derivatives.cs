using System.Collections.Concurrent;

namespace FastMeta.Fitting.Formulas;

/// <summary>Differentiates by the chain rule, from the result back to the names. The derivatives are further steps of the expression.</summary>
internal static class Derivatives
{
    private static readonly ConcurrentDictionary<string, Expression> ParsedSlopes = [];

    /// <summary>The expression with more steps, and for each parameter the step that is the derivative of <paramref name="of"/> by it.</summary>
    public static (Expression Extended, int[] Slopes) Append(Expression expression, int of, string[] parameters)
    {
        var builder = new ExpressionBuilder(expression);
        bool[] varies = expression.DependsOn(parameters.Contains);
        int zero = builder.Constant(0), one = builder.Constant(1);
        int[] outer = new int[expression.Nodes.Length];
        Array.Fill(outer, zero);
        outer[of] = one;
        for (int node = of; node >= 0; node--)
        {
            if (outer[node] == zero || expression.Nodes[node] is not Call call)
            {
                continue;
            }

            for (int k = 0; k < call.Operation.Arity; k++)
            {
                int argument = call.Argument(k);
                int inner = varies[argument] ? Slope(builder, call, node, k) : zero;
                if (inner == zero)
                {
                    continue;
                }

                int share = inner == one ? outer[node] : builder.Apply(Operation.Chain, outer[node], inner);
                outer[argument] = outer[argument] == zero ? share : builder.Apply(Operation.Add, outer[argument], share);
            }
        }

        int SlopeBy(string name) => Array.IndexOf(expression.Nodes, new Reference(name)) is >= 0 and int node ? outer[node] : zero;
        return (builder.Build(expression.Result), Array.ConvertAll(parameters, SlopeBy));
    }

    private static int Slope(ExpressionBuilder builder, Call call, int node, int argument)
    {
        Expression slope = ParsedSlopes.GetOrAdd(
            call.Operation.Slopes[argument], text => FormulaParser.ParseExpression(new FormulaText(text)));
        return builder.Insert(slope, name => name switch
        {
            "a" => call.First,
            "b" => call.Second,
            _ => node,
        });
    }
}
