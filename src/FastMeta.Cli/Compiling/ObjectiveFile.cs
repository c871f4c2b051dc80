using System.Diagnostics;
using System.Reflection;
using FastMeta.Shared;

namespace FastMeta.Cli.Compiling;

/// <summary>A user's C# file with an objective in it.</summary>
internal static class ObjectiveFile
{
    private const int MaxBytes = 16 << 20, MostDiagnostics = 20;

    /// <summary>Compiles the file, shows its diagnostics, and makes the objective of the given name, or its only one.</summary>
    public static IObjective Load(string path, string? name, Terminal terminal)
    {
        Compiled compiled = Compiler.CompileFile(path, InputFile.Decode(path, InputFile.ReadBytes(path, MaxBytes)));
        foreach (string diagnostic in compiled.Diagnostics.Take(MostDiagnostics))
        {
            terminal.Error.WriteLine(TextTable.Printable(diagnostic));
        }

        if (compiled.Diagnostics.Length > MostDiagnostics)
        {
            terminal.Error.WriteLine($"... and {compiled.Diagnostics.Length - MostDiagnostics} more.");
        }

        return Create(path, Choose(path, name, compiled.Assembly ?? throw new InputException($"{path} does not compile.")));
    }

    /// <summary>The name of the user's type. A class's objective is a struct inside it.</summary>
    public static string NameOf(IObjective objective)
    {
        Type type = objective.GetType();
        return (type.IsDefined(typeof(ObjectiveAttribute)) ? type : type.DeclaringType!).Name;
    }

    /// <summary>Says what the user's code threw, and where; or gives null if the exception did not pass through that code.</summary>
    public static FailureException? Blame(Exception thrown, Assembly code)
    {
        Exception error = thrown.GetBaseException();
        StackFrame[] frames =
            [.. new StackTrace(error, fNeedFileInfo: true).GetFrames().Where(frame => frame.GetMethod()?.Module.Assembly == code)];
        StackFrame? known = Array.Find(frames, IsInUsersSource);
        string place = known is null ? "" : $" near line {known.GetFileLineNumber()} of {known.GetFileName()}";
        string hint = error is IndexOutOfRangeException ? " Do --bounds give as many variables as it reads?" : "";
        return frames.Length == 0
            ? null
            : new FailureException($"The objective threw {error.GetType().Name}{place}: {error.Message}{hint}");
    }

    private static bool IsInUsersSource(StackFrame frame) =>
        frame.GetFileLineNumber() > 0 && !frame.GetFileName()!.EndsWith(".g.cs", StringComparison.Ordinal);

    private static Type Choose(string path, string? name, Assembly code)
    {
        Type[] all = [.. code.GetTypes().Where(type => type.IsDefined(typeof(ObjectiveAttribute)))];
        string names = string.Join(", ", all.Select(type => all.Count(other => other.Name == type.Name) > 1 ? type.FullName : type.Name));
        return Array.FindAll(all, type => name is null || type.Name == name || type.FullName == name) switch
        {
            [Type only] => only,
            _ when all.Length == 0 => throw new InputException(
                $"{path} has no objective. Declare one as: [Objective] readonly partial struct Cost {{ public double Evaluate(ReadOnlySpan<double> x) => ...; }}"),
            [] => throw new InputException($"{path} has no objective '{name}'. It has: {names}."),
            _ => throw new InputException($"{path} has several objectives: {names}. Choose one with --objective."),
        };
    }

    private static IObjective Create(string path, Type type)
    {
        ConstructorInfo[] constructors = type.GetConstructors(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic);
        ConstructorInfo? usable = constructors.Where(each => each.GetParameters().All(parameter => parameter.IsOptional))
            .MinBy(each => each.GetParameters().Length);
        if (type.ContainsGenericParameters || (constructors.Length > 0 && usable is null))
        {
            throw new InputException(type.ContainsGenericParameters
                ? $"{path}: the objective {type.Name.Split('`')[0]} is generic, so the tool cannot make one."
                : $"{path}: the objective {type.Name} needs arguments. Give it a constructor that has none, such as: public {type.Name}() : this(...) {{ }}");
        }

        try
        {
            object made = usable?.Invoke([.. usable.GetParameters().Select(_ => Type.Missing)]) ?? Activator.CreateInstance(type)!;
            return made is IObjectiveClass owner ? owner.Kernel.Objective : (IObjective)made;
        }
        catch (Exception thrown) when (Blame(thrown, type.Assembly) is { } failure)
        {
            throw failure;
        }
    }
}
