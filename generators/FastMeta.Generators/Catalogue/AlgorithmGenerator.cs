using FastMeta.Generators.Model;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FastMeta.Generators.Catalogue;

/// <summary>Implements algorithms' settings and checkpoints, and collects each assembly's catalogue.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class AlgorithmGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var algorithms = Find(context, "FastMeta.AlgorithmAttribute", AlgorithmReader.Read);
        var states = Find(context, "FastMeta.AlgorithmStateAttribute", AlgorithmReader.Read).Where(state => state.Names.Count == 0);
        foreach (var models in new[] { algorithms, states })
        {
            context.RegisterSourceOutput(
                models, (output, model) => output.AddSource($"{model.Host.FileName}.Algorithm.g.cs", AlgorithmWriter.Write(model)));
        }

        foreach (string attribute in new[] { "FastMeta.AlgorithmAttribute", "FastMeta.AlgorithmStateAttribute" })
        {
            var complaints = context.SyntaxProvider.ForAttributeWithMetadataName(
                attribute,
                (node, _) => node is TypeDeclarationSyntax,
                (target, _) => new EquatableArray<Complaint>(IsFirstMarkedPart(target)
                    ? FieldCheck.Complaints((INamedTypeSymbol)target.TargetSymbol)
                    : []));
            context.RegisterSourceOutput(
                complaints.SelectMany((found, _) => found), (output, complaint) => output.ReportDiagnostic(complaint.ToDiagnostic()));
        }

        var all = algorithms.Collect().Select((models, _) => new EquatableArray<AlgorithmModel>(models));
        context.RegisterSourceOutput(
            Find(context, "FastMeta.AlgorithmCatalogueAttribute", AlgorithmReader.ReadCatalogue).Combine(all),
            (output, pair) =>
                output.AddSource($"{pair.Left.Host.FileName}.Catalogue.g.cs", AlgorithmWriter.WriteCatalogue(pair.Left, pair.Right)));
    }

    private static IncrementalValuesProvider<TModel> Find<TModel>(
        IncrementalGeneratorInitializationContext context, string attribute, Func<INamedTypeSymbol, Reading<TModel>> read)
        where TModel : class
    {
        var readings = context.SyntaxProvider.ForAttributeWithMetadataName(
            attribute,
            (node, _) => node is TypeDeclarationSyntax,
            (target, _) => IsFirstMarkedPart(target) ? read((INamedTypeSymbol)target.TargetSymbol) : new Reading<TModel>(null, null));
        context.RegisterSourceOutput(
            readings.Select((reading, _) => reading.Complaint).Where(complaint => complaint is not null),
            (output, complaint) => output.ReportDiagnostic(complaint!.ToDiagnostic()));
        return readings.Where(reading => reading.Model is not null).Select((reading, _) => reading.Model!);
    }

    /// <summary>A type whose attributes are spread over several parts is found once for each.</summary>
    private static bool IsFirstMarkedPart(GeneratorAttributeSyntaxContext target) => target.Attributes.Contains(
        target.TargetSymbol.GetAttributes()
            .First(mark => SymbolEqualityComparer.Default.Equals(mark.AttributeClass, target.Attributes[0].AttributeClass)));
}
