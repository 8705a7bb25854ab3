namespace EegBands;

/// <summary>
/// What a sliding model keeps of one recording or stream: its cues, and the running mean of its trials.
/// </summary>
internal sealed class SlidingSession(ModelContent model, WindowMeter meter, string key)
{
    // Seconds after which a model that waits for cues says so.
    private const double Patience = 60;

    private readonly SplitSettings _trial = model.TrialsAt([]);
    private readonly Queue<(double Onset, string Class)> _coming = new();
    private readonly Queue<Epoch> _unlearned = new();
    private readonly RunningMean? _mean = model.Adaptation is null ? null : new RunningMean(model.Adaptation);
    private readonly RecordingSplitter _splitter = new(model.TrialsAt([.. MarkersOf(model)]));
    private (double Onset, string Class)? _latest;
    private double? _began;
    private double _reached;
    private bool _hasCues;

    /// <summary>Whether this is the next block of the same stream.</summary>
    public bool ContinuesWith(Recording recording) =>
        recording.Stream is not null && recording.Key == key && !(OnsetOf(recording) < _reached);

    /// <summary>Takes a preprocessed recording, or the next block of a stream, before any of its windows.</summary>
    public void Add(Recording recording, WorkContext work)
    {
        _began ??= OnsetOf(recording);
        _reached = OnsetOf(recording) ?? _reached;
        foreach (Marker marker in recording.Markers)
        {
            if (marker.Names.Select(model.ClassOf).FirstOrDefault(name => name is not null) is { } label)
            {
                _coming.Enqueue((marker.Onset, label));
                _hasCues = true;
            }
        }

        if (_mean is not null && model.Trial is not null)
        {
            QueueTrials(recording, work);
        }
    }

    /// <summary>The class of the trial that is under way; empty between trials. Times must not go back.</summary>
    public string CueAt(double time)
    {
        while (_coming.TryPeek(out (double Onset, string) next) && next.Onset < time)
        {
            _latest = _coming.Dequeue();
        }

        return _latest is { } cue && time <= cue.Onset + _trial.End ? cue.Class : "";
    }

    /// <summary>Corrects a window's features by the trials that ended before it did.</summary>
    public void Adapt(Epoch window, Span<double> features, WorkContext work)
    {
        if (_mean is null)
        {
            return;
        }

        if (model.Trial is null)
        {
            _mean.Follow(window, features);
            return;
        }

        double now = window.Time + window.Duration - (0.5 / window.SampleRate);
        while (_unlearned.TryPeek(out Epoch? trial) && trial.Time + trial.Duration < now)
        {
            Learn(_unlearned.Dequeue(), _mean, work);
        }

        _mean.Correct(features);
    }

    private static double? OnsetOf(Recording recording) =>
        recording.Segments.Count > 0 ? recording.Segments[0].Onset : null;

    private static IEnumerable<string> MarkersOf(ModelContent model) =>
        (model.Trial?.Cues ?? [])
            .Select(cue => cue.Marker)
            .Concat(model.Classes)
            .Where(m => model.ClassOf(m) is not null);

    private void QueueTrials(Recording recording, WorkContext work)
    {
        bool isFile = recording.Stream is null;
        if (!_hasCues && (isFile || _reached - _began > Patience))
        {
            work.Warn(
                $"{recording.Name} has none of the cues {Prose.List(MarkersOf(model).Distinct())}, so the model does "
                    + "not adapt: it learns from trials alone, lest it drift while nobody is doing anything."
            );
        }

        try
        {
            _splitter.Split(recording, work.Quiet()).ForEach(_unlearned.Enqueue);
        }
        catch (EegException error) when (error.Problem is Problem.EventNotFound or Problem.NotEnoughData)
        {
            // A file without a whole trial leaves the model as it was trained.
        }
    }

    private void Learn(Epoch trial, RunningMean mean, WorkContext work)
    {
        if (WindowsOf(trial) is not { Length: > 0 } windows || meter.Complete(windows) is not { Count: > 0 } complete)
        {
            return;
        }

        Matrix features = model.Features.Extract(complete, work);
        foreach (int i in complete.Positions)
        {
            mean.Observe(complete[i], features.Row(i));
        }

        mean.EndTrial();
    }

    /// <summary>A model that was trained on windows of trials takes its mean from such windows.</summary>
    private Epoch[] WindowsOf(Epoch trial)
    {
        int spare = trial.SampleCount - model.Window.SampleCount;
        if (spare >= 0)
        {
            return SlidingSettings.WindowsOf(trial, model.Window.Seconds);
        }

        // Rounding can leave a trial a sample short.
        return trial.Slice(spare, model.Window.SampleCount) is { } window ? [window] : [];
    }
}
