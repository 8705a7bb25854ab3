using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace EegBands;

/// <summary>The threads that the loops of one computation share, the caller's among them.</summary>
internal sealed class ThreadBudget(int threads)
{
    private int _spare = threads - 1;

    public bool HasSpare => _spare > 0;

    /// <summary>Runs a loop on the calling thread and on those that are spare. Each takes the next index.</summary>
    public void Share<TScratch>(
        int count,
        Func<TScratch> createScratch,
        Action<int, TScratch> body,
        int mostThreads,
        CancellationToken cancellation
    )
        where TScratch : IDisposable?
    {
        int lastTaken = -1;
        var failures = new ConcurrentQueue<Failure>();

        void Work()
        {
            int index = -1;
            try
            {
                using TScratch scratch = createScratch();
                while (failures.IsEmpty)
                {
                    index = Interlocked.Increment(ref lastTaken);
                    if (index >= count)
                    {
                        break;
                    }

                    cancellation.ThrowIfCancellationRequested();
                    body(index, scratch);
                }
            }
            catch (Exception error)
            {
                failures.Enqueue(new Failure(index, ExceptionDispatchInfo.Capture(error)));
            }
        }

        void Help()
        {
            Work();
            GiveBack();
        }

        int mostHelpers = Math.Min(count, mostThreads) - 1;
        List<Task> helpers = [];
        while (helpers.Count < mostHelpers && TryTake())
        {
            // Never cancelled before it starts, since it must give its thread back.
            helpers.Add(Task.Run(Help, CancellationToken.None));
        }

        Work();
        Task.WaitAll(helpers, CancellationToken.None);
        if (!failures.IsEmpty)
        {
            failures.MinBy(failure => failure.Index).Error.Throw();
        }
    }

    private bool TryTake()
    {
        if (Interlocked.Decrement(ref _spare) >= 0)
        {
            return true;
        }

        GiveBack();
        return false;
    }

    private void GiveBack() => Interlocked.Increment(ref _spare);

    private readonly record struct Failure(int Index, ExceptionDispatchInfo Error);
}
