namespace FastMeta.Perf;

/// <summary>Some rows of the table. Every subclass in this project is found and run.</summary>
/// <param name="name">Selects the group on the command line.</param>
/// <param name="order">Its place in the table, lowest first.</param>
internal abstract class Group(string name, int order)
{
    public static IReadOnlyList<Group> All { get; } =
    [
        .. typeof(Group).Assembly.GetTypes()
            .Where(type => type.IsSubclassOf(typeof(Group)) && !type.IsAbstract)
            .Select(type => (Group)Activator.CreateInstance(type)!)
            .OrderBy(group => group.Order).ThenBy(group => group.Name, StringComparer.Ordinal),
    ];

    public string Name => name;

    public int Order => order;

    /// <summary>The environment variables that its process starts with.</summary>
    public virtual IReadOnlyList<(string Name, string Value)> Settings => [];

    /// <summary>Whether it is measured both with AVX2 alone, as <c>NAME-avx2</c>, and at the widest that its settings allow.</summary>
    public virtual bool IsForEachWidth => !Settings.Contains(Launch.NoAvx512);

    /// <summary>Measures the rows. Throw <see cref="UnavailableException"/> if something they need is missing.</summary>
    public abstract IEnumerable<Figure> Measure(Bench bench);
}

/// <summary>A measurement needs something that this machine lacks. The table says so, and goes on.</summary>
internal sealed class UnavailableException(string message) : Exception(message);
