using FastMeta.Generators.Finding;
using FastMeta.Generators.Printing;
using static FastMeta.Generators.Catalogue.AlgorithmReader;

namespace FastMeta.Generators.Catalogue;

/// <summary>Writes the generated half of an algorithm, and catalogues.</summary>
internal static class AlgorithmWriter
{
    private const string Generated = "global::FastMeta.IGeneratedAlgorithm";
    private const string Services = "global::System.Runtime.CompilerServices";

    public static string Write(AlgorithmModel model)
    {
        var code = new CodeWriter(model.Host, "global::FastMeta.IAlgorithmState");
        if (model.Names.Count > 0)
        {
            WriteProperties(code, model);
            code.Line("/// <summary>Wraps the algorithm, after checking its settings.</summary>");
            code.Line($"public static implicit operator global::FastMeta.AnyAlgorithm({model.Type} algorithm) => global::FastMeta.AnyAlgorithm.From(algorithm);");
            code.Line();
            WriteInfo(code, model);
            WriteAccessByIndex(code, model);
        }

        WriteTransfer(code, model);
        return code.Finish();
    }

    public static string WriteCatalogue(CatalogueModel catalogue, IEnumerable<AlgorithmModel> algorithms)
    {
        Accessibility least = catalogue.Reach == Accessibility.Public ? Accessibility.Public : Accessibility.Internal;
        var entries = algorithms.Where(algorithm => algorithm.Reach >= least)
            .SelectMany(algorithm => algorithm.Names, (algorithm, name) => (algorithm.Type, Name: name))
            .OrderBy(entry => entry.Name.Id, StringComparer.Ordinal);

        var code = new CodeWriter(catalogue.Host);
        code.Line("/// <summary>The algorithms of this assembly, in order of id.</summary>");
        code.Line("public static global::FastMeta.AlgorithmCatalogue Catalogue { get; } = new(");
        code.Line("[");
        foreach ((string type, NameModel name) in entries)
        {
            string preset = name.When is null ? "" : $" {{ {SymbolText.Escape(name.When)} = {name.Is} }}";
            code.Line($"    global::FastMeta.AnyAlgorithm.From(new {type}(){preset}),");
        }

        code.Line("]);");
        return code.Finish();
    }

    private static string Backing(string setting) => $"__setting{setting}";

    private static void WriteProperties(CodeWriter code, AlgorithmModel model)
    {
        foreach (SettingModel setting in model.Settings)
        {
            code.Line($"private readonly {setting.Type}? {Backing(setting.Name)};");
            if (setting.Comment is not null)
            {
                code.Line($"/// <summary>{setting.Comment}</summary>");
            }

            code.Open($"{setting.Modifiers} {setting.Type} {SymbolText.Escape(setting.Name)}");
            code.Line($"[{Services}.MethodImpl({Services}.MethodImplOptions.AggressiveInlining)]");
            code.Line($"get => {Backing(setting.Name)} ?? {setting.Default};");
            code.Line($"{setting.Setter} => {Services}.Unsafe.AsRef(in {Backing(setting.Name)}) = value;");
            code.Close();
            code.Line();
        }
    }

    private static void WriteInfo(CodeWriter code, AlgorithmModel model)
    {
        // A class of its own, so that the algorithm's methods never test for a static constructor.
        code.Open("private static class __Description");
        code.Line("private static readonly global::FastMeta.SettingInfo[] Settings =");
        code.Line("[");
        foreach (SettingModel setting in model.Settings)
        {
            code.Line($"    new({setting.Info}),");
        }

        code.Line("];");
        string choice = "";
        for (int i = 0; i < model.Names.Count; i++)
        {
            NameModel name = model.Names[i];
            string arguments = $"{Quote(name.Id)}, {Quote(name.Name)}, {Quote(name.Citation)}, {Quote(model.Summary)}, Settings";
            code.Line($"public static readonly global::FastMeta.AlgorithmInfo Info{i} = new({arguments}) {{ Revision = {name.Revision} }};");
            choice += i == 0 ? "" : $"{SymbolText.Escape(name.When!)} == {name.Is} ? __Description.Info{i} : ";
        }

        code.Close();
        code.Line();
        code.Line($"global::FastMeta.AlgorithmInfo {Generated}.Info => {choice}__Description.Info0;");
        code.Line();
    }

    private static void WriteAccessByIndex(CodeWriter code, AlgorithmModel model)
    {
        code.Open($"double? {Generated}.GetSetting(int __index)");
        for (int i = 0; i < model.Settings.Count; i++)
        {
            string field = Backing(model.Settings[i].Name);
            string number = model.Settings[i].IsBool ? $"{field} switch {{ true => 1, false => 0, null => null }}" : $"(double?){field}";
            code.Line($"if (__index == {i}) return {number};");
        }

        code.Line("return null;");
        code.Close();
        code.Line();
        code.Open($"void {Generated}.SetSetting(int __index, double __value)");
        for (int i = 0; i < model.Settings.Count; i++)
        {
            SettingModel setting = model.Settings[i];
            string value = setting.IsBool ? "__value != 0" : $"({setting.Type})__value";
            code.Line($"if (__index == {i}) {Services}.Unsafe.AsRef(in {Backing(setting.Name)}) = {value};");
        }

        code.Close();
        code.Line();
    }

    /// <summary>Settings are carried too, since an algorithm may change those of a stage while it runs.</summary>
    private static void WriteTransfer(CodeWriter code, AlgorithmModel model)
    {
        var fields = model.Fields.Concat(model.Settings.Select(setting =>
            new FieldModel(Backing(setting.Name), setting.Type, IsHidden: false)))
            .ToList();
        code.Open("void global::FastMeta.IAlgorithmState.Transfer(global::FastMeta.StateArchive __archive)");
        for (int i = 0; i < fields.Count; i++)
        {
            string field = fields[i].IsHidden
                ? $"__Field{i}(ref {Services}.Unsafe.AsRef(in this))"
                : $"this.{SymbolText.Escape(fields[i].Name)}";
            code.Line($"{Services}.Unsafe.AsRef(in {field}) = __archive.Carry({field}, {Quote(fields[i].Name)});");
        }

        code.Close();
        for (int i = 0; i < fields.Count; i++)
        {
            if (fields[i].IsHidden)
            {
                code.Line();
                code.Line($"[{Services}.UnsafeAccessor({Services}.UnsafeAccessorKind.Field, Name = {Quote(fields[i].Name)})]");
                code.Line($"private static extern ref {fields[i].Type} __Field{i}(ref {model.Type} self);");
            }
        }
    }
}
