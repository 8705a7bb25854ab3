namespace EegBands;

/// <summary>What all the blocks of a stream share. The trigger is the channel that gives markers.</summary>
internal sealed record StreamLayout(
    string Name,
    double Rate,
    ValueList<Channel> Channels,
    int? Trigger,
    int TriggerMask
);

/// <summary>Makes a live stream's blocks, each with its place in a run, its markers and its triggers.</summary>
internal sealed class BlockBuilder(LiveSettings settings)
{
    private readonly Queue<Recording> _ready = new();
    private readonly List<Marker> _markers = [];
    private StreamRun _run = StreamRun.Live(0, 0);
    private RecordingParts? _template;
    private TriggerDecoder? _triggers;
    private long _decodedBeforeRun;

    public long SamplesInRun { get; private set; }

    public bool IsNearOverflow { get; set; }

    public bool HasMore => _ready.Count > 0;

    /// <summary>When the next block begins.</summary>
    public double Seconds => _template is null ? _run.Onset : TimeOf(SamplesInRun);

    public Recording? Take() => HasMore ? _ready.Dequeue() : null;

    /// <summary>It goes with the next block.</summary>
    public void Add(Marker marker) => _markers.Add(marker);

    public void Add(StreamLayout layout, float[][] samples)
    {
        _template ??= new RecordingParts(layout.Name, layout.Rate, layout.Channels, [], Lineage.OfNewStream())
        {
            Label = settings.Label,
            Subject = settings.Subject,
            StartTime = DateTime.Now,
        };
        if (layout.Trigger is { } channel)
        {
            _triggers ??= new TriggerDecoder(layout.TriggerMask, layout.Rate);
            foreach (TriggerLevel trigger in _triggers.Add(samples[channel]))
            {
                Add(new Marker(TimeOf(trigger.Sample - _decodedBeforeRun), 0, Invariant($"{trigger.Value}")));
            }
        }

        Build(samples);
    }

    /// <summary>Markers that came after their run's last samples get a block without any.</summary>
    public void AddLateMarkers()
    {
        if (_markers.Count > 0 && SamplesInRun > 0)
        {
            Build([.. _template!.Channels.Select(_ => Array.Empty<float>())]);
        }
    }

    /// <summary>After a gap the trigger lines may be at any level. After a mere pause they are as they were.</summary>
    public void BeginRun(double onset, bool keepsTriggers = false)
    {
        AddLateMarkers();
        _triggers = keepsTriggers ? _triggers : null;
        _decodedBeforeRun = keepsTriggers ? _decodedBeforeRun + SamplesInRun : 0;
        _run = StreamRun.Live(_run.Index + 1, onset);
        SamplesInRun = 0;
    }

    private double TimeOf(long sample) => _run.Onset + (sample / _template!.SampleRate);

    private void Build(float[][] samples)
    {
        var position = new StreamPosition(_run, SamplesInRun) { IsNearOverflow = IsNearOverflow };
        var block = new Recording(_template! with { Samples = samples, Markers = [.. _markers], Stream = position });
        SamplesInRun += block.SampleCount;
        _markers.Clear();
        _ready.Enqueue(block);
    }
}
