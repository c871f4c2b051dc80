using FastMeta.Generators.Model;

namespace FastMeta.Generators.Catalogue;

/// <summary>An <c>[Algorithm]</c> struct; or an <c>[AlgorithmState]</c> struct, which has fields but no names.</summary>
/// <param name="Type">The full name.</param>
/// <param name="Reach">Whether a catalogue can name the type: public, internal, or private if it cannot.</param>
internal sealed record AlgorithmModel(
    HostType Host, string Type, Accessibility Reach, string Summary,
    EquatableArray<NameModel> Names, EquatableArray<SettingModel> Settings, EquatableArray<FieldModel> Fields);

/// <summary>One <c>[Algorithm]</c> attribute.</summary>
/// <param name="When">The setting that selects this id, if there are several.</param>
/// <param name="Is">Its value, as C#.</param>
internal sealed record NameModel(string Id, string Name, string Citation, int Revision, string? When, string? Is);

/// <summary>A <c>[Setting]</c> property.</summary>
/// <param name="Setter">"init" or "set".</param>
/// <param name="Default">The default, as C#.</param>
/// <param name="Info">The arguments of its <c>SettingInfo</c>, as C#.</param>
/// <param name="Comment">The summary as XML, for a setting from an interface, which has no declaration of its own to carry one.</param>
internal sealed record SettingModel(
    string Name, string Modifiers, string Type, bool IsBool, string Setter, string Default, string Info, string? Comment);

/// <summary>A field to carry into checkpoints.</summary>
/// <param name="IsHidden">Whether the compiler made it, for a property or a constructor's parameter, so that C# cannot name it.</param>
internal sealed record FieldModel(string Name, string Type, bool IsHidden);

/// <summary>An <c>[AlgorithmCatalogue]</c> class.</summary>
internal sealed record CatalogueModel(HostType Host, Accessibility Reach);
