namespace EegBands;

/// <summary>
/// Warns once a recording when its windows keep being unlike the training data. A blink is not enough.
/// </summary>
internal sealed class ReliabilityWatch
{
    private const double SecondsWatched = 30;
    private const int MostChannelsNamed = 8;

    // A passing artefact spoils the windows that hold it, and those span less than two windows' lengths.
    private const double FewestLengths = 2;

    private readonly Queue<(double Time, string[] OddChannels)> _recent = new();
    private readonly HashSet<string> _warned = [];
    private string? _recording;

    public void Add(Epoch window, string[] oddChannels, WorkContext work)
    {
        if (_warned.Contains(window.RecordingKey))
        {
            return;
        }

        double watched = Math.Max(SecondsWatched, 2 * FewestLengths * window.Duration);
        while (_recent.Count > 0 && (window.RecordingKey != _recording || window.Time - _recent.Peek().Time > watched))
        {
            _recent.Dequeue();
        }

        _recording = window.RecordingKey;
        _recent.Enqueue((window.Time, oddChannels));
        bool hasLasted = window.Time - _recent.Peek().Time >= FewestLengths * window.Duration;
        if (
            oddChannels.Length > 0
            && hasLasted
            && 2 * _recent.Count(item => item.OddChannels.Length > 0) > _recent.Count
        )
        {
            _warned.Add(window.RecordingKey);
            work.Warn(
                $"{window.Recording} is unlike the model's training data, most of all on {Culprits()}. "
                    + "Predictions with IsReliable false may be wrong however sure they look. "
                    + "Check the electrodes, the reference and the unit, and whose model this is."
            );
        }
    }

    /// <summary>The channels that are odd at least half as often as the oddest.</summary>
    private string Culprits()
    {
        KeyValuePair<string, int>[] counts =
        [
            .. _recent.SelectMany(item => item.OddChannels).CountBy(name => name).OrderByDescending(pair => pair.Value),
        ];
        IEnumerable<string> names = counts.Where(pair => 2 * pair.Value >= counts[0].Value).Select(pair => pair.Key);
        return Prose.List(names, MostChannelsNamed);
    }
}
