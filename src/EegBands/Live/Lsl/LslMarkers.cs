using System.Collections.Concurrent;

namespace EegBands;

/// <summary>
/// Keeps the wanted marker streams connected. A stimulus program often starts after the recording, or starts again, so
/// a thread goes on looking for new ones.
/// </summary>
internal sealed class LslMarkers(ILslLibrary library, string[] patterns, Action<string> notify) : IDisposable
{
    private static readonly TimeSpan BetweenSearches = TimeSpan.FromSeconds(0.25);

    private readonly ConcurrentDictionary<string, MarkerInlet> _inlets = new();
    private readonly ManualResetEventSlim _stop = new();
    private Thread? _searcher;

    /// <summary>The patterns that no connected stream matches.</summary>
    public string[] Missing =>
        [.. patterns.Where(pattern => !_inlets.Values.Any(inlet => Wildcard.Matches(inlet.Name, pattern)))];

    public void Connect(IEnumerable<LslSource> found)
    {
        foreach (LslSource source in found.Where(IsWanted))
        {
            if (!_inlets.ContainsKey(source.Header.Uid) && source.Open() is { } inlet)
            {
                _inlets[source.Header.Uid] = new MarkerInlet(library, inlet, notify);
            }
        }
    }

    public void KeepLooking()
    {
        _searcher = patterns.Length > 0 ? new Thread(Search) { IsBackground = true, Name = "LSL markers" } : null;
        _searcher?.Start();
    }

    /// <summary>Hands on the markers that have arrived. Only one thread may ask.</summary>
    public void AddTo(LslTimeline timeline, bool isLast)
    {
        foreach ((string uid, MarkerInlet inlet) in _inlets)
        {
            inlet.AddTo(timeline, isLast);
            if (inlet.IsLost)
            {
                notify($"The marker stream '{inlet.Name}' has ended. If it comes back, it is read again.");
                _inlets.TryRemove(uid, out _);
                inlet.Dispose();
            }
        }
    }

    public void Dispose()
    {
        _stop.Set();
        _searcher?.Join();
        _stop.Dispose();
        foreach (MarkerInlet inlet in _inlets.Values)
        {
            inlet.Dispose();
        }
    }

    /// <summary>A stream that is not known to hold markers must be named in full.</summary>
    private bool IsWanted(LslSource source) =>
        patterns.Any(pattern =>
            source.Header.HoldsMarkers
                ? Wildcard.Matches(source.Header.Name, pattern)
                : source.Header.Name == pattern && source.Header.ChannelCount <= Limits.MostChannels
        );

    private void Search()
    {
        while (!_stop.Wait(BetweenSearches))
        {
            try
            {
                Connect(library.Find());
            }
            catch (EegException error)
            {
                notify($"A marker stream cannot be read. {error.Message}");
            }
        }
    }
}
