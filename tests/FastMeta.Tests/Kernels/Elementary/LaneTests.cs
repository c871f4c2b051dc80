using System.Numerics;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FastMeta.Kernels;
using FsCheck.Fluent;
using static FastMeta.Tests.Kernels.Elementary.Arguments;

namespace FastMeta.Tests.Kernels.Elementary;

/// <summary>Each lane must have the bits of the scalar function, whatever its neighbours hold.</summary>
public class LaneTests
{
    private static readonly Dictionary<string, MethodInfo> Scalars = new[] { typeof(KernelMath), typeof(ComplexMath) }
        .SelectMany(type => type.GetMethods(BindingFlags.Public | BindingFlags.Static))
        .Where(method => method.GetParameters()[0].ParameterType == typeof(double))
        .ToDictionary(method => $"{method.Name}/{method.GetParameters().Length}");

    public static TheoryData<string> Functions { get; } = [.. Scalars.Keys];

    [Theory, MemberData(nameof(Functions))]
    public void EveryLaneHasTheScalarBits(string function)
    {
        AssertLanes<Vector<double>>(Scalars[function]);
        AssertLanes<Vector512<double>>(Scalars[function]);
    }

    private static void AssertLanes<TVector>(MethodInfo scalar)
        where TVector : struct
    {
        var parameters = scalar.GetParameters();
        var lifted = scalar.DeclaringType.GetMethod(scalar.Name, [.. parameters.Select(p => p.IsOut ? typeof(TVector).MakeByRefType() : typeof(TVector))]);
        int lanes = Unsafe.SizeOf<TVector>() / sizeof(double);

        // Vectors of only moderate values skip the slow paths that a mixed vector takes.
        var moderate = Gen.Choose(1, 1_000_000).Select(n => n / 30_000.0);
        var vector = Gen.OneOf(Any.ArrayOf(lanes), Gen.Elements(Special).ArrayOf(lanes), moderate.ArrayOf(lanes));
        ForAll(vector.ArrayOf(parameters.Length), 150, columns =>
        {
            object[] vectors = Call(lifted, [.. columns.Select(column => (object)MemoryMarshal.Cast<double, TVector>(column)[0])]);
            double[][] actual = [.. vectors.Select(result => MemoryMarshal.Cast<TVector, double>([(TVector)result]).ToArray())];
            for (int lane = 0; lane < lanes; lane++)
            {
                double[] arguments = [.. columns.Select(column => column[lane])];
                foreach (var (expected, results) in Call(scalar, [.. arguments.Cast<object>()]).Zip(actual))
                {
                    AssertWithin(0, (double)expected, results[lane], arguments);
                }
            }
        });
    }

    /// <summary>The return value, or else the out parameters.</summary>
    private static object[] Call(MethodInfo method, object[] arguments) =>
        method.Invoke(null, arguments) is { } result ? [result] : [.. method.GetParameters().Where(p => p.IsOut).Select(p => arguments[p.Position])];
}
