using System.Diagnostics;
using System.Text.Json;

namespace FastMeta.Tracking;

/// <summary>
/// A tracking program in a process of its own. It lists its work, then answers each index that it is sent with a sample.
/// Saved programs speak this too, so any change but a new optional field needs a new <see cref="Baseline.CurrentVersion"/>.
/// </summary>
internal sealed class Worker : IDisposable
{
    public const string Argument = "fastmeta-worker-1";

    // Tells answers from whatever else the program prints.
    private const string Marker = Argument + ": ";

    private readonly Process _process;
    private readonly Task<string> _errors;
    private readonly Build _build;
    private List<string>? _names;

    public Worker(Build build)
    {
        ProcessStartInfo start = Tool.Describe(Tool.Dotnet, [build.Path, Argument]);

        // Code is then optimized at its first call, and not according to a profile that differs from launch to launch.
        start.Environment["DOTNET_TieredCompilation"] = "0";
        _build = build;
        _process = Process.Start(start)!;
        _errors = _process.StandardError.ReadToEndAsync();
    }

    public List<string> Names => _names ??= Receive<List<string>>();

    /// <summary>The other end: what the program does when it is launched as a worker.</summary>
    public static int Serve(OrderedDictionary<string, Workload> workloads, TextReader requests, TextWriter answers)
    {
        answers.WriteLine(Marker + JsonSerializer.Serialize<IEnumerable<string>>(workloads.Keys));
        while (requests.ReadLine() is { } request)
        {
            var (name, workload) = workloads.GetAt(JsonSerializer.Deserialize<int>(request));
            try
            {
                answers.WriteLine(Marker + JsonSerializer.Serialize(workload.Sample()));
            }
            catch (Exception error)
            {
                Console.Error.WriteLine($"'{name}' threw {error}");
                return 1;
            }
        }

        return 0;
    }

    public static void ShareOneCore(IEnumerable<Worker> workers) => SideBySide.ShareOneCore(workers.Select(worker => worker._process));

    public Sample Sample(string name)
    {
        int index = Names.IndexOf(name);
        if (index < 0)
        {
            throw new TrackingException($"{_build.Path} no longer has work named '{name}'. Names must not change from launch to launch.");
        }

        _process.StandardInput.WriteLine(index);
        return Receive<Sample>();
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        _process.Dispose();
    }

    private T Receive<T>()
    {
        while (_process.StandardOutput.ReadLine() is { } line)
        {
            if (line.IndexOf(Marker, StringComparison.Ordinal) is >= 0 and int start)
            {
                return JsonSerializer.Deserialize<T>(line.AsSpan(start + Marker.Length))!;
            }
        }

        string cause = _errors.Result.Trim() is { Length: > 0 } errors ? errors : "Its Main must pass its arguments to Tracker.Execute.";
        throw new TrackingException($"{_build.Path} ended without an answer. {cause}");
    }
}
