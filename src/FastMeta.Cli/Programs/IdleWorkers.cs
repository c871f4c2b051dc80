using FastMeta.Cli.Running;

namespace FastMeta.Cli.Programs;

/// <summary>Suggests --batch, once, when the batches have been too small for the workers.</summary>
internal sealed class IdleWorkers(int workers, SearchPlan plan, Terminal terminal)
{
    private const int LeastBatches = 10;
    private const double LeastBusy = 0.6;

    private bool _isSilent = plan.Options.BatchSize is not null || plan.Algorithm.Id is not ("auto" or "sqp");
    private long _batches;
    private long _points;
    private long _places;

    public void Count(int batchSize)
    {
        _batches++;
        _points += batchSize;
        _places += (batchSize + workers - 1) / workers * workers;
        double busy = (double)_points / _places;
        if (!_isSilent && _batches >= LeastBatches && busy < LeastBusy)
        {
            terminal.Note($"The {workers} workers have had work {100 * busy:F0}% of the time. --batch {workers} keeps them busy.");
            _isSilent = true;
        }
    }
}
