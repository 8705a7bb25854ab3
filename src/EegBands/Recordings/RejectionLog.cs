namespace EegBands;

/// <summary>How many of a recording's epochs were left out, and why. Study results store it.</summary>
internal sealed record Rejection(string Recording, string Reason, int Count, int Total)
{
    /// <summary>The channels that were over the limit, the worst first; empty if unknown.</summary>
    public string Blame { get; init; } = "";

    public override string ToString()
    {
        string blame = Blame.Length > 0 ? $" The channels: {Blame}." : "";
        return $"{Recording}: left out {Count} of {Prose.Count(Total, "epoch")}, because {Reason}.{blame}";
    }
}

/// <summary>
/// What one cutting has left out. The epochs that it kept carry it, so that a test of them can say so.
/// </summary>
internal sealed class RejectionLog
{
    private readonly Lock _gate = new();

    // The blocks of a stream add up, so the log does not grow with them.
    private readonly OrderedDictionary<(string Subject, string Key, string Reason), Rejection> _entries = [];

    // Kept for whole recordings only, for the same reason.
    private readonly List<(string Key, Marker Span)> _spans = [];

    /// <summary>What was left out of these epochs' recordings, and their subjects' recordings that lost all.</summary>
    public static Rejection[] Behind(IReadOnlyList<Epoch> epochs)
    {
        HashSet<string> recordings = [.. epochs.Select(epoch => epoch.RecordingKey)];
        HashSet<string> subjects = [.. epochs.Select(epoch => epoch.Source.Subject)];
        IEnumerable<RejectionLog> logs = epochs.Select(epoch => epoch.Tag.Rejections).OfType<RejectionLog>().Distinct();
        return [.. logs.SelectMany(log => log.Concerning(recordings, subjects))];
    }

    /// <summary>When the epochs that were left out of a recording lay.</summary>
    public Marker[] SpansIn(Recording recording)
    {
        lock (_gate)
        {
            return [.. _spans.Where(entry => entry.Key == recording.Key).Select(entry => entry.Span)];
        }
    }

    public void Add(Recording recording, Rejection added, Epoch[] rejected)
    {
        var key = (recording.Subject, recording.Key, added.Reason);
        lock (_gate)
        {
            if (recording.Stream is null)
            {
                _spans.AddRange(
                    rejected.Select(epoch => (key.Key, new Marker(epoch.Time, epoch.Duration, epoch.Label)))
                );
            }

            _entries[key] = _entries.TryGetValue(key, out Rejection? earlier)
                ? added with
                {
                    Count = earlier.Count + added.Count,
                    Total = earlier.Total + added.Total,
                    Blame = "",
                }
                : added;
        }
    }

    private List<Rejection> Concerning(HashSet<string> recordings, HashSet<string> subjects)
    {
        List<Rejection> found = [];
        lock (_gate)
        {
            foreach (((string subject, string key, _), Rejection entry) in _entries)
            {
                bool lostAll = entry.Count == entry.Total && subjects.Contains(subject);
                if (recordings.Contains(key) || lostAll)
                {
                    found.Add(entry);
                }
            }
        }

        return found;
    }
}
