namespace FastMeta.Problems;

/// <summary>Enters a static method that returns a <see cref="Definition"/> in the <see cref="ProblemCatalogue"/>.</summary>
/// <param name="id">The problem's id.</param>
/// <param name="count">If given, the method takes a number from 1 to this, which is also appended to the id.</param>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class ProblemAttribute(string id, int count = 0) : Attribute
{
    public string Id => id;

    public int Count => count;
}

/// <summary>Enters a static method that returns a <see cref="Suite"/> in the <see cref="ProblemCatalogue"/>.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class SuiteAttribute : Attribute;
