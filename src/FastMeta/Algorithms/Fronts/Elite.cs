using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>The members that an algorithm keeps. Newcomers join at the end, and a selection then drops some.</summary>
[AlgorithmState]
internal partial struct Elite
{
    private int[] _order;

    public Elite(Workspace workspace, int capacity)
    {
        Members = workspace.Population(capacity).WithObjectives(workspace);
        _order = workspace.Array<int>(capacity);
    }

    public Population Members { get; private set; }

    public readonly Rows Values => Members.ObjectiveValues!;

    public readonly int Count => Members.Count;

    /// <summary>The members by violation and then by each objective, as last sorted, followed by the newcomers.</summary>
    public readonly Span<int> Order => _order.AsSpan(0, Count);

    public readonly void Clear() => Members.Count = 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void Add(Batch newcomers)
    {
        int first = Count;
        Members.Count += newcomers.Count;
        for (int i = 0; i < newcomers.Count; i++)
        {
            Members.SetWithObjectives(first + i, newcomers.Population!, newcomers.Start + i);
            _order[first + i] = first + i;
        }
    }

    /// <inheritdoc cref="Selection.Begin"/>
    public readonly void Sort(Selection selection) => selection.Begin(Members, Order);

    /// <summary>Drops all but the <see cref="Selection.Kept"/> members. They keep their <see cref="Order"/>, but the last ones move into the gaps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void DropOthers(Selection selection)
    {
        ReadOnlySpan<bool> kept = selection.Kept.AsSpan(0, Count);
        Span<int> order = Order;
        int count = 0;
        foreach (int member in order)
        {
            order[count] = member;
            count += Unsafe.BitCast<bool, byte>(kept[member]);
        }

        int gap = 0;
        foreach (ref int member in order[..count])
        {
            if (member >= count)
            {
                gap += kept[gap..].IndexOf(false);
                Members.SetWithObjectives(gap, Members, member);
                member = gap++;
            }
        }

        Members.Count = count;
    }

    /// <summary>Keeps the distinct non-dominated members, and removes the most crowded one at a time until they fit.</summary>
    public readonly void KeepFirstFront(Selection selection, int size)
    {
        Sort(selection);
        selection.Crowding.Thin(Values, selection.Sorter.NextFront(keepsRepeats: false), size, margin: 0, selection.Kept);
        DropOthers(selection);
    }
}
