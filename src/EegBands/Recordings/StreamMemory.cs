using System.Collections.Concurrent;

namespace EegBands;

/// <summary>What work on one window of a stream leaves for the next.</summary>
internal sealed class StreamMemory
{
    public ConcurrentDictionary<object, object> Entries { get; } = new();

    /// <summary>
    /// Whether each window is done with before the next is begun, so that an entry may be overwritten.
    /// </summary>
    public bool IsUsedInTurn { get; set; }
}
