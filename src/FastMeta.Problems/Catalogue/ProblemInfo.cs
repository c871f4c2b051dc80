using static System.FormattableString;

namespace FastMeta.Problems;

/// <summary>An entry of the <see cref="ProblemCatalogue"/>: what is known of a problem before its dimension and data are chosen.</summary>
public sealed class ProblemInfo
{
    /// <summary>COCO's seeds, 10,000 to an instance, must fit in 31 bits.</summary>
    private const int LastInstance = 200_000;

    private readonly Lazy<Definition> _definition;

    internal ProblemInfo(string id, Func<Definition> define) => (Id, _definition) = (id, new(define));

    /// <summary>The id, such as "classic/sphere" or "cec2017/f5".</summary>
    public string Id { get; }

    /// <summary>The name in words.</summary>
    public string Name => Definition.Name;

    /// <summary>Where it was published.</summary>
    public string Source => Definition.Source;

    /// <summary>The numbers of variables that it is defined for.</summary>
    public Dimensions Dimensions => Definition.Dimensions;

    /// <summary>Whether it needs <see cref="ProblemOptions.DataFolder"/> or else <see cref="ProblemOptions.Instance"/>.</summary>
    public bool NeedsData => Definition.Instances == Instances.InPlaceOfData;

    /// <summary>Whether <see cref="ProblemOptions.Instance"/> changes it.</summary>
    public bool HasInstances => Definition.Instances != Instances.None;

    private Definition Definition => _definition.Value;

    /// <summary>Makes the problem, reading its data if it has any. Keep the result: it serves any number of runs and threads.</summary>
    /// <exception cref="ArgumentException">An option is not allowed.</exception>
    /// <exception cref="MissingDataException">It needs data, and none is named, or the folder or a file is missing.</exception>
    /// <exception cref="InvalidDataException">A data file is short or damaged.</exception>
    public Problem Create(ProblemOptions? options = null)
    {
        options ??= new();
        int dimension = options.Dimension ?? Dimensions.Default;
        FormattableString? fault = options switch
        {
            _ when !Dimensions.Contains(dimension) => (FormattableString)$"The dimension is {dimension}; for {Id} it must be {Dimensions}.",
            { Shift: not (>= -1 and <= 1) } => $"The shift is {options.Shift}; it must be from -1 to 1.",
            { Instance: < 1 or > LastInstance } => $"The instance is {options.Instance}; it must be from 1 to {LastInstance}.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new ArgumentException(Invariant(fault), nameof(options));
        }

        int? instance = Definition.Instances switch
        {
            Instances.None => null,
            Instances.Official => options.Instance ?? 1,
            _ => options.Instance,
        };
        Landscape landscape = Definition.Build(new Request(Id, dimension, instance, options.DataFolder));
        if (options.Bounds is var (lower, upper))
        {
            landscape = landscape.Within(lower, upper);
        }

        bool isOfficial = !NeedsData || instance is null;
        return new Problem(Id, options.Shift == 0 ? landscape : landscape.Shift(options.Shift))
        {
            Name = Name,
            Source = Source,
            Shift = options.Shift,
            Instance = instance,
            IsOfficial = isOfficial,
            Note = isOfficial
                ? Definition.Note
                : Invariant($"Instance {instance} is generated, not the official one: results cannot be compared with published ones. {Definition.Note}").TrimEnd(),
        };
    }

    /// <summary>The id.</summary>
    public override string ToString() => Id;
}
