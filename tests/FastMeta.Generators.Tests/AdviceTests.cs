using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace FastMeta.Generators.Tests;

/// <summary>Gets each reason for a refusal, follows its advice, and expects a kernel with the values of the code that was refused.</summary>
public sealed partial class AdviceTests
{
    private static readonly OtherAssembly Lib = new("Lib", """
        public static class Lib
        {
            public interface IWeighed { double Weight { get; } }
            public class Box(double value) { public double Value => value; }
            public class Table { public double Look(double t) => 3 * t; }
            public static double Total(double[] x) => x.Sum();
            public static double Price(double weight) => 2 * weight;
            public static double Price(IWeighed part) => Price(part.Weight);
            public static double Halves(double whole, out double first, out double second) => first = second = whole / 2;
        }
        """);

    private static readonly Dictionary<string, string> Sections = UserProject.Corpus("Advice.txt").Split("\n== ").Skip(1)
        .Select(section => section.Split('\n', 2))
        .ToDictionary(parts => parts[0].Trim(), parts => parts[1]);

    public static TheoryData<string> AllReasons => [.. typeof(Reasons).GetMembers(BindingFlags.Public | BindingFlags.Static).Select(member => member.Name).Except([nameof(Reasons.NoInterceptors)])];

    [Theory]
    [MemberData(nameof(AllReasons))]
    public void FollowingTheAdviceGivesAKernel(string reason)
    {
        UserProject refused = Project(reason, "$1"), mended = Project(reason, "$2");

        Assert.Matches(PatternOf(reason), Assert.Single(Refusals(refused)));
        Assert.Empty(Refusals(mended));
        var (expected, actual) = (Run(refused), Run(mended));
        Assert.True(actual.Vectorized);
        Assert.Equal(expected.Values, actual.Values);
    }

    [Fact]
    public void AProjectWithoutInterceptorsStillBuildsAndIsToldHowToAllowThem()
    {
        const string Source = "static class Entry { public static Result Run(SearchSpace space) => Optimizer.Minimize(x => x[0], space, new Budget { Evaluations = 99 }); }";
        var allowed = UserProject.Compile(Source);
        var plain = allowed.RemoveAllSyntaxTrees().AddSyntaxTrees(allowed.SyntaxTrees.Select(tree => CSharpSyntaxTree.ParseText(tree.GetText())));
        var refused = new UserProject(plain);

        Assert.EndsWith(Reasons.NoInterceptors, Assert.Single(Refusals(refused)));
        Assert.False(Run(refused).Vectorized);
        Assert.True(Run(new UserProject(allowed)).Vectorized);
    }

    private static IEnumerable<string> Refusals(UserProject project) =>
        project.Complaints.Concat(project.Remarks.Where(remark => remark.Id == "FM0005")).Select(each => each.GetMessage(CultureInfo.InvariantCulture));

    private static string PatternOf(string reason)
    {
        const string Hole = "HOLE";
        string text = typeof(Reasons).GetField(reason)?.GetValue(null) as string
            ?? (string)typeof(Reasons).GetMethod(reason).Invoke(null, [.. typeof(Reasons).GetMethod(reason).GetParameters().Select(_ => Hole)]);
        return $"because {Regex.Escape(text).Replace(Hole, ".+")}$";
    }

    private static UserProject Project(string reason, string side)
    {
        string source = Edit().Replace(Sections[reason], side);
        source = source.Contains(" Entry") ? source : $"[Objective] partial class Entry {{ {source} }}";
        return new UserProject(UserProject.Compile(source), Lib);
    }

    private static (bool Vectorized, double[] Values) Run(UserProject project)
    {
        if (project.Assembly.GetType("Entry").GetMethod("Run") is { } run)
        {
            var result = (Result)run.Invoke(null, [Objectives.Space]);
            return (result.Vectorized, [result.Value]);
        }

        IObjective objective = project.Objective("Entry");
        return (objective.IsVectorized(), objective.Evaluate(Objectives.RandomPoints(20)));
    }

    [GeneratedRegex(@"«(.*?)\|(.*?)»")]
    private static partial Regex Edit();
}
