using FastMeta.Generators.Finding;
using FastMeta.Generators.Printing;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FastMeta.Generators;

/// <summary>Turns objectives and rules into SIMD kernels: find them, lift them to the lane model, write C#.</summary>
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

    private static void Register<TModel>(
        IncrementalGeneratorInitializationContext context,
        string attribute,
        Func<GeneratorAttributeSyntaxContext, CancellationToken, Reading<TModel>> read,
        Func<TModel, string> fileName,
        Func<TModel, string> write)
        where TModel : class, ITarget<TModel>
    {
        var readings = context.SyntaxProvider.ForAttributeWithMetadataName(
            attribute, (node, _) => node is TypeDeclarationSyntax or MethodDeclarationSyntax or LocalFunctionStatementSyntax, read);

        // Complaints carry positions, so they take their own branch and moving code rewrites no file.
        var complaints = readings.Select((reading, _) => reading.Complaint).Where(complaint => complaint is not null);
        context.RegisterSourceOutput(complaints, (output, complaint) => output.ReportDiagnostic(complaint!.ToDiagnostic()));

        var models = readings.Select((reading, _) => reading.Model).Where(model => model is not null).WithTrackingName("Models");
        context.RegisterSourceOutput(models, (output, model) => output.AddSource($"{fileName(model!)}.g.cs", Write(model!, write, output)));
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
            output.ReportDiagnostic(Complaint.At(Location.None, Diagnostics.NotLifted, model.Host.FileName.Split('.')[0], Diagnostics.Failure(fault)).ToDiagnostic());
            return write(model.WithoutKernel());
        }
    }
}
