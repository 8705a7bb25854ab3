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

        int mostHelpers = Math.Min(count, mostThreads) - 1;
        List<Helper> helpers = [];
        while (helpers.Count < mostHelpers && TryTake())
        {
            helpers.Add(new Helper(Work, GiveBack));
        }

        Work();
        helpers.ForEach(helper => helper.Finish());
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

    /// <summary>
    /// Work on a thread of the pool, which is called off if that has not woken by the time all is done.
    /// </summary>
    private sealed class Helper
    {
        private readonly Action _giveBack;
        private readonly Task _task;
        private bool _isClaimed;

        public Helper(Action work, Action giveBack)
        {
            _giveBack = giveBack;
            _task = Task.Run(() =>
            {
                if (TryClaim())
                {
                    work();
                    giveBack();
                }
            });
        }

        public void Finish()
        {
            if (TryClaim())
            {
                _giveBack();
            }
            else
            {
                _task.Wait();
            }
        }

        private bool TryClaim() => !Interlocked.Exchange(ref _isClaimed, true);
    }
}
