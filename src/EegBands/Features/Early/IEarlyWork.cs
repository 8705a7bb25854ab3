namespace EegBands;

/// <summary>
/// Work on a live window that can be begun on its head, which is all but its last few samples. It keeps state, and
/// serves one window at a time.
/// </summary>
internal interface IEarlyWork
{
    /// <summary>Equal where the work is, so that it is done once for all who need it.</summary>
    object Key { get; }

    /// <summary>One job for this and another with the same key.</summary>
    IEarlyWork JoinedWith(IEarlyWork alike) => this;

    /// <param name="head">One epoch.</param>
    /// <param name="toCome">The samples that it lacks.</param>
    /// <param name="work">The context.</param>
    void Begin(TrialSet head, int toCome, WorkContext work);

    /// <summary>Leaves the result where the extractors of this window look for it.</summary>
    void Finish(TrialSet window, WorkContext work);
}
