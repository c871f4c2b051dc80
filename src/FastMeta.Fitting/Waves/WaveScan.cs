using FastMeta.Fitting.Solving;

namespace FastMeta.Fitting.Waves;

/// <summary>Tries a wave at the frequencies that the data shows. The valley around each is too narrow for a search to find.</summary>
internal sealed class WaveScan(Misfit misfit, Effort? effort = null)
{
    private const int Phases = 8, PeaksInBand = 6, Steps = 40;

    // How far above the mean Nyquist frequency to look unasked, and how far if the bounds ask for it.
    private const double NyquistMultiple = 64, MostCyclesOfBounds = 1 << 16;

    // Later scans of a long table keep to frequencies that are cheap to transform.
    private const double MostCyclesOfLaterScans = 1 << 13;

    // How much likelier a wave above the Nyquist frequency must make the data, beyond what its number of rivals explains.
    private const double Evidence = 100;

    private readonly Refiner _refiner = new(misfit, effort);

    /// <summary>
    /// A loss by which to rank estimates. Among the countless frequencies above the Nyquist frequency some fit by chance, and
    /// aliases fit exactly as well, so those must be clearly better.
    /// </summary>
    public double Handicapped(Estimate estimate)
    {
        double loss = estimate.Loss + misfit.Rounding;
        int spare = Math.Max(1, misfit.Rows.Count - misfit.Problem.Linear.Length - misfit.Problem.Nonlinear.Length);
        foreach (Wave wave in estimate.IsFinite ? misfit.Problem.Waves : [])
        {
            double excess = wave.SpacingAt(estimate.Parameters) is { } spacing ? wave.Cycles(estimate.Parameters) / spacing.Nyquist : 0;
            if (excess > 1)
            {
                loss *= KernelMath.Pow(Evidence * excess, 2.0 / spare);
            }
        }

        return loss;
    }

    /// <summary>Refined estimates with the wave at the most promising frequencies.</summary>
    public List<Estimate> Scan(Wave wave, int frequency, Estimate from, bool isFirst)
    {
        if (wave.SpacingAt(from.Parameters) is not { } spacing
            || wave.Positions(misfit.Rows, from.Parameters, frequency) is not { } positions)
        {
            return [];
        }

        var (fewest, most) = wave.CyclesAllowed(from, frequency);
        double near = Math.Min(most, fewest + (spacing.Repeat ?? 2 * Math.Max(spacing.Finest, spacing.Nyquist)));
        double reach = most <= MostCyclesOfBounds ? most : NyquistMultiple * spacing.Nyquist;
        double far = spacing.Repeat is not null ? near : Math.Max(near, reach);
        var tried = new List<Estimate>();
        foreach (double[] signal in Signals(wave, frequency, from, spacing))
        {
            var spectrum = new Periodogram(positions, signal, Math.Min(far, isFirst ? double.MaxValue : MostCyclesOfLaterScans));
            isFirst = false;
            double[] low = [.. spectrum.Peaks(fewest, Math.Min(most, spacing.Nyquist), PeaksInBand)];
            double[] peaks =
            [
                .. low,
                .. low.Take(2).Select(peak => peak / 2), // A squared or rectified wave shows at twice its frequency.
                .. spectrum.Peaks(Math.Max(fewest, spacing.Nyquist), near, PeaksInBand),
                .. spectrum.Peaks(near, far, PeaksInBand),
            ];
            foreach (double peak in peaks)
            {
                double cycles = spacing.LowestAlias(peak, fewest);
                if (BestPhase(wave, wave.Tuned(from, frequency, cycles)) is { } estimate)
                {
                    tried.Add(estimate);
                }
            }
        }

        IEnumerable<Estimate> distinct = tried.DistinctBy(estimate => Math.Round(2 * wave.Cycles(estimate.Parameters)));
        return [.. distinct.OrderBy(Handicapped).Take(4).Select(Refined)];
    }

    /// <summary>Where one wave multiplies another, the data shows the sum and the difference of their frequencies, with or without the faster one between.</summary>
    public IEnumerable<Estimate> ScanModulated(Wave carrier, Wave envelope, Estimate from)
    {
        int frequency = carrier.Frequencies[0];
        if (carrier.SpacingAt(from.Parameters) is not { } spacing
            || carrier.Positions(misfit.Rows, from.Parameters, frequency) is not { } positions)
        {
            yield break;
        }

        double highest = Math.Min(spacing.Nyquist, MostCyclesOfLaterScans);
        if (Signals(carrier, frequency, from, spacing).FirstOrDefault() is not { } signal
            || new Periodogram(positions, signal, highest).Peaks(0, highest, count: 2).ToArray() is not [double one, double other])
        {
            yield break;
        }

        double gap = Math.Abs(one - other);
        foreach (var (fast, slow) in new[] { ((one + other) / 2, gap / 2), (one, gap) })
        {
            if (BestPhase(envelope, envelope.Tuned(from, envelope.Frequencies[0], slow)) is { } start
                && BestPhase(carrier, carrier.Tuned(start, frequency, fast)) is { } tuned
                && BestPhase(envelope, tuned.Parameters) is { } both)
            {
                yield return Refined(both);
            }
        }
    }

    /// <summary>The best estimate near one with the wave at so many cycles; or null.</summary>
    public Estimate? Retuned(Wave wave, Estimate from, double cycles) =>
        BestPhase(wave, wave.Tuned(from, wave.Frequencies[0], cycles)) is { } tuned ? Refined(tuned) : null;

    private Estimate Refined(Estimate estimate) => _refiner.Refine(estimate, Steps, 1e-11);

    /// <summary>What is left to explain: with the wave put out of tune, so that it explains nothing, and with the wave as it is.</summary>
    private IEnumerable<double[]> Signals(Wave wave, int frequency, Estimate from, Spacing spacing)
    {
        double[]? detuned = wave.Tuned(from, frequency, 0.618 * spacing.Nyquist);
        Estimate[] states = detuned is not null && (effort?.TrySpend() ?? true) ? [misfit.Project(detuned), from] : [from];
        foreach (Estimate state in states.Where(state => state.IsFinite && state.Loss > 0))
        {
            yield return [.. misfit.Residuals(state.Parameters).Zip(misfit.Rows.RootWeights, (r, root) => r * root * misfit.Loss.Trust(r))];
        }
    }

    private Estimate? BestPhase(Wave wave, double[]? tuned)
    {
        Estimate? best = null;
        for (int k = 0; tuned is not null && k < (wave.Phase < 0 ? 1 : Phases) && (effort?.TrySpend() ?? true); k++)
        {
            Estimate next = misfit.Project(wave.Phase < 0 ? tuned : wave.Shifted(tuned, (double)k / Phases));
            best = best is null || next.Loss < best.Loss ? next : best;
        }

        return best;
    }
}
