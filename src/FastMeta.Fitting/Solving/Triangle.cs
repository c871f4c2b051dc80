using System.Runtime.CompilerServices;
using FastMeta.Fitting.Models;

namespace FastMeta.Fitting.Solving;

/// <summary>
/// The R of a tall matrix's QR decomposition, gathered by Householder reflections a block of rows at a time. Each column is kept in a
/// unit of its own, a power of two, so that squares neither overflow nor vanish. The last column is the right side.
/// </summary>
internal sealed class Triangle
{
    private const int LeastExponent = -1000;
    private const double NegligibleSquare = 1e-200;

    private readonly int[] _exponents;

    public Triangle(int unknowns)
    {
        Unknowns = unknowns;
        Columns = new double[unknowns + 1][];
        _exponents = new int[unknowns + 1];
        for (int j = 0; j <= unknowns; j++)
        {
            Columns[j] = new double[unknowns + 1];
            _exponents[j] = LeastExponent;
        }
    }

    public int Unknowns { get; }

    /// <summary>The columns of R, each in its own unit.</summary>
    public double[][] Columns { get; }

    public bool IsFinite { get; private set; } = true;

    /// <summary>A number in a column's unit, as a plain number.</summary>
    public double Unscaled(int column, double value) => Math.ScaleB(value, _exponents[column]);

    /// <summary>A plain number in a column's unit.</summary>
    public double Scaled(int column, double value) => Math.ScaleB(value, -_exponents[column]);

    /// <summary>An unknown times 2 to this power is its coefficient among the scaled columns.</summary>
    public int ShiftOf(int unknown) => _exponents[unknown] - _exponents[Unknowns];

    /// <summary>The length, in its own unit, of the part of a column that the first so many columns do not explain.</summary>
    public double Length(int column, int beyond = 0) => Dense.Length(Columns[column].AsSpan(beyond));

    /// <summary>Adds rows to the matrix. The block holds a row of numbers for each column, and is overwritten.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Rows block, int count)
    {
        for (int j = 0; j <= Unknowns && IsFinite; j++)
        {
            Rescale(j, block[j].First(count));
        }

        for (int j = 0; j <= Unknowns && IsFinite; j++)
        {
            Row pivot = block[j].First(count);
            double square = RowMath.Dot(pivot, pivot);
            if (square < NegligibleSquare)
            {
                continue;
            }

            double top = Columns[j][j];
            double length = -Math.CopySign(Math.Sqrt((top * top) + square), top);
            double head = top - length;
            Columns[j][j] = length;
            for (int k = j + 1; k <= Unknowns; k++)
            {
                Row other = block[k].First(count);
                double share = ((head * Columns[k][j]) + RowMath.Dot(pivot, other)) / (length * head);
                Columns[k][j] += share * head;
                RowMath.PlusMultiple(other, other, pivot, share);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Rescale(int column, Row values)
    {
        double size = RowMath.Size(values);
        if (!double.IsFinite(size))
        {
            IsFinite = false;
            return;
        }

        int exponent = Math.ILogB(size);
        if (exponent > _exponents[column])
        {
            foreach (ref double entry in Columns[column].AsSpan())
            {
                entry = entry == 0 ? 0 : Math.ScaleB(entry, _exponents[column] - exponent);
            }

            _exponents[column] = exponent;
        }

        RowMath.Scaled(values, values, Scaled(column, 1));
    }
}
