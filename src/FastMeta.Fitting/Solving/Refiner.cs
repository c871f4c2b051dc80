using FastMeta.Fitting.Waves;

namespace FastMeta.Fitting.Solving;

/// <summary>
/// Takes an estimate to the bottom of its valley, within the bounds. The nonlinear parameters take Levenberg–Marquardt steps, and
/// the linear ones are solved for after each: Kaufman's form of variable projection.
/// </summary>
/// <param name="misfit">What to lessen.</param>
/// <param name="effort">Counts the evaluations, and may end the work. Without one they are free.</param>
internal sealed class Refiner(Misfit misfit, Effort? effort = null)
{
    /// <summary>Gains below this share of the loss are rounding.</summary>
    public const double Finest = 1e-14;

    /// <summary>Near enough to the bottom to tell one valley from another.</summary>
    public const double Rough = 1e-8;

    private const double FirstDamping = 1e-3, LeastDamping = 1e-24, MostDamping = 1e16;
    private const int SlowStepsAllowed = 4;

    private readonly FitProblem _problem = misfit.Problem;

    /// <param name="start">Where to start.</param>
    /// <param name="mostSteps">The most steps to take.</param>
    /// <param name="negligible">The share of the loss that is not worth a step.</param>
    /// <param name="held">A nonlinear parameter that must not move.</param>
    public Estimate Refine(Estimate start, int mostSteps, double negligible = Rough, int held = -1)
    {
        int[] unknowns = [.. _problem.Linear, .. _problem.Nonlinear.Where(j => j != held && !_problem.Ranges[j].IsDiscrete)];
        double[] stiffness = new double[unknowns.Length];
        double damping = FirstDamping;
        Estimate best = start;
        int slow = 0;
        for (int step = 0; step < mostSteps && slow < SlowStepsAllowed; step++)
        {
            bool mayGain = best.IsFinite && best.Loss > 0;
            if (!mayGain || !MayEvaluate())
            {
                break;
            }

            misfit.Trust(best.Parameters);
            Triangle system = misfit.Linearize(best.Parameters, unknowns);
            if (!system.IsFinite)
            {
                break;
            }

            var place = new Place(best, unknowns, system, Room(system, unknowns, best.Parameters));
            Stiffen(stiffness, system);

            // Damping can hide a long, flat valley, so only the undamped step shows that nothing is left to gain.
            BoundedStep full = StepFrom(place, stiffness, 0);
            if (!(full.Gain > negligible * best.Loss))
            {
                return negligible > Finest ? best : Settle(place, full);
            }

            if (Descend(place, stiffness, full.Gain, ref damping) is not { } next)
            {
                break;
            }

            bool isSlow = best.Loss - next.Loss <= negligible * best.Loss;
            slow = isSlow ? slow + 1 : 0;
            best = next;
        }

        return best;
    }

    private bool MayEvaluate() => effort?.TrySpend() ?? true;

    /// <summary>Raises the damping until a step gains, and then lowers it for the next.</summary>
    private Estimate? Descend(Place place, double[] stiffness, double fullGain, ref double damping)
    {
        double loss = place.Estimate.Loss;
        while (damping > LeastDamping && StepFrom(place, stiffness, damping).Gain < Math.Min(1e-10 * loss, 0.5 * fullGain))
        {
            damping /= 100;
        }

        for (double growth = 4; damping < MostDamping && MayEvaluate(); damping *= growth, growth *= 2)
        {
            BoundedStep step = StepFrom(place, stiffness, damping);
            double promised = step.Gain;
            if (!(promised > 1e-16 * loss))
            {
                break;
            }

            Estimate next = Take(place, step);
            if (next.Loss < loss)
            {
                double kept = (loss - next.Loss) / promised;
                double relief = kept switch
                {
                    > 0.9 when promised < 0.1 * fullGain => 30,
                    > 0.6 => 5,
                    > 0.25 => 1.5,
                    _ => 0.5,
                };
                damping = Math.Max(damping / relief, LeastDamping);
                return next;
            }
        }

        return null;
    }

    /// <summary>At the bottom the loss is flat to within rounding, but its slopes still give the last digits of the parameters.</summary>
    private Estimate Settle(Place place, BoundedStep step)
    {
        Estimate next = Take(place, step);
        return next.Loss <= place.Estimate.Loss * (1 + (10 * Finest)) ? next : place.Estimate;
    }

    // A parameter whose effect has just faded stays damped, or it would run off.
    private void Stiffen(double[] stiffness, Triangle system)
    {
        for (int k = _problem.Linear.Length; k < stiffness.Length; k++)
        {
            stiffness[k] = Math.Max(0.7 * stiffness[k], system.Unscaled(k, system.Length(k, beyond: _problem.Linear.Length)));
        }
    }

    private (double, double)[] Room(Triangle system, int[] unknowns, double[] at)
    {
        const double Any = double.PositiveInfinity;
        var room = new (double, double)[unknowns.Length];
        int linear = _problem.Linear.Length;
        bool isLinearFree = Array.TrueForAll(_problem.Linear, j => at[j] > _problem.Ranges[j].Lower && at[j] < _problem.Ranges[j].Upper);
        for (int k = 0; k < room.Length; k++)
        {
            int j = unknowns[k];
            double down = _problem.Ranges[j].Lower - at[j], up = _problem.Ranges[j].Upper - at[j];
            if (k < linear)
            {
                // Its step is only a tangent, which may cross a bound that the solved value never nears.
                room[k] = (down < 0 ? -Any : 0, up > 0 ? Any : 0);
            }
            else if (isLinearFree && system.Length(k, beyond: linear) <= misfit.Tolerance * system.Length(k))
            {
                room[k] = (0, 0);
            }
            else
            {
                room[k] = _problem.GoesRound(j, at) ? (-Any, Any) : (down, up);
            }
        }

        return room;
    }

    private BoundedStep StepFrom(Place place, double[] stiffness, double damping)
    {
        double[] pulls = new double[stiffness.Length];
        for (int k = 0; k < pulls.Length; k++)
        {
            pulls[k] = Math.Sqrt(damping) * Math.Min(place.System.Scaled(k, stiffness[k]), 1e100);
        }

        return new BoundedStep(place.System, place.Room, pulls, misfit.Tolerance);
    }

    private Estimate Take(Place place, BoundedStep step)
    {
        double[] from = place.Estimate.Parameters, to = [.. from];
        for (int k = _problem.Linear.Length; k < place.Unknowns.Length; k++)
        {
            int j = place.Unknowns[k];
            to[j] = step.Apply(k, from[j], _problem.Ranges[j]);
        }

        foreach (Wave wave in _problem.Waves)
        {
            if (place.Unknowns.Contains(wave.Phase))
            {
                wave.Straighten(from, to);
            }
        }

        foreach (int j in place.Unknowns)
        {
            to[j] = double.IsNaN(to[j]) ? from[j] : _problem.Ranges[j].Snap(to[j]);
        }

        return misfit.ProjectNearby(to);
    }

    /// <summary>An estimate, and the linear problem around it.</summary>
    private sealed record Place(Estimate Estimate, int[] Unknowns, Triangle System, (double, double)[] Room);
}
