namespace FastMeta.Comparators.Tests.Engine;

/// <summary>Processes with 256-bit vectors, 128-bit vectors and no SIMD at all stand in for other machines.</summary>
public sealed class OtherMachineTests(OtherMachineTests.Machines machines) : EveryAlgorithm, IClassFixture<OtherMachineTests.Machines>
{
    private static readonly Budget Whole = Evaluations(6000);

    [Theory, MemberData(nameof(All))]
    public void ASeedGivesTheSameBitsAtEveryVectorWidth(string name)
    {
        string here = ChildProcess.FreshRuns(name);
        Assert.All(machines.Reports, report => Assert.Equal(here, report[name].Fresh));
    }

    [Theory, MemberData(nameof(All))]
    public void ACheckpointResumesInAnotherProcessToTheBitsOfAnUnbrokenRun(string name)
    {
        string unbroken = ChildProcess.Resumable(name).RunToBits(Whole, seed: 16);
        Assert.All(machines.Reports, report => Assert.Equal(unbroken, report[name].Resumed));
    }

    public sealed class Machines
    {
        private static readonly string[] Switches = ["DOTNET_EnableAVX512", "DOTNET_EnableAVX2", "DOTNET_EnableHWIntrinsic"];

        public Machines()
        {
            DirectoryInfo folder = Directory.CreateTempSubdirectory("fastmeta-checkpoints");
            try
            {
                foreach (string name in Names)
                {
                    // One algorithm's failure shows in its own test, as a missing or empty file.
                    _ = Record.Exception(() => SavePartOfARun(name, Path.Combine(folder.FullName, name)));
                }

                Reports = [.. Switches.Select(switchedOff => ChildProcess.Run(folder.FullName, switchedOff))];
            }
            finally
            {
                folder.Delete(recursive: true);
            }
        }

        public IReadOnlyList<Dictionary<string, (string Resumed, string Fresh)>> Reports { get; }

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
