using System.Runtime.InteropServices;

namespace FastMeta;

/// <summary>
/// Reads the checkpoints of release 0.1.0, in which every algorithm had revision 1. They hold bytes without names, in a fixed
/// order. This class gives them the names of today's state, and depends on none of the engine's fields.
/// </summary>
internal static class FormatOne
{
    /// <summary>The bytes of a stage that come before its algorithm's fields.</summary>
    public const int StageBytes = 104;

    private const int BoundsRows = 4;

    private static readonly string[] Subjects = ["dimension", "space", "constraints", "options"];

    private static readonly (string Name, TypeCode Type, int Bytes)[] Engine =
    [
        ("seed", TypeCode.Int64, 8), ("loop.observedAt", TypeCode.Int64, 8), ("target", TypeCode.Double, 8),
        ("loop.done", TypeCode.Int32, 4), ("loop.left", TypeCode.Int32, 4), ("stop", TypeCode.Int32, 4),
        ("run.random", TypeCode.Object, 1816),
        ("limit", TypeCode.Int64, 8), ("pacer.guess", TypeCode.Int64, 8), ("pacer.lastReading", TypeCode.Int64, 8), ("pacer.stride", TypeCode.Int32, 4),
        ("seconds", TypeCode.Double, 8), ("elapsed", TypeCode.Double, 8), ("pacer.longestGap", TypeCode.Double, 8), ("pacer.rate", TypeCode.Double, 8),
        ("value", TypeCode.Double, 8), ("inequalities", TypeCode.Double, 8), ("equalities", TypeCode.Double, 8),
        ("run.worstValue", TypeCode.Double, 8), ("evaluations", TypeCode.Int64, 8),
    ];

    private static readonly (string Name, TypeCode Type, int Bytes)[] Stage =
    [
        ("stage.phase", TypeCode.Int32, 4), ("stage.pending", TypeCode.Object, 12), ("stage.postponed", TypeCode.Object, 12),
        ("context.firstEvaluation", TypeCode.Int64, 8), ("context.allowance", TypeCode.Int64, 8), ("context.iteration", TypeCode.Int64, 8),
        ("context.share", TypeCode.Double, 8), ("context.startRadius", TypeCode.Double, 8), ("context.relaxation", TypeCode.Double, 8),
        ("context.bestScore", TypeCode.Object, 24), ("context.current", TypeCode.Object, 4),
    ];

    /// <summary>Rows were padded to blocks of eight numbers.</summary>
    public static int RowBytes(int length) => (length + 7) / 8 * 64;

    public static SearchIdentity ReadIdentity(BinaryReader reader, AnyAlgorithm algorithm)
    {
        string quotedId = reader.ReadString();
        string settings = reader.ReadString();
        List<(string, string)> facts = [.. Subjects.Select(subject => (subject, reader.ReadString()))];

        // A checksum of private fields' names, which a renaming changes. The sizes are checked instead.
        reader.ReadString();
        string id = quotedId.Length >= 2 ? quotedId[1..^1] : throw new FormatException();
        return new SearchIdentity(id, ReadSettings(settings, algorithm), facts);
    }

    /// <summary>Reads what follows the identity, which has been found to match the search.</summary>
    public static Checkpoint Read(BinaryReader reader, SearchIdentity identity, RunState run, SavedState own)
    {
        int dimension = run.Box.Lower.Length;
        int row = RowBytes(dimension);
        List<StateEntry> entries = ReadEntries(reader, Engine);
        T Get<T>(string name)
            where T : struct => MemoryMarshal.Read<T>(entries.Find(entry => entry.Key == KeyCounter.Key(name, 0))!.Bytes.Span);

        (string Name, TypeCode Type, int Bytes)[] engineRows =
        [
            ("box.bounds", TypeCode.Object, BoundsRows * row),
            ("context.best", TypeCode.Object, row),
            ("context.start", TypeCode.Object, row),
            ("workspace.spare", TypeCode.Object, row),
        ];
        entries.AddRange(ReadEntries(reader, engineRows));

        // With constraints, the best point under the strict rules had a row of its own, at the very end.
        int algorithmBytes = (int)reader.BytesLeft() - (run.Constraints > 0 ? row : 0);
        ReadOnlyMemory<byte> algorithmState = reader.ReadSlice(algorithmBytes);
        ReadOnlyMemory<byte> bestRow = run.Constraints > 0 ? reader.ReadSlice(row) : entries[^3].Bytes;
        var best = new Member(
            MemoryMarshal.Cast<byte, double>(bestRow.Span)[..dimension].ToArray(),
            new Score(Get<double>("value"), Get<double>("inequalities"), Get<double>("equalities")));

        long evaluations = Get<long>("evaluations");
        List<Member> members = identity.Algorithm == "auto" && evaluations > 0
            ? new FormatOneAuto(dimension, run.Constraints, identity).Members(algorithmState, Get<int>("loop.done"), Get<int>("loop.left"))
            : [];
        var allowance = new Allowance(Get<long>("limit"), Get<double>("seconds"), Get<double>("target"));
        var portable = new PortablePart(
            Get<long>("seed"), allowance, evaluations, Get<double>("elapsed"), (StopReason)Get<int>("stop"), best, members);

        SavedState? state = null;
        if (SplitLike(own, algorithmState) is { } pieces)
        {
            int unnamed = pieces.Count(piece => piece.Role == Role.Storage);
            string[] names = [.. engineRows.Select(each => each.Name), .. Enumerable.Repeat(Storage.Unnamed, unnamed)];
            state = new SavedState([.. entries, .. pieces], [.. names.Select(new KeyCounter().Next)]);
        }

        return new Checkpoint(identity, Revision: 1, portable, state, Inheritance: null);
    }

    private static List<StateEntry> ReadEntries(BinaryReader reader, (string Name, TypeCode Type, int Bytes)[] layout) =>
        [.. layout.Select(each => new StateEntry(KeyCounter.Key(each.Name, 0), Role.Optional, each.Type, reader.ReadSlice(each.Bytes)))];

    /// <summary>
    /// Cuts the bytes into the algorithm's storage, its stage, and its fields, by the sizes that they have today. The answer is
    /// null if those do not add up.
    /// </summary>
    private static List<StateEntry>? SplitLike(SavedState own, ReadOnlyMemory<byte> bytes)
    {
        List<StateEntry> template =
        [
            .. own.Entries.Where(entry => entry.Role == Role.Storage),
            .. Stage.Select(each => new StateEntry(KeyCounter.Key(each.Name, 0), Role.Optional, each.Type, new byte[each.Bytes])),
            .. own.Entries.Where(entry => entry.Role == Role.Field),
        ];
        List<StateEntry> pieces = [];
        foreach (StateEntry entry in template)
        {
            if (bytes.Length < entry.Bytes.Length)
            {
                return null;
            }

            pieces.Add(entry with { Bytes = bytes[..entry.Bytes.Length] });
            bytes = bytes[entry.Bytes.Length..];
        }

        // The settings came last, and need no loading since the identity has them. Later ones may have been added since.
        int settingBytes = 0;
        foreach (StateEntry setting in own.Entries.Where(entry =>
            entry.Key.StartsWith(StateArchive.SettingPrefix, StringComparison.Ordinal)))
        {
            settingBytes += settingBytes < bytes.Length ? setting.Bytes.Length : 0;
        }

        return settingBytes == bytes.Length ? pieces : null;
    }

    /// <summary>The text lists every setting, set or not: "population=10 per variable f=0.5".</summary>
    private static List<(string, double)> ReadSettings(string text, AnyAlgorithm algorithm)
    {
        string[] words = text.Split(' ');
        List<(string, double)> settings = [];
        for (int index = 0; index < algorithm.Settings.Count; index++)
        {
            SettingInfo setting = algorithm.Settings[index];
            int place = Array.FindIndex(words, word => word.StartsWith(setting.Name + "=", StringComparison.Ordinal));
            bool isOneWord = place >= 0 && (place + 1 == words.Length || words[place + 1].Contains('='));
            double value = isOneWord ? setting.Parse(words[place][(setting.Name.Length + 1)..]) : double.NaN;

            // Under a new revision, a number that the user does not set may be the old default.
            bool hasPlainDefault = !double.IsNaN(setting.Parse(setting.Default));
            bool mayBeOldDefault = algorithm.Revision > 1 && algorithm.GetSetting(index) is null && hasPlainDefault;
            if (!double.IsNaN(value) && !mayBeOldDefault)
            {
                settings.Add((setting.Name, value));
            }
        }

        return settings;
    }
}
