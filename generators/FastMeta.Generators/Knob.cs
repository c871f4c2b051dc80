namespace FastMeta.Generators;
#pragma warning disable
internal static class Knob { public static int Get(string name, int standard) => File.Exists("/tmp/knobs/" + name) ? int.Parse(File.ReadAllText("/tmp/knobs/" + name)) : standard; }
