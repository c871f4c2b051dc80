using System.Runtime.CompilerServices;

namespace FastMeta.Generators.Tests;

internal static class Startup
{
    [ModuleInitializer]
    public static void VerifyEveryPass() => Pipeline.Verifies = true;
}
