namespace FastMeta;

/// <summary>
/// A search method: a state machine that proposes a batch of points and takes their scores. Implement it on a
/// <c>partial struct</c> marked with <see cref="AlgorithmAttribute"/>.
/// </summary>
/// <remarks>
/// The algorithm always minimizes over a box of free, real variables. The engine supplies the rest: the budget, variable
/// kinds, constraints, threads and checkpoints. Before each run it puts the struct's fields back to what they were after
/// <see cref="Reserve"/>, but does not clear the workspace's storage. A run may end at any batch; a batch that was cut
/// short never reaches <see cref="Accept"/>.
/// </remarks>
public interface IAlgorithm : IGeneratedAlgorithm
{
    /// <summary>Takes all the storage that any run will need. Called once; the other methods must not allocate.</summary>
    void Reserve(Workspace workspace);

    /// <summary>Begins a run. The <see cref="Workspace.StartingPopulation"/>, if there is one, is already scored.</summary>
    void Start(SearchContext search);

    /// <summary>
    /// Builds the next points to evaluate: a whole population or a slice of one, which may be empty. The engine clamps
    /// them to the box in place, and writes their scores beside them.
    /// </summary>
    Batch Propose(SearchContext search);

    /// <summary>Takes the scores of the batch last proposed, and says whether that ends the iteration.</summary>
    Step Accept(SearchContext search);
}

/// <summary>Where an algorithm stands after it has accepted a batch.</summary>
public enum Step
{
    /// <summary>The iteration is complete.</summary>
    Complete,

    /// <summary>The iteration has more batches.</summary>
    Partial,

    /// <summary>The algorithm can do no more, and the run ends.</summary>
    Converged,
}
