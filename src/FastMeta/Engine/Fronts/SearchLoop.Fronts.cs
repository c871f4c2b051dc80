namespace FastMeta;

internal sealed partial class SearchLoop
{
    /// <summary>Null with one objective.</summary>
    private readonly FrontScorer? _frontScorer;

    /// <summary>Like <see cref="Take"/>, for results with all the values in one span and the constraints in another.</summary>
    public void TakeTold(ReadOnlySpan<double> values, ReadOnlySpan<double> constraints)
    {
        int count = values.Length / Run.Shape.Objectives;
        Take(values[..count], _frontScorer is null ? constraints : _frontScorer.Join(values, constraints));
    }

    /// <summary>The front as it stands. Making it leaves the search as it is.</summary>
    public Front GetFront(bool isVectorized = false)
    {
        if (_frontScorer is null)
        {
            throw new InvalidOperationException("This search has one objective, so it has no front. Its answer is Best.");
        }

        List<FrontMember> members = FrontMembers(_frontScorer);
        IReadOnlyList<string> names = [.. Run.Box.Variables.ToArray().Select(variable => variable.Name)];
        var coordinates = new Row(Run.Box.Lower.Length);
        return new Front(members.Select(Decoded), Run.Goals)
        {
            Violation = members.FirstOrDefault()?.Violation ?? 0,
            Evaluations = Run.Evaluations,
            Stop = Outcome.Stop,
            Vectorized = isVectorized,
        };

        FrontPoint Decoded(FrontMember member)
        {
            double[] x = new double[names.Count];
            member.Point.CopyTo(coordinates.Span);
            Run.Box.Decode(coordinates, x);
            return new FrontPoint(names, x, [.. member.Values.Select((value, m) => Run.Goals[m].Sign() * value)]);
        }
    }

    private static IEnumerable<FrontMember> UsableMembers(Population population, int start, int count) =>
        from i in Enumerable.Range(start, count)
        where population.Scores[i].Value < double.PositiveInfinity
        let table = population.ObjectiveValues!
        let values = Enumerable.Range(0, table.Count).Select(m => table[m, i])
        select new FrontMember(population[i].Span.ToArray(), [.. values], population.Scores[i].Violation);

    /// <summary>Chosen from what the algorithm has kept, and from the scored part of a batch that it has not seen.</summary>
    private List<FrontMember> FrontMembers(FrontScorer scorer)
    {
        List<FrontMember> members = [.. scorer.Inherited ?? []];
        Batch batch = _stage.Pending;
        if (batch.Population is { } pending)
        {
            Population kept = _stage.Shown!;
            if (_left == 0 || kept != pending)
            {
                members.AddRange(UsableMembers(kept, 0, kept.Count));
            }

            if (_left > 0)
            {
                members.AddRange(UsableMembers(pending, batch.Start, _done));
            }
        }

        // While equalities are relaxed, an algorithm may drop the only points that meet them.
        if (!members.Exists(member => member.Violation == 0) && scorer.Best is { } best)
        {
            members.Add(best);
        }

        return FrontMember.FrontOf(members, Run.Options.FrontSize, Algorithm.AsFrontAlgorithm!.ThinsByCrowding);
    }

    private SavedFront? SaveFront() =>
        _frontScorer is null ? null : new SavedFront(FrontMembers(_frontScorer), _frontScorer.Inherited ?? []);
}
