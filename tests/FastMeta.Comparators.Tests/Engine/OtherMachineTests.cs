using System.Collections.Concurrent;

namespace FastMeta.Comparators.Tests.Engine;

/// <summary>Processes with 256-bit vectors, 128-bit vectors and no SIMD at all stand in for other machines.</summary>
public sealed class OtherMachineTests(OtherMachineTests.Machines machines) : EveryAlgorithm, IClassFixture<OtherMachineTests.Machines>
{
    private static readonly Budget Whole = Evaluations(6000);

    [Avx512Theory, MemberData(nameof(All))]
    public void TheBitsAreTheSameWithoutAvx512(string name) => AssertSameBits(name, "DOTNET_EnableAVX512");

    [Avx2Theory, MemberData(nameof(All))]
    public void TheBitsAreTheSameWithoutAvx2(string name) => AssertSameBits(name, "DOTNET_EnableAVX2");

    [Theory, MemberData(nameof(All))]
    public void TheBitsAreTheSameWithoutSimd(string name) => AssertSameBits(name, "DOTNET_EnableHWIntrinsic");

    /// <summary>Both a fresh run there, and a run that was saved here and resumed there.</summary>
    private void AssertSameBits(string name, string switchedOff)
    {
        (string resumed, string fresh) = machines.Report(switchedOff)[name];
        Assert.Equal(ChildProcess.FreshRuns(name), fresh);
        Assert.Equal(ChildProcess.Resumable(name).RunToBits(Whole, seed: 16), resumed);
    }

    public sealed class Machines : IDisposable
    {
        private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("fastmeta-checkpoints");
        private readonly ConcurrentDictionary<string, Dictionary<string, (string Resumed, string Fresh)>> _reports = [];

        public Machines()
        {
            foreach (string name in Names)
            {
                // One algorithm's failure shows in its own test, as a missing or empty file.
                _ = Record.Exception(() => SavePartOfARun(name, Path.Combine(_folder.FullName, name)));
            }
        }

        public Dictionary<string, (string Resumed, string Fresh)> Report(string switchedOff) =>
            _reports.GetOrAdd(switchedOff, _ => ChildProcess.Run(_folder.FullName, switchedOff));

        public void Dispose() => _folder.Delete(recursive: true);

        private static void SavePartOfARun(string name, string path)
        {
            Optimizer optimizer = ChildProcess.Resumable(name, progress =>
            {
                if (progress.Iteration >= 40 || progress.Share >= 0.4)
                {
                    progress.Stop();
                }
            });
            optimizer.Run(Whole, seed: 16);
            using FileStream file = File.Create(path);
            optimizer.Save(file);
        }
    }
}
