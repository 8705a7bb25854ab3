using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>
/// Keeps work that depends on which trials a fold has, but on no label, from one permutation to the next. Only the sets
/// that it was made with are remembered, since no others come again.
/// </summary>
/// <param name="sets">Each is the places of some trials in their pool, in order.</param>
internal sealed class FoldMemory(IEnumerable<int[]> sets)
{
    private readonly (int[] Trials, Store Results)[] _sets = [.. sets.Select(set => (set, new Store()))];

    /// <summary>Null for a set that is not remembered.</summary>
    public Store? For(int[] trials) => Array.Find(_sets, set => set.Trials.AsSpan().SequenceEqual(trials)).Results;

    /// <summary>Results must not be changed afterwards.</summary>
    internal sealed class Store
    {
        private readonly ConcurrentDictionary<object, Lazy<object>> _byValue = new();
        private readonly ConditionalWeakTable<object, object> _byOwner = [];

        public T Get<T>(object key, Func<T> compute)
            where T : class => (T)_byValue.GetOrAdd(key, _ => new Lazy<object>(compute)).Value;

        /// <summary>For as long as the owner is in use, so that what one permutation fitted does not pile up.</summary>
        public T GetFor<T>(object owner, Func<T> compute)
            where T : class => (T)_byOwner.GetValue(owner, _ => compute());
    }
}
