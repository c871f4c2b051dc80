using System.Text.Json;
using FastMeta.Shared;
using static System.IO.Path;

namespace FastMeta.Tracking;

/// <summary>
/// A baseline on disk: baseline.json, and a copy of the program that made it. Times drift too much from hour to hour to be
/// judged against saved ones, so the copy is timed again beside the new code.
/// </summary>
internal sealed class BaselineFolder(string path)
{
    private const string FileName = "baseline.json";

    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        WriteIndented = true,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    /// <summary>The folder, also when its baseline.json was named.</summary>
    public string Path { get; } = GetFileName(path) == FileName ? GetDirectoryName(path)! : TrimEndingDirectorySeparator(path);

    private string Record => Combine(Path, FileName);

    private string Copy => Combine(Path, "program");

    // The copy holds the record that it was saved with, which marks it as ours and shows when the two have parted.
    private string RecordOfCopy => Combine(Copy, FileName);

    /// <summary>Refuses a place where saving would destroy something else.</summary>
    public void CheckWritable(Build build)
    {
        if (IsWithin(Path, build.Folder) || IsWithin(build.Folder, Copy))
        {
            throw new TrackingException($"{Path} overlaps the program's own folder, which is copied into the baseline. Choose another.");
        }

        if (File.Exists(Path) || (Exists(Copy) && !File.Exists(RecordOfCopy)))
        {
            throw new TrackingException($"{(File.Exists(Path) ? Path : Copy)} exists and is not part of a baseline. Choose another folder.");
        }

        if (File.Exists(Record))
        {
            Load();
        }
    }

    public void Save(Baseline baseline, Build build)
    {
        // Everything is written beside the old baseline first, so that a full disk does not cost it.
        string staged = Combine(Path, $"program-{Guid.NewGuid():N}"), stagedRecord = staged + ".json";
        Directory.CreateDirectory(staged);
        try
        {
            foreach (string file in Directory.EnumerateFiles(build.Folder, "*", SearchOption.AllDirectories))
            {
                string target = Combine(staged, GetRelativePath(build.Folder, file));
                Directory.CreateDirectory(GetDirectoryName(target)!);
                File.Copy(file, target);
            }

            File.WriteAllText(Combine(staged, ".gitignore"), "*\n");
            File.WriteAllText(stagedRecord, JsonSerializer.Serialize(baseline, Json) + "\n");
            File.Copy(stagedRecord, Combine(staged, FileName), overwrite: true);
            Delete(Copy);
            Directory.Move(staged, Copy);
            File.Move(stagedRecord, Record, overwrite: true);
        }
        finally
        {
            Delete(staged);
            File.Delete(stagedRecord);
        }
    }

    public Baseline Load() => File.Exists(Record)
        ? Read(Record)
        : throw new TrackingException($"There is no {Record}. Make it with 'save', or use --revision for a git revision.");

    /// <summary>The program that made the baseline, or null if it is gone or made another one.</summary>
    public Build? Program(Baseline baseline)
    {
        Baseline? own = File.Exists(RecordOfCopy) ? Read(RecordOfCopy) : null;
        return own?.Saved == baseline.Saved ? new Build(Combine(Copy, GetFileName(own.Program))) : null;
    }

    private static Baseline Read(string file)
    {
        void CheckVersion(Header header)
        {
            if (header.Version != Baseline.CurrentVersion)
            {
                throw new TrackingException(
                    $"{file} has format version {header.Version}, and this FastMeta reads version {Baseline.CurrentVersion}. Save a baseline in a new folder.");
            }
        }

        try
        {
            Baseline baseline = VersionedJson.Read<Header, Baseline>(File.ReadAllText(file), Json, CheckVersion);
            bool isSound = baseline.Work.All(IsSound) && baseline.Work.DistinctBy(work => work.Name).Count() == baseline.Work.Count;
            return isSound ? baseline : throw new JsonException("Each piece of work needs a name of its own and times above 0.");
        }
        catch (JsonException error)
        {
            throw new TrackingException($"{file} is damaged, or is not a baseline: {error.Message}");
        }
    }

    private static bool IsSound(Measurement? work) =>
        work is { Nanoseconds.Count: > 0, Bytes: >= 0 } && work.Nanoseconds.All(time => time > 0 && double.IsFinite(time));

    private static bool IsWithin(string inner, string outer)
    {
        string relative = GetRelativePath(outer, inner);
        return !IsPathRooted(relative) && relative.Split(DirectorySeparatorChar)[0] != "..";
    }

    private static void Delete(string folder)
    {
        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private sealed record Header(int Version);
}
