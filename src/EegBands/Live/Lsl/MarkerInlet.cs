using System.Globalization;

namespace EegBands;

/// <summary>One connected stream of markers.</summary>
internal sealed class MarkerInlet(ILslLibrary library, ILslInlet inlet, Action<string> notify) : IDisposable
{
    // A closing outlet of liblsl 1.16 may repeat an old sample. So the newest waits to see if its stream ends.
    private const double ProbationSeconds = 0.02;

    private readonly HashSet<string> _given = [];
    private StampedMarker? _newest;
    private double _newestCameAt;
    private string? _level;

    public string Name => inlet.Header.Name;

    public bool IsLost => inlet.IsLost;

    /// <summary>The last time, nothing is held back.</summary>
    public void AddTo(LslTimeline timeline, bool isLast)
    {
        while (inlet.PullTexts() is (double stamp, string[] values))
        {
            Release(timeline);
            _newest = LabelOf(values) is { } label ? new StampedMarker(label, stamp, inlet.Correction) : null;
            _newestCameAt = library.Now;
        }

        bool isOnProbation = library.Now - _newestCameAt < ProbationSeconds;
        if (IsLost && isOnProbation && _newest is { } last && _given.Contains(last.Label))
        {
            notify($"'{Name}' repeated the marker '{last.Label}' as it closed, which liblsl does. It was left out.");
        }
        else if (isLast || IsLost || !isOnProbation)
        {
            Release(timeline);
        }
    }

    public void Dispose() => inlet.Dispose();

    private void Release(LslTimeline timeline)
    {
        if (_newest is not null)
        {
            timeline.Add(_newest);
            _given.Add(_newest.Label);
            _newest = null;
        }
    }

    /// <summary>A stream with a rate holds levels, of which only a change to other than 0 is a marker.</summary>
    private string? LabelOf(string[] values)
    {
        string Tidy(string value) =>
            inlet.Header.Format is not null && double.TryParse(value, CultureInfo.InvariantCulture, out double number)
                ? Invariant($"{number}")
                : value;
        string label = string.Join(' ', values.Where(value => value.Length > 0).Select(Tidy));
        bool isLevel = inlet.Header is { Rate: > 0, Format: not null };
        bool isIdle = isLevel && (label == _level || label.All(letter => letter is '0' or ' '));
        _level = label;
        return label.Length == 0 || isIdle ? null : label;
    }
}
