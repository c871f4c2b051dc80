using FastMeta.Studies.Plans;
using FastMeta.Studies.Storage;

namespace FastMeta.Studies.Running;

/// <summary>Deals the runs of a grid out to its parts.</summary>
internal static class Schedule
{
    /// <summary>
    /// The runs still to make, with their part from 1. The runs of a cell go to one part after another, so the parts are equally
    /// costly. Every cell gets its first run before any gets its second, so the time left is soon known, and an unfinished study
    /// is a fair sample.
    /// </summary>
    public static IEnumerable<(Cell Cell, int Run, int Part)> Pending(Results results, int parts, IReadOnlyCollection<string> experiments)
    {
        long[] firstOfCell = new long[results.Cells.Count];
        for (int i = 1; i < firstOfCell.Length; i++)
        {
            firstOfCell[i] = firstOfCell[i - 1] + results.Cells[i - 1].Cell.Experiment.Runs;
        }

        bool IsChosen(Experiment experiment) =>
            experiments.Count == 0 || experiments.Contains(experiment.Name) || experiments.Contains(experiment.PartOf);
        var open = results.Cells.Index().Where(cell => !cell.Item.Cell.IsRetired && IsChosen(cell.Item.Cell.Experiment)).ToList();
        for (int run = 1; open.Count > 0; run++)
        {
            foreach ((int index, CellResults cell) in open)
            {
                if (cell[run] is null)
                {
                    yield return (cell.Cell, run, (int)((firstOfCell[index] + run - 1) % parts) + 1);
                }
            }

            open.RemoveAll(cell => cell.Item.Cell.Experiment.Runs == run);
        }
    }
}
