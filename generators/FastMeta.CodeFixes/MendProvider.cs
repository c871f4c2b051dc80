using System.Collections.Immutable;
using System.Composition;
using FastMeta.Generators;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Editing;
using Microsoft.CodeAnalysis.Simplification;

namespace FastMeta.CodeFixes;

/// <summary>Offers the edit that a diagnostic of the generator names, at the declaration that it names.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class MendProvider : CodeFixProvider
{
    public override ImmutableArray<string> FixableDiagnosticIds => ["FM0001", "FM0002", "FM0005"];

    /// <summary>A promise must be weighed for each field, so there is no fix for all at once.</summary>
    public override FixAllProvider? GetFixAllProvider() => null;

    public override Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        foreach (var diagnostic in context.Diagnostics)
        {
            diagnostic.Properties.TryGetValue(nameof(Mend), out string? name);
            var document = diagnostic.AdditionalLocations.Count == 1
                ? Holding(diagnostic.AdditionalLocations[0], context.Document.Project)
                : null;
            if (Enum.TryParse(name, out Mend mend) && document is not null)
            {
                context.RegisterCodeFix(
                    CodeAction.Create(
                        TitleOf(mend), cancellation => ApplyAsync(mend, document, diagnostic.AdditionalLocations[0], cancellation), name),
                    diagnostic);
            }
        }

        return Task.CompletedTask;
    }

    private static Document? Holding(Location place, Project project) =>
        project.Documents.FirstOrDefault(document => document.FilePath == place.GetLineSpan().Path);

    private static string TitleOf(Mend mend) => mend switch
    {
        Mend.MakePartial => "Make the type partial",
        Mend.MakeInternal => "Make the declaration internal",
        _ => "Promise that each evaluation writes it before it reads it",
    };

    private static async Task<Solution> ApplyAsync(Mend mend, Document document, Location place, CancellationToken cancellation)
    {
        var editor = await DocumentEditor.CreateAsync(document, cancellation).ConfigureAwait(false);
        var syntax = editor.Generator;
        var declaration = editor.OriginalRoot.FindToken(place.SourceSpan.Start).Parent!.AncestorsAndSelf()
            .First(node => node is MemberDeclarationSyntax or ParameterSyntax);
        switch (mend)
        {
            case Mend.MakePartial:
                editor.SetModifiers(declaration, syntax.GetModifiers(declaration).WithPartial(true).WithIsFile(false));
                break;
            case Mend.MakeInternal:
                editor.SetAccessibility(declaration, Accessibility.Internal);
                break;
            default:
                var name = syntax.DottedName("FastMeta.Overwritten").WithAdditionalAnnotations(Simplifier.Annotation);
                editor.AddAttribute(declaration, syntax.Attribute(name));
                break;
        }

        return editor.GetChangedDocument().Project.Solution;
    }
}
