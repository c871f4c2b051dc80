using FastMeta.Generators.Transforms;
using FastMeta.Generators.Tree;

namespace FastMeta.Generators.Tests.Passes;

/// <summary>That each pass does its work, and holds back where it must. The random programs show that none changes a result.</summary>
public sealed class TransformTests
{
    [Fact]
    public void TidyingLeavesOneOperationToALine()
    {
        var tidied = Trees.Tidied("double a = x[0], unused = a * 9; int two = 1 + 1; return Math.Exp(a) / two + Math.Exp(x[0]);");

        Assert.Equal(
            """
            a = Load(x, 0)
            t = Exp(a)
            t'1 = Multiply(t, 0.5)
            t'2 = Add(t'1, t)
            Return(t'2)
            """.ReplaceLineEndings("\n"),
            TreeText.Of(tidied));
    }

    [Theory]
    [InlineData("return x[3] + x[1] + x[2];", 1)]
    [InlineData("return x[1] + x[3];", 2)]
    [InlineData("return (n > 0 ? x[3] : 0) + x[1];", 2)]
    public void SimplifyChecksBoundsOnce(string body, int checks) =>
        Assert.Equal(checks, Simplify.Run(Trees.Bound(body)).Body.Ops().Count(op => op is { Code: OpCode.Load, MayThrow: true }));

    [Fact]
    public void PruneKeepsAnUnusedReadThatMayThrow() => Assert.Equal(1, Prune.Run(Trees.Bound("double unused = data[5] * 2; return 0;")).Count(OpCode.Element));

    [Fact]
    public void RemoveExitsTurnsEarlyReturnsIntoBranches()
    {
        var simple = Simplify.Run(Trees.Bound("if (x[0] > 0) return 1; if (x[1] > 0) return 2; return 3;"));

        Assert.Equal((2, 0), (simple.Count<Exit>(), RemoveExits.Run(simple).Count<Exit>()));
    }

    [Theory]
    [InlineData("return x[0] > 0 ? x[0] * 2 : 1;", 0)]
    [InlineData("return x[0] > 0 ? data[0] : 1;", 1)]
    [InlineData("return x[0] > 0 ? Math.Exp(x[0]) : 1;", 1)]
    public void SpeculateFlattensOnlyCheapArmsThatCannotThrow(string body, int branches) => Assert.Equal(branches, Speculate.Run(Trees.Tidied(body)).Count<If>());

    [Theory]
    [InlineData("s += Math.Exp(x[0]) * i;", 0)]
    [InlineData("if (i > 5) s += Math.Exp(x[7]);", 1)] // The loop may never read x[7].
    [InlineData("s += Math.Exp(x[i]);", 1)]
    public void HoistMovesWhatTheFirstRoundWouldComputeAnyway(string round, int left) =>
        Assert.Equal(left, Hoist.Run(Trees.Tidied($"double s = 0; for (int i = 0; i < n; i++) {{ {round} }} return s;")).CountInLoops(OpCode.Function));

    [Theory]
    [InlineData("3", 0)]
    [InlineData("300", 1)]
    [InlineData("n", 1)]
    public void UnrollWritesOutShortLoops(string rounds, int loops) =>
        Assert.Equal(loops, Unroll.Run(Trees.Tidied($"double s = 0; for (int i = 0; i < {rounds}; i++) s += x[i]; return s;")).Count<Loop>());

    [Theory]
    [InlineData("a = [a[1], a[0] + 1];", 0)]
    [InlineData("a[i & 1] += 1;", 1)]
    [InlineData("var old = a; a = [a[1], a[0]]; old[0] = 5;", 2)] // A copy would miss the write through the other name.
    public void SplitArraysNeedsConstantIndicesAndNoWriteThroughAnAlias(string round, int arrays) =>
        Assert.Equal(arrays, SplitArrays.Run(Trees.Tidied($"double[] a = [x[0], x[1]]; for (int i = 0; i < n; i++) {{ {round} }} return a[0];")).Count(OpCode.Allocate));

    [Theory]
    [InlineData("", 0)]
    [InlineData("table[n] = 2;", 1)]
    public void ConstantTablesLeaveScratchSpace(string change, int arrays) =>
        Assert.Equal(arrays, ConstantTables.Run(Trees.Tidied($"double[] table = [3, 1, 4]; {change} return table[(int)x[0]];")).Count(OpCode.Allocate));

    [Fact]
    public void PairSinesMakesOneCallOfTwo() => Assert.Equal(2, PairSines.Run(Trees.Tidied("return Math.Sin(x[0]) * Math.Cos(x[0]) + Math.Cos(x[1]);")).Count(OpCode.Function));

    [Fact]
    public void ASearchReadsItsTableByAUniformIndex()
    {
        var masked = Trees.Masked("int i = 0; while (x[0] > data[i]) i++; return i;");

        Assert.False(masked.Body.Ops().Single(op => op.Code == OpCode.Element).Type.InLanes);
    }

    [Fact]
    public void OnlyWhatIdleLanesStillNeedIsBlended()
    {
        var masked = Trees.Masked("double term = x[0], sum = 0; for (int i = 0; i < n; i++) { term *= x[1]; if (term < 1e-9) break; sum += term; } return sum;");

        Assert.Equal(1, masked.CountInLoops(OpCode.Select));
    }

    [Fact]
    public void APrologueTakesOverCostlyUniformWork()
    {
        var (prologue, kernel) = PrepareBatch.Run(Trees.Masked("double s = 0; foreach (double t in data) s += x[0] * Math.Sin(t); return s;")).Value;

        Assert.Equal((1, 0), (Pipeline.Clean(prologue).Count(OpCode.Function), Pipeline.Clean(kernel).Count(OpCode.Function)));
    }

    [Fact]
    public void APrologueNeverRunsALoopThatTheCandidateEnds() =>
        Assert.Null(PrepareBatch.Run(Trees.Masked("double s = 0; for (int k = 1; s < x[0]; k++) s += x[1] * Math.Log(k); return s;")));
}
