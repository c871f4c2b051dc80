using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Xunit.Abstractions;

namespace FastMeta.Generators.Tests.Fuzzing;

/// <summary>
/// Program n comes from the seed FASTMETA_FUZZ_SEED + n, and FASTMETA_FUZZ_COUNT says how many there are.
/// To repeat a failure, set the seed that it names and a count of 1.
/// </summary>
public class RandomProgramTests(ITestOutputHelper output)
{
    private const int ProgramsPerCompilation = 50, MostFailures = 10;

    [Fact]
    public void RandomProgramsAreLiftedAndAgreeWithTheirSource()
    {
        int count = Setting("FASTMETA_FUZZ_COUNT", 300), refused = 0;
        List<(int Seed, Fault Fault)> failures = [];
        foreach (int[] seeds in Enumerable.Range(Setting("FASTMETA_FUZZ_SEED", 0), count).Chunk(ProgramsPerCompilation).TakeWhile(_ => failures.Count < MostFailures))
        {
            Fault[] faults = Workbench.Check([.. seeds.Select(seed => Programs.At(seed).ToString())]);
            failures.AddRange(seeds.Zip(faults).Where(pair => pair.Second is { Kind: not FaultKind.FairlyRefused }));
            refused += faults.Count(fault => fault is { Kind: FaultKind.FairlyRefused });
        }

        failures.ForEach(failure => output.WriteLine($"Seed {failure.Seed}: {failure.Fault}"));
        if (failures is [var (first, firstFault), ..])
        {
            var (small, fault) = Shrinker.Shrink(Programs.At(first), firstFault, Workbench.Check, TimeSpan.FromMinutes(1));
            Assert.Fail($"Seed {first}: {fault}\n{CSharpSyntaxTree.ParseText(small.ToString()).GetRoot().NormalizeWhitespace()}");
        }

        output.WriteLine($"{count - refused} programs were lifted and agreed with their source; {refused} were refused.");
        Assert.InRange(refused, 0, 1 + count / 20);
    }

    [Theory]
    [InlineData("x[0]", "Vector.ConditionalSelect(Vector.IsZero(x[0]), Vector<double>.Zero, x[0])", "WrongValue")] // loses the sign of -0
    [InlineData("x[0]", "x[0][0] > 4 ? throw new Exception() : x[0]", "WrongException")]
    [InlineData("x[0] > 4 ? throw new Exception() : x[0]", "x[0]", "WrongException")]
    [InlineData("x[0]", "x[0]", "")]
    public void TheComparisonNoticesAWrongKernel(string source, string kernel, string expected)
    {
        string program = $$"""
            using System.Runtime.Intrinsics;
            using FastMeta.Kernels;
            struct Entry : IObjective
            {
                public static IObjective Objective() => new Entry();
                public int ConstraintCount => 0;
                public int EqualityCount => 0;
                public double EvaluateOne(ReadOnlySpan<double> x, Span<double> g, ReadOnlySpan<double> draws) => {{source}};
                public Vector<double> EvaluateLanes(ReadOnlySpan<Vector<double>> x, Span<Vector<double>> g, ReadOnlySpan<Vector<double>> draws, LaneScratch s) => {{kernel}};
                public Vector512<double> EvaluateLanes(ReadOnlySpan<Vector512<double>> x, Span<Vector512<double>> g, ReadOnlySpan<Vector512<double>> draws, LaneScratch s) => x[0];
            }
            """;
        Assert.Equal(expected, $"{Workbench.Check([program])[0]?.Kind}");
    }

    [Fact]
    public void ACounterIsReadBeforeItsAmountIsWorkedOut()
    {
        const string Program = """
            [Objective]
            partial struct Subject
            {
                public double Evaluate(ReadOnlySpan<double> x)
                {
                    Entry.Calls += Count();
                    return x[0];
                }

                static int Count()
                {
                    Entry.Calls += 10;
                    return 1;
                }
            }

            static class Entry
            {
                public static long Calls;
                public static object Objective() => new Subject();
                public static double[] TakeState() => [System.Threading.Interlocked.Exchange(ref Calls, 0)];
            }
            """;
        Assert.Null(Workbench.Check([Program])[0]);
    }

    [Fact]
    public void ShrinkingKeepsTheFaultAndDropsTheRest()
    {
        static Fault[] BlameLoops(IReadOnlyList<string> programs) => [.. programs.Select(text => text.Contains("while") ? new Fault(FaultKind.Crash, "") : null)];
        Code large = Enumerable.Range(0, 100).Select(seed => Programs.At(seed)).First(program => program.Size > 200 && program.ToString().Contains("while"));

        Code small = Shrinker.Shrink(large, new Fault(FaultKind.Crash, ""), BlameLoops, TimeSpan.FromMinutes(1)).Program;

        Assert.Contains("while", small.ToString());
        Assert.InRange(small.Size, 1, 30);
    }

    private static int Setting(string name, int standard) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } text ? int.Parse(text, CultureInfo.InvariantCulture) : standard;
}
