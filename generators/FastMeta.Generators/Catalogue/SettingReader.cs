using System.Globalization;
using FastMeta.Generators.Finding;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FastMeta.Generators.Catalogue;

/// <summary>Reads <c>[Setting]</c> properties. At run time every setting's value is a number: a bool's 0 or 1, an enum's own.</summary>
internal static class SettingReader
{
    public static AttributeData? Mark(IPropertySymbol property) => property.Attribute("FastMeta.SettingAttribute");

    /// <summary>The settings of a type's interfaces, the most basic first, and then its own. An own property overrides one of the same name.</summary>
    public static IEnumerable<IPropertySymbol> Of(INamedTypeSymbol type) => type.AllInterfaces.Reverse()
        .SelectMany(shared => shared.GetMembers()).Where(member => type.GetMembers(member.Name).IsEmpty)
        .Concat(type.GetMembers())
        .OfType<IPropertySymbol>().Where(property => Mark(property) is not null);

    public static string? Fault(IPropertySymbol property) => property switch
    {
        not { IsStatic: false, GetMethod: not null, SetMethod: null } when IsShared(property) =>
            "must be an instance property with only get, since it stands in an interface",
        { IsPartialDefinition: false } or { IsStatic: true } or { GetMethod: null } or { SetMethod: null } when !IsShared(property) =>
            "must be a partial instance property with get and init",
        { Type: not ({ TypeKind: TypeKind.Enum } or { SpecialType: SpecialType.System_Int32 or SpecialType.System_Double or SpecialType.System_Boolean }) } =>
            "must be an int, a double, a bool or an enum",
        _ when Constant(property.Type, Default(property)) is null => "needs a default of its own type",
        _ => null,
    };

    public static SettingModel Read(IPropertySymbol property)
    {
        AttributeData mark = Mark(property)!;
        ITypeSymbol type = property.Type;
        bool isBool = type.SpecialType == SpecialType.System_Boolean;
        IEnumerable<string> choices = isBool ? ["(\"False\", 0)", "(\"True\", 1)"]
            : type.TypeKind == TypeKind.Enum ? type.GetMembers().OfType<IFieldSymbol>().Where(member => member.HasConstantValue)
                .Select(member => $"({AlgorithmReader.Quote(member.Name)}, {Number(member.ConstantValue)})")
            : [];
        string[] info =
        [
            AlgorithmReader.Quote(property.Name),
            AlgorithmReader.Quote(AlgorithmReader.Summary(property)),
            Number(Default(property)),
            AlgorithmReader.Quote(mark.Named("Automatic") as string),
            type.IsDouble() ? "false" : "true",
            Limit(mark.Named("Min"), mark.Named("Above"), double.NegativeInfinity),
            Limit(mark.Named("Max"), mark.Named("Below"), double.PositiveInfinity),
            $"[{string.Join(", ", choices)}]",
        ];
        return new SettingModel(
            property.Name, IsShared(property) ? "public" : Modifiers(property), type.FullName(), isBool,
            property.SetMethod is { IsInitOnly: false } ? "set" : "init", Constant(type, Default(property))!, string.Join(", ", info),
            IsShared(property) ? System.Security.SecurityElement.Escape(AlgorithmReader.Summary(property)) : null);
    }

    /// <summary>An attribute's argument as a C# constant of the setting's type, or null if it is not one.</summary>
    public static string? Constant(ITypeSymbol type, object? value) => (type.SpecialType, value) switch
    {
        (SpecialType.System_Boolean, bool flag) => flag ? "true" : "false",
        (SpecialType.System_Double, double or int) or (SpecialType.System_Int32, int) => $"({type.FullName()})({Number(value)})",
        (_, int or long or short or byte) when type.TypeKind == TypeKind.Enum => $"({type.FullName()})({Number(value)})",
        _ => null,
    };

    private static bool IsShared(IPropertySymbol property) => property.ContainingType.TypeKind == TypeKind.Interface;

    private static string Modifiers(IPropertySymbol property) =>
        string.Join(
            " ",
            ((BasePropertyDeclarationSyntax)property.DeclaringSyntaxReferences[0].GetSyntax()).Modifiers.Select(modifier => modifier.Text));

    private static object? Default(IPropertySymbol property) => Mark(property)!.ConstructorArguments.FirstOrDefault().Single();

    private static string Limit(object? included, object? excluded, double none) =>
        $"({Number(included ?? excluded ?? none)}, {(included is null ? "false" : "true")})";

    private static string Number(object? value) => Convert.ToDouble(value, CultureInfo.InvariantCulture) switch
    {
        double.NaN => "double.NaN",
        double.PositiveInfinity => "double.PositiveInfinity",
        double.NegativeInfinity => "double.NegativeInfinity",
        var number => number.ToString("G17", CultureInfo.InvariantCulture) + "d",
    };
}
