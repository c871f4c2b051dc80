using System.Text.RegularExpressions;
using FastMeta.Generators.Finding;
using FastMeta.Generators.Model;
using Microsoft.CodeAnalysis.CSharp;

namespace FastMeta.Generators.Catalogue;

/// <summary>Reads the marked types into models.</summary>
internal static class AlgorithmReader
{
    public static readonly DiagnosticDescriptor BadAlgorithm = new(
        "FM0101",
        "The algorithm has the wrong shape",
        "The algorithm '{0}' {1}",
        "FastMeta",
        DiagnosticSeverity.Error,
        true,
        helpLinkUri: Diagnostics.Help);

    public static Reading<AlgorithmModel> Read(INamedTypeSymbol type)
    {
        NameModel[] names = [.. type.GetAttributes()
            .Where(mark => mark.AttributeClass?.Path() == "FastMeta.AlgorithmAttribute")
            .Select(mark => ReadName(type, mark))];
        IPropertySymbol[] settings = [.. SettingReader.Of(type)];
        if ((HostReader.CheckPartial(type) ?? Check(type, names, settings)) is { } complaint)
        {
            return new(null, complaint);
        }

        var fields = type.GetMembers().OfType<IFieldSymbol>()
            .Where(field => !field.IsStatic)
            .Select(field => new FieldModel(field.Name, field.Type.FullName(), field.IsImplicitlyDeclared));
        return new(
            new AlgorithmModel(
                Host(type),
                type.FullName(),
                Reach(type),
                Summary(type),
                new(names),
                new(settings.Select(SettingReader.Read)),
                new(fields)),
            null);
    }

    public static Reading<CatalogueModel> ReadCatalogue(INamedTypeSymbol type) =>
        HostReader.CheckPartial(type) is { } complaint
            ? new(null, complaint)
            : new(new CatalogueModel(HostReader.Read(type), Reach(type)), null);

    /// <summary>The plain text of a symbol's summary. It is read from the source, which has it even when no XML file is made.</summary>
    public static string Summary(ISymbol symbol)
    {
        string comments = string.Concat(symbol.DeclaringSyntaxReferences.Select(part =>
            part.GetSyntax().GetLeadingTrivia().ToFullString()));
        string text = Regex.Match(comments.Replace("///", " "), "<summary>(.*?)</summary>", RegexOptions.Singleline).Groups[1].Value;
        text = Regex.Replace(text, """<\w+ \w+="([^"]*)"\s*/>|<[^>]*>""", "$1");
        return System.Net.WebUtility.HtmlDecode(Regex.Replace(text, @"\s+", " ").Trim());
    }

    public static string Quote(string? text) => text is null ? "null" : SymbolDisplay.FormatLiteral(text, quote: true);

    public static object? Named(this AttributeData mark, string name) =>
        mark.NamedArguments.FirstOrDefault(argument => argument.Key == name).Value.Single();

    /// <summary>The value, or null for an array, whose <c>Value</c> throws.</summary>
    public static object? Single(this TypedConstant constant) => constant.Kind == TypedConstantKind.Array ? null : constant.Value;

    private static Complaint? Check(INamedTypeSymbol type, NameModel[] names, IPropertySymbol[] settings)
    {
        if (settings.FirstOrDefault(setting => SettingReader.Fault(setting) is not null) is { } bad)
        {
            ISymbol blamed = bad.Locations[0].IsInSource ? bad : type;
            return Complaint.At(
                blamed.Locations[0], BadAlgorithm, type.Name, $"has a setting '{bad.Name}' that {SettingReader.Fault(bad)}");
        }

        string? fault = names switch
        {
            _ when type.TypeKind != TypeKind.Struct => "must be a struct",
            { Length: 0 } => settings.Length > 0 ? "has settings, so it needs [Algorithm]" : null,
            _ when !type.AllInterfaces.Any(known => known.Path() == "FastMeta.IAlgorithm") => "must implement IAlgorithm",
            _ when names.Any(name => name.Id.Length == 0) => "needs an id",
            _ when names.Any(name => name.Revision < 1) => "needs a Revision of at least 1",
            _ when names.Any(name => (names.Length > 1 || name.When is not null) && name.Is is null) =>
                "needs When and Is to name a setting and its value for each id",
            _ => null,
        };
        return fault is null ? null : Complaint.At(type.Locations[0], BadAlgorithm, type.Name, fault);
    }

    private static NameModel ReadName(INamedTypeSymbol type, AttributeData mark)
    {
        string Text(int place) => mark.ConstructorArguments.Length > place ? mark.ConstructorArguments[place].Single() as string ?? "" : "";
        string? when = mark.Named("When") as string;
        IPropertySymbol? setting = SettingReader.Of(type).FirstOrDefault(property => property.Name == when);
        string? value = setting is null ? null : SettingReader.Constant(setting.Type, mark.Named("Is"));
        return new NameModel(Text(0), Text(1), Text(2), mark.Named("Revision") as int? ?? 1, when, value);
    }

    /// <summary>The settings' fields go in a second part of the struct, which the compiler accepts only if their order is free.</summary>
    private static HostType Host(INamedTypeSymbol type)
    {
        const string Layout = "System.Runtime.InteropServices.StructLayoutAttribute";
        HostType host = HostReader.Read(type);
        string mark = type.Attribute(Layout) is null ? $"[global::{Layout}(global::System.Runtime.InteropServices.LayoutKind.Auto)] " : "";
        return host with
        {
            Declarations = new(host.Declarations.Select((text, depth) => depth == host.Declarations.Count - 1
            ? mark + text
            : text))
        };
    }

    private static Accessibility Reach(INamedTypeSymbol? type) => type switch
    {
        null => Accessibility.Public,
        { Arity: > 0 } or { DeclaredAccessibility: not (Accessibility.Public or Accessibility.Internal) } => Accessibility.Private,
        _ => (Accessibility)Math.Min((int)type.DeclaredAccessibility, (int)Reach(type.ContainingType)),
    };
}
