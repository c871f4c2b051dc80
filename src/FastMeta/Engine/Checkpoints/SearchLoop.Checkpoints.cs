using System.Runtime.InteropServices;
using System.Text;
using static System.FormattableString;

namespace FastMeta;

internal sealed partial class SearchLoop
{
    public void Save(Stream checkpoint)
    {
        ArgumentNullException.ThrowIfNull(checkpoint);
        using var content = new MemoryStream();
        using (var writer = new BinaryWriter(content, Encoding.UTF8, leaveOpen: true))
        {
            Array.ForEach(Identity(), fact => writer.Write(fact.Text));
        }

        Transfer(new StateArchive(content, _storage, isLoading: false));
        CheckpointFile.Write(checkpoint, content.GetBuffer().AsSpan(0, (int)content.Length));
    }

    /// <summary>Everything is verified before anything is overwritten.</summary>
    public void Load(Stream checkpoint)
    {
        ArgumentNullException.ThrowIfNull(checkpoint);
        using MemoryStream content = CheckpointFile.Read(checkpoint);
        using var reader = new BinaryReader(content);
        foreach ((string subject, string expected) in Identity())
        {
            if (reader.ReadString() is var saved && saved != expected)
            {
                throw new InvalidDataException($"The checkpoint does not match this search in its {subject}: it has {saved}, and this search has {expected}.");
            }
        }

        Transfer(new StateArchive(content, _storage, isLoading: true));
        _bestDecodedAt = -1;
        if (_stop is StopReason.Cancelled or StopReason.Observer)
        {
            _stop = StopReason.None;
        }
    }

    /// <summary>What the saving and the loading side must agree on, in words that an error can show.</summary>
    private (string Subject, string Text)[] Identity()
    {
        uint bounds = 0;
        foreach (Variable variable in Run.Box.Variables)
        {
            bounds = CheckpointFile.Checksum(bounds, MemoryMarshal.AsBytes<double>([(int)variable.Kind, variable.Lower, variable.Upper, variable.Step, .. variable.Choices]));
        }

        var dryRun = new StateArchive(Stream.Null, _storage, isLoading: false);
        Transfer(dryRun);
        SearchOptions options = Run.Options;
        return
        [
            ("algorithm", $"'{Algorithm.Id}'"),
            ("settings", string.Join(' ', Algorithm.Settings.Select(setting => $"{setting.Name}={Algorithm.Get(setting.Name)}"))),
            ("dimension", Invariant($"{_best.Length} variables")),
            ("space", Invariant($"bounds and kinds with checksum {bounds:x8}")),
            ("constraints", Invariant($"{Run.Constraints} constraints of which {Run.Equalities} are equalities")),
            ("options", Invariant($"Maximize={options.Maximize} EqualityTolerance={options.EqualityTolerance} Penalty={options.Penalty}")),
            ("version of the algorithm", Invariant($"state layout {dryRun.Layout:x8}")),
        ];
    }

    private void Transfer(StateArchive archive)
    {
        (Seed, _observedAt, _target) = (archive.Carry(Seed), archive.Carry(_observedAt), archive.Carry(_target));
        (_done, _left, _stop) = (archive.Carry(_done), archive.Carry(_left), archive.Carry(_stop));
        archive.Carry(Run.Random.State);
        Run.Pacer.Transfer(archive);
        _scorer.Transfer(archive);
        archive.CarryStorage();
    }
}
