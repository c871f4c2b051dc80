using FastMeta.Problems;
using static System.FormattableString;

namespace FastMeta.Studies.Plans;

/// <summary>Reads the problems of an experiment: one entry for each member of a suite, dimension, shift and instance.</summary>
internal sealed class ProblemReader(PlanOptions options)
{
    private const int MostProblems = 100_000;
    private const long MostEvaluations = 1_000_000_000_000;

    private static readonly string[] FormKeys = ["dimensions", "bounds", "shift", "instance"];
    private static readonly string[] BudgetKeys = ["evaluations", "evaluations-per-variable", "seconds"];
    private static readonly Suite[] Suites = [.. ProblemCatalogue.Suites, .. ProblemCatalogue.FrontSuites];

    private readonly Dictionary<(string Id, ProblemOptions Form), ProblemEntry> _made = [];

    /// <summary>The keys that an entry may set for itself, or take from its experiment or the file.</summary>
    public static IEnumerable<string> InheritedKeys => [.. FormKeys, .. BudgetKeys];

    public ProblemEntry[] Read(Scope experiment)
    {
        var entries = new OrderedDictionary<(string, int), ProblemEntry>();
        foreach (Scope entry in Entries(experiment))
        {
            if (entry.Table.IsTable)
            {
                entry.Table.AllowOnly(["id", "label", "group", "only", .. InheritedKeys]);
            }

            IEnumerable<ProblemEntry> problems = Own(entry) is { } own
                ? [ReadOwn(entry, own)]
                : Members(entry).SelectMany(member => ReadForms(entry, member));
            foreach (ProblemEntry problem in problems)
            {
                if (!entries.TryAdd((problem.Label, problem.Dimension), WithBudget(problem, entry) with { Group = entry.Group }))
                {
                    throw entry.Table.Mistake($"two problems are called '{problem.Name}'. Remove one, or give it another label.");
                }

                if (entries.Count > MostProblems)
                {
                    throw entry.Table.Mistake($"an experiment may have {MostProblems} problems.");
                }
            }
        }

        return [.. entries.Values];
    }

    /// <summary>Whether a problem's official data cannot be found. Damaged data is an error.</summary>
    public bool LacksData(Scope experiment)
    {
        try
        {
            foreach (ProblemInfo info in Entries(experiment).SelectMany(Members)
                .Select(member => member.Info)
                .Where(info => info.NeedsData))
            {
                info.Create(new ProblemOptions { DataFolder = options.DataFolder });
            }

            return false;
        }
        catch (MissingDataException)
        {
            return true;
        }
    }

    private static IEnumerable<Scope> Entries(Scope experiment) => experiment.Entries("problems", "[\"classic/sphere\", \"bbob\"]");

    private static IEnumerable<Member> Members(Scope entry)
    {
        Suite? suite = Array.Find(Suites, known => known.Id.Equals(entry.Id.Text, StringComparison.OrdinalIgnoreCase));
        if (suite is null)
        {
            return [LoneMember(entry)];
        }

        IEnumerable<SuiteMember> chosen = entry.Own("only")?.Items.SelectMany(item => Choose(suite, item)) ?? suite.Members;
        return chosen.Select(member => new Member(member.Problem, LabelOf(member, suite, entry.Label), member.FixedDimension));
    }

    private static Member LoneMember(Scope entry)
    {
        string id = entry.Id.Text;
        string hint = id.Contains('/') ? "" : $" The suites are {string.Join<Suite>(", ", Suites)}.";
        ProblemInfo info = entry.Id.Blamed(() => ProblemCatalogue.Get(id), hint);
        if (entry.Own("only") is { } only)
        {
            throw only.Mistake($"'only' chooses members of a suite, and '{id}' is one problem.");
        }

        bool keepsItsDimension = info.Dimensions.IsFixed && entry.Own("dimensions") is null;
        return new Member(info, entry.Label ?? info.Id, keepsItsDimension ? info.Dimensions.Default : null);
    }

    /// <summary>The members that an item of <c>only</c> names: one label, or a range such as F1..F5.</summary>
    private static IEnumerable<SuiteMember> Choose(Suite suite, TomlValue item)
    {
        string[] labels = [.. suite.Members.Select(member => member.Label)];
        int Place(string label)
        {
            int place = Array.FindIndex(labels, known => known.Equals(label.Trim(), StringComparison.OrdinalIgnoreCase));
            return place >= 0 ? place : throw item.Mistake($"{suite.Id} has no member '{label}'. It has {string.Join(", ", labels)}.");
        }

        if (item.Text.Split("..") is [string first, string last] && Place(first) <= Place(last))
        {
            return suite.Members.Take(Place(first)..(Place(last) + 1));
        }

        return [suite.Members[Place(item.Text)]];
    }

    private static string LabelOf(SuiteMember member, Suite suite, string? given)
    {
        if (given is not null)
        {
            return $"{given} {member.Label}";
        }

        string id = member.Problem.Id;
        return id.StartsWith(suite.Id, StringComparison.Ordinal) ? id : $"{member.Label} {ShortName(id)}";
    }

    private static string ShortName(string id) => id[(id.IndexOf('/') + 1)..];

    private static ProblemEntry WithBudget(ProblemEntry problem, Scope entry) => entry.OneOf(BudgetKeys) switch
    {
        null => problem with { Evaluations = 10_000L * problem.Dimension },
        { Key: "seconds" } time =>
            problem with { Seconds = time.Number("a number of seconds from 1e-6 to 1e9", seconds => seconds is >= 1e-6 and <= 1e9) },
        var count => problem with { Evaluations = count.Whole(1, MostEvaluations) * (count.Key == "evaluations" ? 1 : problem.Dimension) },
    };

    private static ProblemEntry Entry(Problem problem) => new(problem.Id, problem.Id, problem.Dimension, "", Fingerprint.Of(problem))
    {
        Problem = problem,
        Optimum = problem.Optimum,
        Constrained = problem.Constraints > 0,
        Note = FrontRules.Note(problem) ?? problem.Note,
        Origin = Origin.Of(problem),
    };

    /// <summary>An objective of the user's own has one form, so it ignores the forms that the plan asks of all problems.</summary>
    private static ProblemEntry ReadOwn(Scope entry, Problem own)
    {
        if (FormKeys.Append("only").Select(entry.Own).FirstOrDefault(value => value is not null) is { } form)
        {
            throw form.Mistake($"'{form.Key}' applies to built-in problems; '{own.Id}' is used as it was given.");
        }

        return Entry(own) with { Label = entry.Label ?? own.Id };
    }

    private static (double Lower, double Upper) ReadBounds(TomlValue pair)
    {
        if (pair.Items is not [var lower, var upper] || lower.Number() >= upper.Number())
        {
            throw pair.Mistake("'bounds' must be [lower, upper], with lower less than upper.");
        }

        return (lower.Number(), upper.Number());
    }

    private Problem? Own(Scope entry) => options.Problems.Where(problem => problem.Id == entry.Id.Text).ToArray() switch
    {
        [] => null,
        [var only] => only,
        _ => throw new ArgumentException($"Two problems have the id '{entry.Id.Text}'; ids must differ."),
    };

    private IEnumerable<ProblemEntry> ReadForms(Scope entry, Member member)
    {
        (double, double)? bounds = entry["bounds"] is { } pair ? ReadBounds(pair) : null;
        IEnumerable<TomlValue?> dimensions = member.FixedDimension is null
            ? entry["dimensions"]?.Items ?? (IEnumerable<TomlValue?>)[null]
            : [null];
        IEnumerable<double> shifts = entry["shift"]?.Items.Select(shift =>
            shift.Number("a number from -1 to 1", share => Math.Abs(share) <= 1))
            ?? [0];
        TomlValue? givenInstances = member.Info.HasInstances ? entry["instance"] : null;
        IEnumerable<int?> instances = givenInstances?.Items.Select(instance => (int?)instance.Whole(1, int.MaxValue)) ?? [null];
        return from shift in shifts
               from instance in instances
               from dimension in dimensions
               select ReadForm(entry, member, dimension, new ProblemOptions
               {
                   Dimension = (int?)dimension?.Whole(1, Limits.Dimension) ?? member.FixedDimension,
                   Shift = shift,
                   Instance = instance,
                   Bounds = bounds,
                   DataFolder = options.DataFolder,
               });
    }

    private ProblemEntry ReadForm(Scope entry, Member member, TomlValue? dimension, ProblemOptions form)
    {
        if (!_made.TryGetValue((member.Info.Id, form), out ProblemEntry? made))
        {
            TomlValue culprit = form.Dimension is { } size && !member.Info.Dimensions.Contains(size) ? dimension! : entry.Table;
            Problem problem = culprit.Blamed(() => member.Info.Create(form));
            made = Entry(problem);
            _made[(member.Info.Id, form)] = made;
        }

        string variant = string.Join(' ', new[]
        {
            form.Bounds is var (lower, upper) ? Invariant($"in [{lower}, {upper}]") : null,
            form.Shift != 0 ? Invariant($"shift={form.Shift}") : null,
            form.Instance is { } instance ? Invariant($"instance={instance}") : null,
        }.OfType<string>());
        bool labelled = entry.Label is not null && entry["shift"]?.Items.Count is null or 1 && entry["instance"]?.Items.Count is null or 1;
        return made with { Label = labelled ? member.Label : $"{member.Label} {variant}".TrimEnd(), Variant = variant };
    }

    private sealed record Member(ProblemInfo Info, string Label, int? FixedDimension);
}
