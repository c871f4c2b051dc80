using System.Collections.Concurrent;
using System.Text.RegularExpressions;

namespace FastMeta.Generators.Tests;

/// <summary>Holds each objective of the corpus against its scalar source.</summary>
public sealed partial class LiftingTests
{
    private static readonly ConcurrentDictionary<string, UserProject> Projects = [];

    public static TheoryData<string, string> Cases(string folder)
    {
        var cases = new TheoryData<string, string>();
        foreach (string file in Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "Corpus", folder)).Select(path => $"{folder}/{Path.GetFileName(path)}"))
        {
            foreach (Match objective in ObjectiveName().Matches(UserProject.Corpus(file)))
            {
                cases.Add(file, objective.Groups[1].Value);
            }
        }

        return cases;
    }

    /// <summary>A name with "Near" calls elementary functions, and one with "Allocating" a library that allocates.</summary>
    [Theory]
    [MemberData(nameof(Cases), "Lifted")]
    public void KernelEqualsItsSource(string file, string name)
    {
        UserProject project = Project(file);
        Assert.All(project.Complaints, complaint => Assert.False(Concerns(complaint, name), $"{complaint}"));
        IObjective objective = project.Objective(name);
        Assert.True(objective.IsVectorized());
        Verification worst = objective.Verify();
        Assert.True(worst.Error <= (name.Contains("Near") ? 1e-12 : 0), worst.ToString());
        objective.RunLanes(Objectives.RandomPoints(8));
        Assert.Equal(name.Contains("Allocating"), objective.BytesAllocated(Objectives.RandomPoints(16)) > 0);
    }

    /// <summary>The corpus marks what the warning must point at.</summary>
    [Theory]
    [MemberData(nameof(Cases), "Scalar")]
    public void WhatIsNotLiftedGetsOneWarningAndStillWorks(string file, string name)
    {
        UserProject project = Project(file);
        var warning = Assert.Single(project.Complaints, complaint => Concerns(complaint, name));
        Assert.Equal(("FM0001", Microsoft.CodeAnalysis.DiagnosticSeverity.Warning), (warning.Id, warning.Severity));
        string source = UserProject.Corpus(file), message = warning.GetMessage(System.Globalization.CultureInfo.InvariantCulture);
        Assert.True(source[..warning.Location.SourceSpan.Start].EndsWith("/*here*/", StringComparison.Ordinal), $"{warning}");
        Assert.DoesNotContain("generator failed", message);

        double[] points = Objectives.RandomPoints(11);
        IObjective inOrder = project.Objective(name);
        Assert.False(inOrder.IsVectorized());
        Assert.Equal(points.Chunk(6).Select(x => inOrder.EvaluateOne(x, [], [])).ToArray(), project.Objective(name).Evaluate(points));
    }

    [Theory]
    [MemberData(nameof(Cases), "Throwing")]
    public void TheScalarExceptionIsThrownOnlyByACandidateThatReachesIt(string file, string name)
    {
        IObjective objective = Project(file).Objective(name);
        Assert.True(objective.IsVectorized());
        double[][] points = [.. Objectives.RandomPoints(60).Chunk(6)];
        Exception Fault(double[] x) => Record.Exception(() => objective.EvaluateOne(x, [], []));
        objective.RunLanes([.. points.Where(x => Fault(x) is null).Take(8).SelectMany(x => x)]);

        Exception expected = points.Select(Fault).First(fault => fault is not null);
        Exception actual = Record.Exception(() => objective.Evaluate([.. points.SelectMany(x => x)]));
        Assert.Equal((expected.GetType(), expected.Message), (actual?.GetType(), actual?.Message));
        Assert.Equal(0, objective.Verify().Error);
    }

    private static bool Concerns(Microsoft.CodeAnalysis.Diagnostic complaint, string name) => complaint.ToString().Contains($"'{name}' will", StringComparison.Ordinal);

    private static UserProject Project(string file) => Projects.GetOrAdd(file, _ => new UserProject(UserProject.Corpus(file)));

    [GeneratedRegex(@"\[Objective\]\s+[\w ]*(?:struct|class|record) (\w+)")]
    private static partial Regex ObjectiveName();
}
