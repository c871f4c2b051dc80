using System.Runtime.Versioning;
using FastMeta.Shared;

namespace FastMeta.Studies.Tests;

public class AtomicFileTests : StudyFixture
{
    [UnixFact, UnsupportedOSPlatform("windows")]
    public void ALinkStaysAndItsTargetKeepsItsMode()
    {
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        File.CreateSymbolicLink(PathOf("link"), "target");
        AtomicFile.Write(PathOf("link"), "first");
        File.SetUnixFileMode(PathOf("target"), Private);
        AtomicFile.Write(PathOf("link"), "second");

        Assert.Equal("target", new FileInfo(PathOf("link")).LinkTarget);
        Assert.Equal(("second", Private), (File.ReadAllText(PathOf("target")), File.GetUnixFileMode(PathOf("target"))));
    }

    [Fact]
    public void OfTwoWritersThatBothFoundNoFileTheFirstToFinishWins()
    {
        string file = PathOf("claim");
        AtomicFile.Write(file, overwrite: false, write: slow =>
        {
            AtomicFile.Write(file, quick => quick.Write("quick"), overwrite: false);
            slow.Write("slow");
        });
        Assert.Equal("quick", File.ReadAllText(file));
        Assert.Equal([file], Directory.GetFiles(PathOf()));
    }
}
