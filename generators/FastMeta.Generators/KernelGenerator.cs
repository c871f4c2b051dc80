using FastMeta.Generators.Finding;
using FastMeta.Generators.Printing;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FastMeta.Generators;

/// <summary>Turns objectives and rules into SIMD kernels: find them, bind them to a tree, and then optimize and print that.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class KernelGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        Register(context, "FastMeta.ObjectiveAttribute", ObjectiveReader.Read, model => model.Host.FileName, ObjectiveWriter.Write);
        Register(
            context,
            "FastMeta.LaneFunctionAttribute",
            RuleReader.ReadLaneFunction,
            model => $"{model.Host.FileName}.{model.UniqueName}",
            model => KernelWriter.WriteLaneFunction(model));
        RegisterFunctions(context);
        foreach (bool sums in new[] { false, true })
        {
            Register(
                context,
                sums ? "FastMeta.SumRuleAttribute" : "FastMeta.UpdateRuleAttribute",
                (target, cancellation) => RuleReader.Read(target, sums, cancellation),
                model => HostReader.FileName($"{model.Host.FileName}.{model.UniqueName}", model.UniqueName + model.Kind),
                RuleWriter.Write);
        }
    }

    /// <summary>A kernel and its interceptor are separate files, since any edit to the caller's file moves the call.</summary>
    private static void RegisterFunctions(IncrementalGeneratorInitializationContext context)
    {
        var calls = Report(
            context, context.SyntaxProvider.CreateSyntaxProvider((node, _) => FunctionReader.MayBeACall(node), FunctionReader.Read));
        context.RegisterSourceOutput(
            calls, (output, call) => output.AddSource($"{call.Objective.Host.FileName}.Call.g.cs", InterceptorWriter.Write(call)));
        context.RegisterSourceOutput(
            calls.Select((call, _) => call.Objective),
            (output, model) => output.AddSource($"{model.Host.FileName}.g.cs", Write(model, ObjectiveWriter.Write, output)));
    }

    /// <summary>Complaints carry positions, so they take their own branch and moving code rewrites no file.</summary>
    private static IncrementalValuesProvider<TModel> Report<TModel>(
        IncrementalGeneratorInitializationContext context, IncrementalValuesProvider<Reading<TModel>> readings)
        where TModel : class
    {
        var complaints = readings.SelectMany((reading, _) =>
            reading.Complaint is { } complaint ? [complaint] : reading.Remarks.AsEnumerable());
        context.RegisterSourceOutput(complaints, (output, complaint) => output.ReportDiagnostic(complaint.ToDiagnostic()));
        return readings.Where(reading => reading.Model is not null).Select((reading, _) => reading.Model!).WithTrackingName("Models");
    }

    private static void Register<TModel>(
        IncrementalGeneratorInitializationContext context,
        string attribute,
        Func<GeneratorAttributeSyntaxContext, CancellationToken, Reading<TModel>> read,
        Func<TModel, string> fileName,
        Func<TModel, string> write)
        where TModel : class, ITarget<TModel>
    {
        var readings = context.SyntaxProvider.ForAttributeWithMetadataName(
            attribute,
            (node, _) => node is TypeDeclarationSyntax or MethodDeclarationSyntax or LocalFunctionStatementSyntax,
            (target, cancellation) =>
                HostReader.CheckLanguage(target.TargetNode) is { } tooOld ? new(null, tooOld) : read(target, cancellation));
        context.RegisterSourceOutput(
            Report(context, readings), (output, model) => output.AddSource($"{fileName(model)}.g.cs", Write(model, write, output)));
    }

    /// <summary>A fault in a later pass must not cost the user the scalar members, nor any other file.</summary>
    private static string Write<TModel>(TModel model, Func<TModel, string> write, SourceProductionContext output)
        where TModel : class, ITarget<TModel>
    {
        try
        {
            return write(model);
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            string subject = model.Host.FileName.Split('.')[0];
            output.ReportDiagnostic(Complaint.At(Location.None, Diagnostics.NotLifted, subject, Diagnostics.Failure(fault)).ToDiagnostic());
            return write(model.WithoutKernel());
        }
    }
}
