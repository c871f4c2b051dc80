namespace FastMeta.Studies.Tests;

internal static class TestData
{
    public static string PathOf(string name) => Path.Combine(SharedData.RepositoryRoot, "tests", "FastMeta.Studies.Tests", "Data", name);
}
