using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>k-means clusters that follow a population, one step at a time.</summary>
[AlgorithmState]
internal partial struct Clustering
{
    private Rows _centres;
    private Grouping _clusters;

    public Clustering(Workspace workspace, int members, int count)
    {
        _centres = workspace.Rows(count);
        _clusters = new Grouping(workspace, members, count);
    }

    /// <summary>Puts the centres on the first members.</summary>
    public readonly void Start(Population members)
    {
        for (int c = 0; c < _centres.Count; c++)
        {
            members[c].CopyTo(_centres[c]);
        }
    }

    /// <summary>Assigns each member to its nearest centre, then moves each centre to its members' mean.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void Renew(SearchContext search, Population members)
    {
        for (int i = 0; i < members.Count; i++)
        {
            _clusters.GroupOf[i] = Nearest(members[i], search.Width);
        }

        _clusters.List();
        for (int c = 0; c < _centres.Count; c++)
        {
            ReadOnlySpan<int> own = _clusters[c];
            members[own.IsEmpty ? search.Random.Index(members.Count) : own[0]].CopyTo(_centres[c]);
            for (int k = 1; k < own.Length; k++)
            {
                RunningMean(_centres[c], _centres[c], members[own[k]], 1.0 / (k + 1));
            }
        }
    }

    /// <summary>Any member of the same cluster, this one included.</summary>
    public readonly int Insider(int member, RandomSource random) => _clusters.DrawFrom(_clusters.GroupOf[member], random);

    /// <summary>Any member of another cluster, or of the same one if there is no other.</summary>
    public readonly int Outsider(int member, RandomSource random) => _clusters.DrawOutside(_clusters.GroupOf[member], random);

    [SumRule]
    internal static double SquaredDistance([Each] double x, [Each] double centre, [Each] double width)
    {
        double gap = (x - centre) / width;
        return gap * gap;
    }

    [UpdateRule]
    internal static double RunningMean([Each] double mean, [Each] double x, double weight) => mean + (weight * (x - mean));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly int Nearest(Row point, Row width)
    {
        (int nearest, double least) = (0, double.PositiveInfinity);
        for (int c = 0; c < _centres.Count; c++)
        {
            double distance = SquaredDistance(point, _centres[c], width);
            if (distance < least)
            {
                (nearest, least) = (c, distance);
            }
        }

        return nearest;
    }
}
