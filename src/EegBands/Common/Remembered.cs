using System.Collections.Concurrent;

namespace EegBands;

/// <summary>
/// A pure function's results for the first arguments that it meets, such as a cohort's channel names.
/// </summary>
internal sealed class Remembered<T>(Func<string, T> compute)
{
    private const int MostResults = 4096;
    private const int LongestArgument = 100;

    private readonly ConcurrentDictionary<string, T> _results = new(StringComparer.Ordinal);
    private int _count;

    public T Of(string argument)
    {
        if (_results.TryGetValue(argument, out T? known))
        {
            return known;
        }

        T result = compute(argument);
        if (_count < MostResults && argument.Length <= LongestArgument && _results.TryAdd(argument, result))
        {
            Interlocked.Increment(ref _count);
        }

        return result;
    }
}
