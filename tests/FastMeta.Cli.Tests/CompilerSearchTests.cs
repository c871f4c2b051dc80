using FastMeta.Cli.Compiling;

namespace FastMeta.Cli.Tests;

public sealed class CompilerSearchTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void AnSdkWhoseCompilerDoesNotLoadIsPassedOver()
    {
        var sdks = new DirectoryInfo(_scratch.Folder);
        File.WriteAllText(Path.Combine(AddSdk("10.0.300"), "Microsoft.CodeAnalysis.CSharp.dll"), "cut off");
        File.Delete(Path.Combine(AddSdk("10.0.200"), "Microsoft.CodeAnalysis.dll"));
        Assert.Null(CompilerAssemblies.FindInSdks(sdks));

        Assert.Equal(AddSdk("10.0.100"), CompilerAssemblies.FindInSdks(sdks));
    }

    private string AddSdk(string version)
    {
        string folder = Directory.CreateDirectory(Path.Combine(_scratch.Folder, version, "Roslyn", "bincore")).FullName;
        foreach (string file in Directory.GetFiles(CompilerAssemblies.Carried, "Microsoft.CodeAnalysis*.dll"))
        {
            File.Copy(file, Path.Combine(folder, Path.GetFileName(file)));
        }

        return folder;
    }
}
