using Microsoft.CodeAnalysis.CSharp;

namespace FastMeta.Generators.Tests;

/// <summary>A library that was compiled with an earlier generator runs on today's runtime.</summary>
public sealed class ReleasedKernelTests
{
    [Fact]
    public void AKernelOfTheFirstReleaseStillEqualsItsSource()
    {
        string source = UserProject.Corpus("Released/Source.cs").Replace("[Objective]", "", StringComparison.Ordinal);
        var kernel = CSharpSyntaxTree.ParseText(UserProject.Corpus("Released/Kernel.cs"), UserProject.Parsing);
        IObjective released = new UserProject(UserProject.Compile(source).AddSyntaxTrees(kernel)).Objective("Released");

        released.RunLanes(Objectives.RandomPoints(8));

        Assert.True(released.IsVectorized());
        Assert.Equal(0, released.Verify().Error);
    }
}
