using System.Collections;
using System.Reflection;
using System.Runtime.InteropServices;

namespace FastMeta.Perf;

/// <summary>An objective of perf/peers/ispc, compiled for one target and loaded into this process, with its batch already in lanes.</summary>
internal sealed unsafe class IspcTwin : IDisposable
{
    /// <summary>The twins have their own elementary functions, and a Kalman filter magnifies the differences in their last digits.</summary>
    private const double Tolerance = 1e-8;

    /// <summary>The size of the widest target's varying double.</summary>
    private const int Alignment = 128;

    private readonly List<nint> _allocations = [];
    private readonly TradeBatch _batch;
    private readonly delegate* unmanaged<Field*, double*, int, int, double*, double*, int, void> _evaluateAll;
    private readonly int _lanes;
    private readonly int _constraintCount;
    private readonly Field* _fields;
    private readonly double* _points;
    private readonly double* _values;
    private readonly double* _constraints;

    /// <param name="batch">The objective and its points.</param>
    /// <param name="fields">The names of the objective's data, in the order in which the twin takes them.</param>
    /// <param name="target">One of ISPC's targets.</param>
    public IspcTwin(TradeBatch batch, string[] fields, string target)
    {
        nint library = NativeLibrary.Load(IspcCompiler.Build(batch.Name, target));
        _evaluateAll = (delegate* unmanaged<Field*, double*, int, int, double*, double*, int, void>)NativeLibrary.GetExport(library, "evaluate_all");
        _lanes = ((delegate* unmanaged<int>)NativeLibrary.GetExport(library, "lanes"))();
        _batch = batch;
        _constraintCount = batch.Objective.ConstraintCount;
        _fields = Copy<Field>([.. fields.Select(Pack)]);
        _values = Copy<double>(new double[TradeBatch.Size]);
        _constraints = Copy<double>(new double[TradeBatch.Size * _constraintCount]);
        _points = Copy<double>(batch.Points);
        for (int i = 0; i < batch.Points.Length; i++)
        {
            _points[InLanes(i, batch.Dimension)] = batch.Points[i];
        }
    }

    public void Evaluate() => _evaluateAll(_fields, _points, _batch.Dimension, TradeBatch.Size, _values, _constraints, _constraintCount);

    /// <summary>Throws unless the twin gives the values and constraints of the C# source.</summary>
    public void Check()
    {
        Evaluate();
        foreach (var (i, expected) in _batch.Expected.Index())
        {
            double actual = i < TradeBatch.Size ? _values[i] : _constraints[InLanes(i - TradeBatch.Size, _constraintCount)];
            bool agrees = Math.Abs(actual - expected) <= Tolerance * Math.Abs(expected);
            if (!agrees)
            {
                throw new InvalidDataException($"The twin of {_batch.Name} gives {actual} where its source gives {expected}.");
            }
        }
    }

    public void Dispose() => _allocations.ForEach(memory => NativeMemory.AlignedFree((void*)memory));

    private static FieldInfo[] FieldsOf(object owner) =>
        owner.GetType().GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic);

    private static byte[] Bytes(object data) => data switch
    {
        double number => BitConverter.GetBytes(number),
        float number => BitConverter.GetBytes(number),
        int number => BitConverter.GetBytes(number),
        short number => BitConverter.GetBytes(number),
        IDictionary table => Bytes(table.Values),
        IEnumerable items => [.. items.Cast<object>().SelectMany(Bytes)],
        _ => [.. FieldsOf(data).OrderBy(field => field.MetadataToken).SelectMany(field => Bytes(field.GetValue(data)!))],
    };

    /// <summary>Where a number of one point after another lies when the points are in lanes.</summary>
    private int InLanes(int index, int each)
    {
        var (point, number) = Math.DivRem(index, each);
        var (block, lane) = Math.DivRem(point, _lanes);
        return (block * each + number) * _lanes + lane;
    }

    private Field Pack(string name)
    {
        // The compiler names the field of a captured parameter, or of a property, after it.
        object data = FieldsOf(_batch.Objective).Single(field => field.Name.StartsWith($"<{name}>", StringComparison.Ordinal))
            .GetValue(_batch.Objective)!;
        byte[] bytes = Bytes(data);
        int count = data switch
        {
            Array array => array.GetLength(0),
            ICollection items => items.Count,
            _ => 1,
        };
        return new Field((nint)Copy<byte>(bytes), count, bytes.Length);
    }

    private T* Copy<T>(ReadOnlySpan<T> items)
        where T : unmanaged
    {
        var memory = (T*)NativeMemory.AlignedAlloc((nuint)(items.Length * sizeof(T)), Alignment);
        _allocations.Add((nint)memory);
        items.CopyTo(new Span<T>(memory, items.Length));
        return memory;
    }

    /// <summary>As in twin.isph.</summary>
    private readonly record struct Field(nint Items, int Count, int Bytes);
}
