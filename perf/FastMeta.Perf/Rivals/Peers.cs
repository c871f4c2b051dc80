using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FastMeta.Perf;

/// <summary>
/// The drivers in perf/peers, built on first use. A problem is <c>sphere</c>, <c>rastrigin</c>, <c>rosenbrock</c> or,
/// for pagmo and NLopt, <c>cec2014/f1</c> to <c>cec2014/f30</c>. pagmo also knows the ids of the ZDT and DTLZ problems.
/// </summary>
internal static class Peers
{
    /// <summary>The population that tuned.cpp is compiled for.</summary>
    public const int Population = 48;

    /// <summary>The evaluations that tuned.cpp makes.</summary>
    public const int Evaluations = Population * 1041;

    private const string Packages = "g++ libpagmo-dev libnlopt-cxx-dev libeigen3-dev libboost-serialization-dev libtbb-dev";

    // Debian's own interpreter is the one that sees python3-scipy.
    private static readonly string Python = File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3";

    private static string PagmoDriver =>
        Build("peers", "-O3 -std=c++17 -I/usr/include/eigen3 -lpagmo -lnlopt -lboost_serialization -ltbb -pthread");

    private static string SlsqpDriver => Build("slsqp", "-O3 -std=c++17 -lpagmo -lnlopt -lboost_serialization -ltbb -pthread");

    /// <summary>For each seed, the time that NLopt's restarted SLSQP takes to reach the budget's target on a CEC2006 problem; or infinity.</summary>
    public static IEnumerable<double> SlsqpSeconds(int number, Budget budget, int seeds) =>
        Shell.Run(SlsqpDriver, [number, budget.Target!, budget.Evaluations!, seeds])
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(double.Parse);

    /// <summary>Whole runs of pagmo's de, sade, pso, gwo, cmaes or nsga2, or of NLopt's crs2.</summary>
    public static Contender Pagmo(
        string algorithm, string problem, int dimension, int population = Population, int evaluations = Evaluations) =>
        Timed(PagmoDriver, "time", algorithm, problem, dimension, population, evaluations);

    /// <summary>One of pagmo's objectives alone, on uniform points.</summary>
    public static Contender PagmoObjective(string problem, int dimension) => Timed(PagmoDriver, "evaluate", problem, dimension);

    /// <summary>When each improvement of one pagmo run came. The last entry is the end of the run.</summary>
    public static (double Seconds, double Best)[] PagmoTrace(
        string algorithm, string problem, int dimension, int population, int evaluations, int seed) =>
    [
        .. Shell.Run(PagmoDriver, ["trace", algorithm, problem, dimension, population, evaluations, seed])
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line.Split(' '))
            .Select(fields => (double.Parse(fields[0]), double.Parse(fields[1]))),
    ];

    /// <summary>The hand-tuned C++ DE, compiled for the vector width that this process uses.</summary>
    public static Contender Tuned(string problem, int dimension) => Timed(TunedDriver(Vector512.IsHardwareAccelerated), problem, dimension);

    /// <summary>SciPy's vectorized DE.</summary>
    public static Contender SciPy(string problem, int dimension, int evaluations) =>
        Timed(Python, "perf/peers/scipy_de.py", problem, dimension, Population, evaluations);

    public static bool BuildAll()
    {
        try
        {
            string[] built = [TunedDriver(wide: true), TunedDriver(wide: false), PagmoDriver, SlsqpDriver, TradesBuild.BuildRelease()];
            Console.WriteLine(string.Join('\n', built));
            return true;
        }
        catch (UnavailableException missing)
        {
            Console.Error.WriteLine(missing.Message);
            return false;
        }
    }

    private static string TunedDriver(bool wide)
    {
        string width = !X86Base.IsSupported ? "" : wide ? " -mprefer-vector-width=512" : " -mno-avx512f";
        return Build("tuned", "-O3 -std=c++17 -ffast-math -march=native" + width);
    }

    private static Contender Timed(string program, params object[] arguments) =>
        new(slice => double.Parse(Shell.Run(program, [.. arguments, slice.TotalSeconds]).Split(' ')[0]), NeedsWarmUp: false);

    private static string Build(string name, string flags)
    {
        string source = Path.Combine(Shell.Root, "perf", "peers", name + ".cpp");
        string driver = Artifact.PathOf(name, flags, [source]);
        if (!File.Exists(driver))
        {
            Console.Error.WriteLine($"Building {name}.cpp with g++ {flags}");
            try
            {
                Shell.Run("g++", [source, "-o", driver + ".part", .. flags.Split(' ')]);
            }
            catch (UnavailableException failure)
            {
                throw new UnavailableException($"{failure.Message} On Debian the peers need: apt install {Packages}");
            }

            File.Move(driver + ".part", driver, overwrite: true);
        }

        return driver;
    }
}
