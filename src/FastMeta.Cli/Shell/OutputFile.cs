namespace FastMeta.Cli.Shell;

/// <summary>Checks a place to write before the work starts, so that no result is lost for want of one.</summary>
internal static class OutputFile
{
    public static void Check(string option, string path, params IEnumerable<string> inputs)
    {
        bool isEmpty = string.IsNullOrWhiteSpace(path);
        if (isEmpty || Path.EndsInDirectorySeparator(path) || Directory.Exists(path))
        {
            throw new InputException($"{option} needs a file to write, but '{path}' is {(isEmpty ? "empty" : "a folder")}.");
        }

        string full = Path.GetFullPath(path);
        string folder = Path.GetDirectoryName(full)!;
        if (inputs.Any(input => Path.GetFullPath(input) == full))
        {
            throw new InputException($"{option} would overwrite the input {path}. Choose another name.");
        }

        while (!Path.Exists(folder) && Path.GetDirectoryName(folder) is { } parent)
        {
            folder = parent;
        }

        try
        {
            File.Create(Path.Combine(folder, Path.GetRandomFileName()), 1, FileOptions.DeleteOnClose).Dispose();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{option}: cannot write {path}, because {folder} is {(File.Exists(folder) ? "a file" : "not writable")}.");
        }
    }
}
