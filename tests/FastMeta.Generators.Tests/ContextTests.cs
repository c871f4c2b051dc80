using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace FastMeta.Generators.Tests;

/// <summary>Wherever a delegate is written, the program builds as it did without the generator, and finds the same.</summary>
public sealed partial class ContextTests
{
    private static readonly Lazy<UserProject>[] Builds = [Build(OptimizationLevel.Release), Build(OptimizationLevel.Debug)];

    public static TheoryData<string> Names => [.. Name().Matches(UserProject.Corpus("Contexts.cs").Split("interface ICost")[0]).Select(match => match.Groups[1].Value)];

    [Theory]
    [MemberData(nameof(Names))]
    public void TheSearchFindsTheLeastValue(string name)
    {
        foreach (UserProject project in Builds.Select(build => build.Value))
        {
            var result = (Result)project.Assembly.GetType("Contexts").GetMethod(name).Invoke(null, null);

            Assert.Empty(project.Complaints);
            Assert.Equal(7, result.Value);
            Assert.True(result.Vectorized || !name.EndsWith("Lifted", StringComparison.Ordinal));
        }
    }

    [Fact]
    public void NoContextMakesTheGeneratorFail() => Assert.All(Builds[0].Value.Remarks, remark => Assert.DoesNotContain("generator failed", $"{remark}"));

    private static Lazy<UserProject> Build(OptimizationLevel level) => new(() =>
    {
        var compilation = UserProject.Compile(UserProject.Corpus("Contexts.cs"));
        return new UserProject(compilation.WithOptions(compilation.Options.WithOutputKind(OutputKind.ConsoleApplication).WithOptimizationLevel(level)));
    });

    [GeneratedRegex(@"public static Result (\w+)\(\)")]
    private static partial Regex Name();
}
