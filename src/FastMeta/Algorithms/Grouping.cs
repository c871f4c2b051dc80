using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>Members divided into groups, and listed group by group so that a partner is drawn in constant time.</summary>
[AlgorithmState]
internal partial struct Grouping
{
    private int[] _groups;
    private int[] _listed;
    private int[] _starts;

    public Grouping(Workspace workspace, int members, int count)
    {
        _groups = workspace.Array<int>(members);
        _listed = workspace.Array<int>(members);
        _starts = workspace.Array<int>(count + 1L);
    }

    /// <summary>Each member's group. Call <see cref="List"/> after changing it.</summary>
    public readonly Span<int> GroupOf => _groups;

    /// <summary>A group's members, in index order.</summary>
    public readonly ReadOnlySpan<int> this[int group] => _listed.AsSpan(_starts[group], _starts[group + 1] - _starts[group]);

    /// <summary>A counting sort of the members by group.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void List()
    {
        _starts.AsSpan().Clear();
        foreach (int group in _groups)
        {
            _starts[group]++;
        }

        for (int group = 1; group < _starts.Length; group++)
        {
            _starts[group] += _starts[group - 1];
        }

        for (int member = _groups.Length - 1; member >= 0; member--)
        {
            _listed[--_starts[_groups[member]]] = member;
        }
    }

    /// <summary>A uniformly chosen member of a group that is not empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int DrawFrom(int group, RandomSource random) =>
        _listed[_starts[group] + random.Index(_starts[group + 1] - _starts[group])];

    /// <summary>A uniformly chosen other member of the same group, which must have one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int DrawFellow(int member, RandomSource random)
    {
        ReadOnlySpan<int> fellows = this[_groups[member]];
        int drawn = fellows[random.Index(fellows.Length - 1)];
        return drawn == member ? fellows[^1] : drawn;
    }

    /// <summary>A uniformly chosen member outside a group, or any member if the group holds them all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int DrawOutside(int group, RandomSource random)
    {
        int inside = this[group].Length;
        if (inside == _listed.Length)
        {
            return random.Index(inside);
        }

        int place = random.Index(_listed.Length - inside);
        return _listed[place < _starts[group] ? place : place + inside];
    }
}
