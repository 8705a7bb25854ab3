using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>
/// What a computation needs from its host: a seed, threads, a memory, cancellation, and a place for warnings and
/// progress.
/// </summary>
internal sealed class WorkContext
{
    private readonly ThreadBudget _threads;
    private readonly ConcurrentDictionary<string, bool> _seen = new();
    private readonly ConcurrentQueue<string> _warnings = new();
    private readonly StrongBox<ImmutableList<WorkProgress>> _running;

    public WorkContext(int seed = 0, int threads = 0, CancellationToken cancellation = default)
        : this(seed, new ThreadBudget(threads > 0 ? threads : Environment.ProcessorCount), cancellation) { }

    private WorkContext(
        int seed,
        ThreadBudget threads,
        CancellationToken cancellation,
        StrongBox<ImmutableList<WorkProgress>>? running = null
    )
    {
        _running = running ?? new([]);
        Seed = seed;
        Cancellation = cancellation;
        _threads = threads;
    }

    public int Seed { get; }

    public CancellationToken Cancellation { get; }

    public WorkMemory Memory { get; init; } = new(WorkMemory.UsualBudget);

    public IReadOnlyList<WorkProgress> Running => _running.Value!;

    /// <summary>Every warning so far, in an order that does not depend on the threads.</summary>
    public string[] AllWarnings => [.. _seen.Keys.Order(StringComparer.Ordinal)];

    /// <summary>A context whose progress reaches the host, and which keeps its warnings to itself.</summary>
    public WorkContext Apart(int seed) => new(seed, _threads, Cancellation, _running) { Memory = Memory };

    /// <summary>A context on the same threads whose warnings and progress do not reach the host.</summary>
    public WorkContext Quiet() => new(Seed, _threads, Cancellation) { Memory = Memory };

    /// <summary>A quiet context with a memory of its own, for work that nobody will ask for again.</summary>
    public WorkContext Aside() => new(Seed, _threads, Cancellation);

    /// <summary>The same for work that may be asked for after its command has ended, or was stopped.</summary>
    public WorkContext Detached() => new(Seed, _threads, CancellationToken.None);

    /// <summary>A quiet context for work too brief to be worth waking another thread.</summary>
    public WorkContext OneThread() => new(Seed, 1, Cancellation) { Memory = Memory };

    /// <summary>Queues a warning, once: folds would repeat each other.</summary>
    public void Warn(string message)
    {
        if (_seen.TryAdd(message, true))
        {
            _warnings.Enqueue(message);
        }
    }

    /// <summary>Counts warnings that an earlier command gave among this one's, without giving them again.</summary>
    public void Recall(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
        {
            _seen.TryAdd(warning, true);
        }
    }

    public List<string> TakeWarnings()
    {
        List<string> taken = [];
        while (_warnings.TryDequeue(out string? warning))
        {
            taken.Add(warning);
        }

        return taken;
    }

    public WorkProgress Begin(string activity, long total)
    {
        var progress = new WorkProgress(activity, total, Finish);
        ImmutableInterlocked.Update(ref _running.Value!, list => list.Add(progress));
        return progress;
    }

    public T[] Map<T>(int count, Func<int, T> body)
    {
        var results = new T[count];
        For(count, index => results[index] = body(index));
        return results;
    }

    public void For(int count, Action<int> body) => For<IDisposable?>(count, () => null, (index, _) => body(index));

    /// <summary>
    /// Runs the body for each index, with one scratch object a thread. Loops draw on one budget of threads, so nesting
    /// never exceeds the limit. Of several failures the lowest index's is thrown, whatever the number of threads.
    /// </summary>
    public void For<TScratch>(
        int count,
        Func<TScratch> createScratch,
        Action<int, TScratch> body,
        int mostThreads = int.MaxValue
    )
        where TScratch : IDisposable?
    {
        if (count != 1 && _threads.HasSpare)
        {
            _threads.Share(count, createScratch, body, mostThreads, Cancellation);
            return;
        }

        using TScratch scratch = createScratch();
        for (int index = 0; index < count; index++)
        {
            Cancellation.ThrowIfCancellationRequested();
            body(index, scratch);
        }
    }

    private void Finish(WorkProgress progress) =>
        ImmutableInterlocked.Update(ref _running.Value!, list => list.Remove(progress));
}
