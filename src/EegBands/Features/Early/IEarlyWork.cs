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

    /// <summary>Takes one epoch, which lacks the last <see cref="StreamState.Lead"/> samples of its window.</summary>
    void Begin(TrialSet head, StreamState stream, WorkContext work);

    /// <summary>The next window will not continue the earlier ones.</summary>
    void ForgetRun() { }
}

/// <summary>Early work that ends in a <typeparamref name="T"/>.</summary>
internal interface IEarlyWork<T> : IEarlyWork
    where T : class
{
    /// <summary>The result for the whole window; null if the head was of no use.</summary>
    T? Finish(TrialSet window, StreamState stream, WorkContext work);
}
