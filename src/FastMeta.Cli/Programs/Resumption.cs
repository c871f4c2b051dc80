using FastMeta.Cli.Running;

namespace FastMeta.Cli.Programs;

/// <summary>Decides whether a command may go on from a checkpoint, and loads it.</summary>
internal static class Resumption
{
    private const string Evaluations = "--evaluations", Time = "--time", Target = "--target";

    private static readonly string[] Fixed = ["--command", "--seed"];
    private static readonly string[] Limits = [Evaluations, Time, Target];

    /// <summary>What a checkpoint records of the command. An option that was not given is empty.</summary>
    public static Dictionary<string, string> OptionsOf(ProgramSettings settings, SearchPlan plan) => new()
    {
        ["--command"] = settings.Command,
        ["--seed"] = $"{plan.Seed}",
        [Evaluations] = $"{plan.Budget.Evaluations}",
        [Time] = plan.Budget.Time is { } time ? $"{time.TotalSeconds}s" : "",
        [Target] = $"{plan.Budget.Target}",
    };

    /// <summary>Loads the checkpoint into a search and says so, if there is one.</summary>
    public static Checkpoint? Load(Search search, ProgramSettings settings, SearchPlan plan, Terminal terminal)
    {
        string? path = settings.Checkpoint;
        try
        {
            if (path is null || Checkpoint.Read(path) is not { } saved)
            {
                return null;
            }

            bool hasNewBudget = Load(search, saved, OptionsOf(settings, plan), plan);
            if (saved.BestConstraints.Length != settings.Constraints)
            {
                throw new InvalidDataException("The checkpoint is damaged: its best point has another number of constraints.");
            }

            terminal.Note($"Resuming from {path}, after {Numbers.Count(saved.Evaluations, "evaluation")}{(hasNewBudget ? ", with the new budget" : "")}.");
            if (search.ResumeNote is { } note)
            {
                terminal.Note(note);
            }

            return saved;
        }
        catch (InvalidDataException error)
        {
            throw new InputException($"{path}: {error.Message} The file is unchanged. To start afresh, name another one.");
        }
    }

    /// <summary>Returns whether the budget has changed.</summary>
    private static bool Load(Search search, Checkpoint saved, Dictionary<string, string> options, SearchPlan plan)
    {
        string Before(string name) => saved.Options.GetValueOrDefault(name) ?? "";
        string Change(string name) => $"The checkpoint was made with {name} '{Before(name)}', not '{options[name]}'.";

        if (Array.Find(Fixed, name => Before(name) != options[name]) is { } changed)
        {
            throw new InvalidDataException(Change(changed));
        }

        if (Array.TrueForAll(Limits, name => Before(name) == options[name]))
        {
            search.Load(new MemoryStream(saved.Search));
            return false;
        }

        foreach (string name in new[] { Evaluations, Time })
        {
            // A limit that is left out, with no other in its place, has more likely been forgotten than lifted.
            bool isForgotten = Before(name) != "" && !plan.IsLimited;
            if (isForgotten || AmountOf(options[name]) < AmountOf(Before(name)))
            {
                throw new InvalidDataException($"{Change(name)} Give the same budget or a larger one.");
            }
        }

        string tooFew = $"The checkpoint has made {Numbers.Count(saved.Evaluations, "evaluation")}, and {Evaluations} counts those too.";
        if (plan.Budget.Evaluations < saved.Evaluations)
        {
            throw new InvalidDataException(tooFew);
        }

        try
        {
            search.Load(new MemoryStream(saved.Search), plan.Budget);
            return true;
        }
        catch (ArgumentException error) when (error.ParamName == "budget")
        {
            // Version 1 counted the rest of a batch that the clock had cut short.
            throw new InvalidDataException(tooFew, error);
        }
    }

    private static double? AmountOf(string limit) => Numbers.ParseReal(limit.TrimEnd('s'));
}
