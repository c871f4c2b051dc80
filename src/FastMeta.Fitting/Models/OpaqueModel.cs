namespace FastMeta.Fitting.Models;

/// <summary>A model that can only be called. Its slopes come from differences.</summary>
internal sealed class OpaqueModel : Model
{
    private readonly Batch _evaluate;

    private OpaqueModel(Batch evaluate, bool isVectorized, string[] inputs, string[] parameters)
        : base(inputs, parameters)
    {
        _evaluate = evaluate;
        IsVectorized = isVectorized;
    }

    /// <summary>Evaluates points that lie one after another, each a row's inputs and then the parameters.</summary>
    private delegate void Batch(ReadOnlySpan<double> points, int dimension, Span<double> values);

    public override bool IsVectorized { get; }

    public override double Precision => 1e-10;

    public override int Cost => 20 * Parameters.Length;

    public static OpaqueModel Of<TKernel>(TKernel kernel, string[] inputs, string[] parameters)
        where TKernel : struct, IObjective =>
        new(
            (points, dimension, values) => Kernel.Evaluate(kernel, points, dimension, values),
            Kernel.IsVectorized<TKernel>(),
            inputs,
            parameters);

    public static OpaqueModel Of(Func<double[], double> function, string[] inputs, string[] parameters)
    {
        return new OpaqueModel(OneByOne, isVectorized: false, inputs, parameters);

        void OneByOne(ReadOnlySpan<double> points, int dimension, Span<double> values)
        {
            double[] point = new double[dimension];
            for (int i = 0; i < values.Length; i++)
            {
                points.Slice(i * dimension, dimension).CopyTo(point);
                values[i] = function(point);
            }
        }
    }

    public override Evaluator Over(double[][] inputs, int rows, Variable[] ranges, int[] linear) =>
        new Differences(this, inputs, rows, ranges, linear);

    private sealed class Differences(OpaqueModel model, double[][] inputs, int rows, Variable[] ranges, int[] linear) : Evaluator(rows)
    {
        private const double FirstStep = 1e-5, MostBend = 1e-4, LeastChange = 1e-8;
        private const int StepTries = 5;

        private readonly int _dimension = inputs.Length + model.Parameters.Length;
        private readonly double[] _points = new double[Math.Min(rows, Block) * (inputs.Length + model.Parameters.Length)];
        private readonly Rows _scratch = new(3, Math.Min(rows, Block));
        private double[] _parameters = [];
        private int _count;

        private Row Here => _scratch[0].First(_count);

        private Row Above => _scratch[1].First(_count);

        private Row Below => _scratch[2].First(_count);

        public override Row Values(int block, double[] parameters)
        {
            _count = RowsIn(block);
            _parameters = parameters;
            for (int i = 0; i < _count; i++)
            {
                for (int k = 0; k < inputs.Length; k++)
                {
                    _points[(i * _dimension) + k] = inputs[k][(block * Block) + i];
                }

                parameters.CopyTo(_points, (i * _dimension) + inputs.Length);
            }

            model._evaluate(_points.AsSpan(0, _count * _dimension), _dimension, Here.Span);
            return Here;
        }

        public override Row Slopes(int parameter)
        {
            double value = _parameters[parameter];
            double width = linear.Contains(parameter) ? StrideAlongLine(parameter, value) : StraddleClosely(parameter, value);
            Put(parameter, value);
            RowMath.Quotient(Above, Above, Below, width);
            return Above;
        }

        // A long step loses the fewest digits, and a straight line allows any.
        private double StrideAlongLine(int parameter, double value)
        {
            Variable range = ranges[parameter];
            double stride = Math.Max(Math.Abs(value), 1);
            Here.CopyTo(Below);
            return EvaluateAt(parameter, range.Upper - value >= value - range.Lower ? value + stride : value - stride, Above) - value;
        }

        // The parameter's size is only a first guess at its scale: a peak at 1550 may be 0.03 wide.
        private double StraddleClosely(int parameter, double value)
        {
            double step = FirstStep * (value == 0 ? 1 : Math.Abs(value));
            double width = 0;
            bool hasShrunk = false;
            for (int tries = 0; tries < StepTries; tries++)
            {
                double above = EvaluateAt(parameter, value + step, Above), below = EvaluateAt(parameter, value - step, Below);
                width = above - below;
                double change = RowMath.Distance(Above, Below);
                bool isCentral = above == value + step && below == value - step;
                if (isCentral && !(RowMath.Bend(Below, Here, Above) <= MostBend * change) && change != 0)
                {
                    step /= 50;
                    hasShrunk = true;
                }
                else if (!hasShrunk && change < LeastChange * RowMath.Size(Here))
                {
                    step *= 50;
                }
                else
                {
                    break;
                }
            }

            return width;
        }

        private double EvaluateAt(int parameter, double value, Row values)
        {
            value = Math.Clamp(value, ranges[parameter].Lower, ranges[parameter].Upper);
            Put(parameter, value);
            model._evaluate(_points.AsSpan(0, _count * _dimension), _dimension, values.Span);
            return value;
        }

        private void Put(int parameter, double value)
        {
            for (int i = 0; i < _count; i++)
            {
                _points[(i * _dimension) + inputs.Length + parameter] = value;
            }
        }
    }
}
