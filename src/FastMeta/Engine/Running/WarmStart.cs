namespace FastMeta;

/// <summary>Remembers the last usable answer, and learns from its moves how widely the next warm start should look.</summary>
internal sealed class WarmStart(int dimension)
{
    private const double FirstRadius = 0.1, LeastRadius = 1e-4, GreatestRadius = 0.5;

    private readonly double[] _point = new double[dimension];
    private bool _hasPoint;

    /// <summary>Empty until a run has found a usable value.</summary>
    public ReadOnlySpan<double> Point => _hasPoint ? _point : default;

    /// <summary>In box widths.</summary>
    public double Radius { get; private set; } = FirstRadius;

    /// <summary>Takes the user's guess in place of the last answer. The radius then follows how far off such guesses are.</summary>
    public void MoveTo(ReadOnlySpan<double> guess)
    {
        guess.CopyTo(_point);
        _hasPoint = true;
    }

    public void Remember(ReadOnlySpan<double> best, SearchBox box, bool wasWarm)
    {
        if (wasWarm && _hasPoint)
        {
            // Look twice as far as the answer last moved, but narrow only by halves.
            double wanted = Math.Max(2 * Distance(best, box), Radius / 2);
            Radius = Math.Clamp(wanted, LeastRadius, GreatestRadius);
        }
        else
        {
            Radius = FirstRadius;
        }

        MoveTo(best);
    }

    private double Distance(ReadOnlySpan<double> best, SearchBox box)
    {
        double farthest = 0;
        for (int j = 0, free = 0; j < best.Length; j++)
        {
            ref readonly Variable variable = ref box.Variables[j];
            if (!variable.IsFixed)
            {
                farthest = Math.Max(farthest, Math.Abs(variable.ToSearch(best[j]) - variable.ToSearch(_point[j])) / box.Width[free++]);
            }
        }

        return farthest;
    }
}
