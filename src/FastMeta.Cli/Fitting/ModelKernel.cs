using System.Globalization;
using System.Text;
using FastMeta.Cli.Compiling;
using FastMeta.Cli.Formulas;
using FastMeta.Problems;

namespace FastMeta.Cli.Fitting;

/// <summary>A model's total loss as an objective struct, which the generator lifts. No text of the user's reaches the source: only numbers do.</summary>
internal sealed class ModelKernel
{
    private readonly Model _model;
    private readonly Type _type;

    public ModelKernel(Model model, LossKind loss)
    {
        Compiled compiled = Compiler.CompileOwn(Source(model, loss));
        _model = model;
        _type = compiled.Assembly?.GetType("Misfit") ?? throw new InvalidOperationException(string.Join('\n', compiled.Diagnostics));
    }

    public Problem Over(Observations rows, double scale)
    {
        object?[] data = [rows.Values, rows.RootWeights, scale, .. _model.Inputs.Select(name => rows.Inputs[name])];
        return LoadedObjective.ToProblem("fit", (IObjective)Activator.CreateInstance(_type, data)!, _model.Space);
    }

    private static string Source(Model model, LossKind loss)
    {
        Expression formula = model.Predicted;
        string[] inputs = model.Inputs;
        bool[] variesByRow = formula.DependsOn(inputs.Contains);
        StringBuilder once = new(), eachRow = new();
        for (int node = 0; node < formula.Nodes.Count; node++)
        {
            string value = formula.Nodes[node] switch
            {
                Reference reference => variesByRow[node] ? $"column{Array.IndexOf(inputs, reference.Name)}[i]" : $"x[{Array.IndexOf(model.Parameters, reference.Name)}]",
                Call call => string.Format(CultureInfo.InvariantCulture, call.Operation.CSharp, Name(call.First), Name(call.Second)),
                _ => "",
            };
            (variesByRow[node] ? eachRow : once).Append(value.Length == 0 ? "" : $"double {Name(node)} = {value};\n");
        }

        return $$"""
            using System;

            [FastMeta.Objective]
            public readonly partial struct Misfit(double[] observed, double[] rootWeights, double scale{{string.Concat(inputs.Select((_, k) => $", double[] column{k}"))}})
            {
                public double Evaluate(ReadOnlySpan<double> x)
                {
                    {{once}}
                    double sum = 0;
                    for (int i = 0; i < observed.Length; i++)
                    {
                        {{eachRow}}
                        double r = {{(model.Weight is null ? "" : "rootWeights[i] * ")}}(observed[i] - {{Name(formula.Result)}});
                        sum += {{Loss.CSharp(loss)}};
                    }

                    return sum;
                }
            }
            """;

        string Name(int node) => formula.Nodes[node] is Constant constant ? Literal(constant.Value) : $"v{node}";
    }

    private static string Literal(double value) => value switch
    {
        double.NaN => "double.NaN",
        double.PositiveInfinity => "double.PositiveInfinity",
        double.NegativeInfinity => "double.NegativeInfinity",
        _ => $"({Numbers.Exact(value)}d)",
    };
}
