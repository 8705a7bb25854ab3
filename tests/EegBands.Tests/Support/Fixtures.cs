using System.Collections.Concurrent;

namespace EegBands.Tests;

/// <summary>Costly inputs, each made once for all the tests that ask for it. No test may change one.</summary>
internal sealed class Fixtures<TKey, TValue>(Func<TKey, TValue> make)
    where TKey : notnull
{
    private readonly ConcurrentDictionary<TKey, Lazy<TValue>> _made = new();

    public TValue this[TKey key] => _made.GetOrAdd(key, _ => new Lazy<TValue>(() => make(key))).Value;
}
