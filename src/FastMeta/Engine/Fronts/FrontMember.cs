namespace FastMeta;

/// <summary>An evaluated point, in the algorithm's coordinates and with its values as they are minimized.</summary>
internal sealed record FrontMember(double[] Point, double[] Values, double Violation)
{
    /// <summary>The distinct non-dominated members, thinned to a size; or the one nearest to feasible, if none is.</summary>
    public static List<FrontMember> FrontOf(List<FrontMember> members, int size, bool thinsByCrowding)
    {
        if (!members.Exists(member => member.Violation == 0))
        {
            return [.. members.OrderBy(member => member.Violation).Take(1)];
        }

        int objectives = members[0].Values.Length;
        var values = new Rows(objectives, members.Count);
        var sorter = new FrontSorter(members.Count);
        foreach (var (i, member) in members.Index())
        {
            sorter.Violations[i] = member.Violation;
            for (int m = 0; m < objectives; m++)
            {
                values[m, i] = member.Values[m];
            }
        }

        sorter.Begin(values, Enumerable.Range(0, members.Count).ToArray());
        int[] front = [.. sorter.NextFront(keepsRepeats: false)];

        // A front that loses many of its points would otherwise lose its ends.
        double margin = front.Length > 1.5 * size ? Contribution.WideMargin : Contribution.NarrowMargin;
        bool[] kept = new bool[members.Count];
        Thinner thinner = thinsByCrowding ? new CrowdingDistance(objectives, front.Length) : Contribution.For(objectives, front.Length);
        thinner.Thin(values, front, size, margin, kept);
        return [.. front.Where(i => kept[i]).Select(i => members[i])];
    }

    public static FrontMember Read(BinaryReader reader) => new(
        Point: [.. reader.ReadList(reader.ReadDouble)],
        Values: [.. reader.ReadList(reader.ReadDouble)],
        Violation: reader.ReadDouble());

    public void Write(BinaryWriter writer)
    {
        writer.WriteList(Point.ToList(), writer.Write);
        writer.WriteList(Values.ToList(), writer.Write);
        writer.Write(Violation);
    }
}

/// <summary>The last part of a checkpoint with several objectives. Like the portable part, it depends on no algorithm's code.</summary>
/// <param name="Members">The front as it stood.</param>
/// <param name="Inherited">The front of another revision's checkpoint, if the search went on from one.</param>
internal sealed record SavedFront(List<FrontMember> Members, List<FrontMember> Inherited)
{
    public static SavedFront Read(BinaryReader reader) => new(
        Members: reader.ReadList(() => FrontMember.Read(reader)),
        Inherited: reader.ReadList(() => FrontMember.Read(reader)));

    public void Write(BinaryWriter writer)
    {
        writer.WriteList(Members, member => member.Write(writer));
        writer.WriteList(Inherited, member => member.Write(writer));
    }
}
