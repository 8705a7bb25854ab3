using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>Names a piece of work whose result is a <typeparamref name="T"/>. Equal keys mean equal results.</summary>
internal interface IMemoryKey<T>;

/// <summary>A result that is no plain array, and so must say how large it is.</summary>
internal interface ISized
{
    long Bytes { get; }
}

/// <summary>
/// The one place where work is remembered. It belongs to a command's <see cref="WorkContext"/>, so no result that a
/// user keeps holds on to it. An entry goes with the command, with the thing that it is about, or, beyond the budget,
/// when it has been unused for longest.
/// </summary>
/// <param name="budget">In bytes.</param>
internal sealed class WorkMemory(long budget)
{
    private const double ShareKeptWhenFull = 0.75;

    private readonly ConditionalWeakTable<object, ConcurrentDictionary<object, Entry>> _shelves = [];
    private long _clock;

    // Too high once subjects have been collected. Making room counts again.
    private long _bytes;

    /// <summary>A quarter of the computer's memory.</summary>
    public static long UsualBudget { get; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4;

    /// <summary>The result of some work on a subject, computed once. It must not be changed afterwards.</summary>
    public T Get<T>(object subject, IMemoryKey<T> key, Func<T> compute)
        where T : class => (T)Find(subject, key, compute);

    /// <summary>The same for work that gives a result for each of the subject's parts.</summary>
    public T[] GetEach<T>(object subject, IMemoryKey<T> key, Func<T[]> compute) => (T[])Find(subject, key, compute);

    public void Clear() => _shelves.Clear();

    private static long BytesOf(object? result) =>
        result switch
        {
            null => 0,
            object?[] parts => parts.Sum(BytesOf),
            Array numbers => Buffer.ByteLength(numbers),
            _ => ((ISized)result).Bytes,
        };

    private object Find(object subject, object key, Func<object> compute)
    {
        Entry entry = _shelves.GetValue(subject, _ => new()).GetOrAdd(key, _ => new Entry(new(compute)));
        bool isNew = Interlocked.Exchange(ref entry.LastUse, Interlocked.Increment(ref _clock)) == 0;
        object result = entry.Result.Value;
        if (isNew)
        {
            entry.Bytes = BytesOf(result);
            if (Interlocked.Add(ref _bytes, entry.Bytes) > budget)
            {
                MakeRoom();
            }
        }

        return result;
    }

    private void MakeRoom()
    {
        var newestFirst =
            from shelf in _shelves
            from item in shelf.Value
            orderby item.Value.LastUse descending
            select (Shelf: shelf.Value, item.Key, item.Value.Bytes);
        long kept = 0;
        foreach ((ConcurrentDictionary<object, Entry> shelf, object key, long bytes) in newestFirst)
        {
            if (kept == 0 || kept + bytes <= ShareKeptWhenFull * budget)
            {
                kept += bytes;
            }
            else
            {
                shelf.TryRemove(key, out _);
            }
        }

        _bytes = kept;
    }

    private sealed class Entry(Lazy<object> result)
    {
        public readonly Lazy<object> Result = result;
        public long LastUse;
        public long Bytes;
    }
}
