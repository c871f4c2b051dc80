using Microsoft.CodeAnalysis;

namespace FastMeta.Generators.Tests;

/// <summary>An assembly that a user's project refers to, and whose source the generator cannot see.</summary>
internal sealed class OtherAssembly
{
    public OtherAssembly(string name, string source)
    {
        using var image = new MemoryStream();
        Assert.Empty(UserProject.Compile(source).WithAssemblyName(name).Emit(image).Diagnostics.Where(each => each.Severity == DiagnosticSeverity.Error));
        Image = image.ToArray();
    }

    public byte[] Image { get; }
}
