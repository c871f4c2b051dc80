using System.Numerics;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FastMeta.Kernels;

namespace FastMeta.Digests;

/// <summary>Each elementary function, real and complex, as a scalar and at both widths, alone and in pairs of vectors.</summary>
internal static class FunctionCases
{
    private const int Count = 1024;

    private static readonly double[] Special =
    [
        0, -0.0, 1, -1, 0.5, -0.5, 2, -2, 3, 10, Math.PI, Math.PI / 2, 709.9, -745.2, 1e22, double.Epsilon, double.MaxValue,
        double.PositiveInfinity, double.NegativeInfinity, double.NaN,
    ];

    public static IEnumerable<Case> All => new[] { typeof(KernelMath), typeof(ComplexMath) }
        .SelectMany(type => type.GetMethods(BindingFlags.Public | BindingFlags.Static))
        .Where(HasScalarTwin)
        .Select(Describe)
        .OfType<Case>()
        .OrderBy(each => each.Name, StringComparer.Ordinal);

    /// <summary>False for an overload that takes pairs of vectors.</summary>
    private static bool HasScalarTwin(MethodInfo method)
    {
        Type[] types = [.. method.GetParameters().Select(parameter => parameter.IsOut ? typeof(double).MakeByRefType() : typeof(double))];
        return method.DeclaringType!.GetMethod(method.Name, types) is not null;
    }

    private static Case? Describe(MethodInfo method)
    {
        ParameterInfo[] parameters = method.GetParameters();
        string name = $"function/{method.Name}/{parameters.Count(parameter => !parameter.IsOut)}";
        return parameters.FirstOrDefault()?.ParameterType switch
        {
            Type type when type == typeof(double) => new Case($"{name}/scalar", digest => Call<double>(method, digest)),
            Type type when type == typeof(Vector<double>) => new Case($"{name}/vector", digest => Call<Vector<double>>(method, digest)),
            Type type when type == typeof(Vector512<double>) => new Case($"{name}/512", digest => Call<Vector512<double>>(method, digest)),
            _ => null,
        };
    }

    private static void Call<TLanes>(MethodInfo method, Digest digest)
        where TLanes : struct
    {
        var numbers = new Numbers();
        ParameterInfo[] parameters = method.GetParameters();
        double[][] columns = [.. parameters.Select(parameter => parameter.IsOut ? new double[Count] : Arguments(numbers))];
        double[] returned = new double[Count];
        for (int block = 0; block < Count * sizeof(double) / Unsafe.SizeOf<TLanes>(); block++)
        {
            object[] arguments = [.. columns.Select(column => (object)Block<TLanes>(column, block))];
            if (method.Invoke(null, arguments) is TLanes result)
            {
                Block<TLanes>(returned, block) = result;
            }

            foreach (ParameterInfo output in parameters.Where(parameter => parameter.IsOut))
            {
                Block<TLanes>(columns[output.Position], block) = (TLanes)arguments[output.Position];
            }
        }

        if (typeof(TLanes) != typeof(double))
        {
            double[][] outputs = [.. method.ReturnType == typeof(void) ? [] : new[] { returned }, .. columns.Where((_, i) => parameters[i].IsOut)];
            RequireSameInPairs<TLanes>(method, [.. columns.Where((_, i) => !parameters[i].IsOut)], outputs);
        }

        digest.Add(returned);
        Array.ForEach(columns, column => digest.Add(column));
    }

    private static void RequireSameInPairs<TLanes>(MethodInfo single, double[][] inputs, double[][] outputs)
        where TLanes : struct
    {
        Type[] types = [.. Enumerable.Repeat(typeof(TLanes), 2 * inputs.Length), .. Enumerable.Repeat(typeof(TLanes).MakeByRefType(), 2 * outputs.Length)];
        MethodInfo paired = single.DeclaringType!.GetMethod(single.Name, types)!;
        double[][] results = [.. outputs.Select(_ => new double[Count])];
        for (int block = 0; block < Count * sizeof(double) / Unsafe.SizeOf<TLanes>(); block += 2)
        {
            object[] arguments = [.. inputs.Concat(results).SelectMany(column => new object[] { Block<TLanes>(column, block), Block<TLanes>(column, block + 1) })];
            paired.Invoke(null, arguments);
            for (int i = 0; i < 2 * results.Length; i++)
            {
                Block<TLanes>(results[i / 2], block + (i % 2)) = (TLanes)arguments[(2 * inputs.Length) + i];
            }
        }

        if (!outputs.Zip(results).All(pair => pair.First.Zip(pair.Second).All(each => each.First.Equals(each.Second) && (each.First != 0 || 1 / each.First == 1 / each.Second))))
        {
            throw new InvalidOperationException($"{single.Name} gives other bits for a pair of vectors.");
        }
    }

    private static ref TLanes Block<TLanes>(double[] column, int block)
        where TLanes : struct => ref MemoryMarshal.Cast<double, TLanes>(column.AsSpan())[block];

    /// <summary>Whole vectors of one kind take the fast paths, and mixed ones the slow paths.</summary>
    private static double[] Arguments(Numbers numbers)
    {
        const int Kinds = 6, RunLength = 96;
        double[] column = new double[Count];
        for (int i = 0; i < Count; i++)
        {
            int kind = i < Kinds * RunLength ? i / RunLength : (int)(numbers.Bits() % Kinds);
            column[i] = kind switch
            {
                0 => numbers.Between(-1, 1),
                1 => numbers.Between(0, 30),
                2 => numbers.Between(-800, 800),
                3 => Math.ScaleB(numbers.Between(-1, 1), (int)numbers.Between(-60, 60)),
                4 => BitConverter.UInt64BitsToDouble(numbers.Bits()),
                _ => Special[numbers.Bits() % (ulong)Special.Length],
            };
        }

        return column;
    }
}
