using System.Globalization;

namespace FastMeta.Tests.Modern;

/// <summary>The nonlinear regressions of NIST's Statistical Reference Datasets, as objectives within wide bounds.</summary>
internal static class CurveFits
{
    private static readonly Dictionary<string, Func<ReadOnlySpan<double>, double, double>> Models = new()
    {
        ["BoxBOD"] = (b, x) => b[0] * (1 - Math.Exp(-b[1] * x)),
        ["Chwirut2"] = (b, x) => Math.Exp(-b[0] * x) / (b[1] + (b[2] * x)),
        ["Eckerle4"] = (b, x) => Bell(b[0] / b[1], (x - b[2]) / (b[1] * Math.Sqrt(2))),
        ["Gauss1"] = (b, x) => (b[0] * Math.Exp(-b[1] * x)) + Bell(b[2], (x - b[3]) / b[4]) + Bell(b[5], (x - b[6]) / b[7]),
        ["MGH09"] = (b, x) => b[0] * x * (x + b[1]) / ((x * (x + b[2])) + b[3]),
        ["Misra1a"] = (b, x) => b[0] * (1 - Math.Exp(-b[1] * x)),
        ["Rat43"] = (b, x) => b[0] / Math.Pow(1 + Math.Exp(b[1] - (b[2] * x)), 1 / b[3]),
        ["Thurber"] = (b, x) => (b[0] + (x * (b[1] + (x * (b[2] + (x * b[3])))))) / (1 + (x * (b[4] + (x * (b[5] + (x * b[6])))))),
    };

    public static IEnumerable<string> Names => Models.Keys;

    public static (Func<ReadOnlySpan<double>, double> Squares, SearchSpace Space, double Certified) Load(string name)
    {
        const int HeaderLines = 60;
        string[] lines = File.ReadAllLines(SharedData.PathOf("nist", name + ".dat"));
        double certified = Number(lines.First(line => line.StartsWith("Residual Sum of Squares:", StringComparison.Ordinal)).Split(':')[1]);
        double[][] data = [.. lines.Skip(HeaderLines).Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Number).ToArray()).Where(row => row.Length == 2)];
        string bounds = File.ReadLines(SharedData.PathOf("nist", "bounds.csv")).Select(line => line.Split(',')).First(row => row[0] == name + ".dat")[2];
        Variable[] variables = [.. bounds.Split(' ').Select(text => text.Split('=', ':')).Select(part => Variable.Real(part[0], Number(part[1]), Number(part[2])))];
        var model = Models[name];
        return (Squares, new SearchSpace(variables), certified);

        double Squares(ReadOnlySpan<double> b)
        {
            double sum = 0;
            foreach (double[] row in data)
            {
                double miss = model(b, row[1]) - row[0];
                sum += miss * miss;
            }

            return sum;
        }
    }

    private static double Bell(double height, double distance) => height * Math.Exp(-distance * distance);

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
