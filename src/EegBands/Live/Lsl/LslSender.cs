namespace EegBands;

/// <summary>Sends recordings or predictions to other programs. What is not live is paced by its own times.</summary>
internal sealed class LslSender(ILslLibrary library, string name, WorkContext work) : IDisposable
{
    private const double ChunkSeconds = 0.02;
    private const double SecondsBetweenRecordings = 1;

    // An amplifier's clock and this computer's differ by less than this.
    private const double MostDrift = 2e-4;

    // A reader estimates the clocks' offset before it reads, and loses what still waits when a stream ends.
    private static readonly TimeSpan Farewell = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan Welcome = TimeSpan.FromSeconds(1);

    private ILslOutlet? _numbers;
    private ILslOutlet? _texts;
    private string? _layout;
    private string? _source;

    // The stamp of the source's time 0, and when that was on the clock.
    private double _origin;
    private double _began;
    private double _reached;

    /// <summary>Null for EEG, or Markers for predictions.</summary>
    public string? Type { get; init; }

    /// <summary>A multiple of real time; 0 for no pauses.</summary>
    public double Speed { get; init; } = 1;

    /// <summary>Seconds that a replay waits for its first reader.</summary>
    public double Patience { get; init; }

    public void Send(Recording recording)
    {
        bool isLive = recording.Stream?.Run.IsLive == true;
        Open($"{recording.SampleRate} {recording.Channels}", isLive, () =>
        {
            _texts = library.Offer($"{name}-Markers", "Markers");
            XdfChannel[] channels = [.. recording.Channels.Select(Describe)];
            return _numbers = library.Offer(name, Type ?? "EEG", recording.SampleRate, channels);
        });

        int chunk = Math.Max(1, recording.ToSamples(ChunkSeconds));
        foreach (Recording block in recording.Stream is null ? recording.ToStream(chunk) : [recording])
        {
            double onset = block.Segments[0].Onset;
            Reach(block.Key, onset, block.Duration, isLive);
            foreach (Marker marker in block.Markers)
            {
                _texts!.Push(marker.Label, _origin + marker.Onset);
            }

            int width = block.Channels.Count;
            float[] frames =
            [
                .. Enumerable.Range(0, width * block.SampleCount).Select(i => block.Samples[i % width][i / width]),
            ];
            double[] stamps =
            [
                .. Enumerable.Range(0, block.SampleCount).Select(t => _origin + (onset + (t / block.SampleRate))),
            ];
            if (stamps.Length > 0)
            {
                _numbers!.Push(frames, stamps);
            }
        }
    }

    /// <param name="label">The predicted class.</param>
    /// <param name="columns">The names of the numbers.</param>
    /// <param name="numbers">What goes with it.</param>
    /// <param name="replayed">Its recording and time, unless it is live.</param>
    public void Send(string label, string[] columns, float[] numbers, (string Source, double Time)? replayed)
    {
        Open(string.Join('\n', columns), replayed is null, () =>
        {
            XdfChannel[] channels = [.. columns.Select(column => new XdfChannel(column, "", "Probability"))];
            _numbers = library.Offer($"{name}-Probabilities", "Probabilities", 0, channels);
            return _texts = library.Offer(name, Type ?? "Markers");
        });
        if (replayed is var (source, time))
        {
            Reach(source, time, 0, isLive: false);
        }

        double now = library.Now;
        _texts!.Push(label, now);
        _numbers!.Push(numbers, [now]);
    }

    public void Dispose()
    {
        if (_numbers?.HasReader == true || _texts?.HasReader == true)
        {
            library.Wait(Farewell);
        }

        _numbers?.Dispose();
        _texts?.Dispose();
        (_numbers, _texts) = (null, null);
    }

    private static XdfChannel Describe(Channel channel) =>
        new(
            channel.Name,
            channel.Unit == Channel.Microvolts ? "microvolts" : channel.Unit,
            ChannelNames.TypeOf(channel.Kind)
        );

    private void Open(string layout, bool isLive, Func<ILslOutlet> create)
    {
        if (_layout is not null)
        {
            if (layout != _layout)
            {
                throw new EegException(
                    Problem.IncompatibleRecordings,
                    $"The stream '{name}' has begun with other channels, classes or another rate. "
                        + "Send one kind at a time."
                );
            }

            return;
        }

        ILslOutlet main = create();
        _layout = layout;
        if (isLive || Patience == 0)
        {
            return;
        }

        double deadline = library.Now + Patience;
        while (!main.HasReader && library.Now < deadline)
        {
            Pause(TimeSpan.FromSeconds(ChunkSeconds));
        }

        if (main.HasReader)
        {
            Pause(Welcome);
        }
        else
        {
            work.Warn(Invariant($"No program read '{name}' within {Patience} s, so the replay begins without one."));
        }
    }

    /// <summary>Waits until a part of a source is due, and keeps the stamps of a live one near the clock.</summary>
    private void Reach(string source, double onset, double duration, bool isLive)
    {
        double now = library.Now;
        if (source != _source || onset < _reached - SecondsBetweenRecordings)
        {
            double earliest = _source is null
                ? now - (isLive ? duration : 0)
                : _origin + _reached + SecondsBetweenRecordings;
            _origin = Math.Max(earliest, now - duration) - onset;
            _began = Speed > 0 ? (Speed == 1 ? _origin : now - (onset / Speed)) : now;
            _source = source;
        }

        _reached = onset + duration;
        if (isLive)
        {
            _origin += Math.Clamp(now - (_origin + _reached), -MostDrift * duration, MostDrift * duration);
        }
        else if (Speed > 0)
        {
            Pause(TimeSpan.FromSeconds(Math.Max(0, _began + (_reached / Speed) - now)));
        }
    }

    private void Pause(TimeSpan time)
    {
        library.Wait(time, work.Cancellation);
        work.Cancellation.ThrowIfCancellationRequested();
    }
}
