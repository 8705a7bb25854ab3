using System.Diagnostics;

namespace EegBands;

/// <summary>Turns ActiView's TCP stream into consecutive blocks of a recording.</summary>
internal sealed class ActiveTwoClient : ILiveSource
{
    private const double LongestBlockSeconds = 0.25;

    // Each block costs the whole pipeline a call, so tiny packets are gathered for this long.
    private static readonly TimeSpan ShortestBlock = TimeSpan.FromMilliseconds(4);

    private readonly ActiveTwoSettings _settings;
    private readonly WorkContext _work;
    private readonly ValueList<Channel> _channels;
    private readonly List<byte> _unjudged = [];
    private RecordingParts _template;
    private readonly StatusBits _status = new();
    private TriggerDecoder _triggers;
    private long _decodedBefore;
    private StreamPosition _position = new(StreamRun.Live(0, 0), 0);
    private bool _hasWarnedOfCms;
    private bool _hasWarnedOfBattery;
    private bool _isJudged;

    public ActiveTwoClient(ActiveTwoSettings settings, WorkContext work)
    {
        _settings = settings;
        _work = work;
        _channels = new ValueList<Channel>(settings.Layout.Channels(work.Warn));
        _triggers = new TriggerDecoder(settings.TriggerMask, settings.SampleRate);

        _template = new RecordingParts("ActiveTwo", settings.SampleRate, _channels, [], Lineage.OfNewStream())
        {
            Label = settings.Label,
            Subject = settings.Subject,
        };
    }

    public EegException? Failure { get; private set; }

    private int FrameBytes => _channels.Count * ActiveTwoLayout.BytesPerSample;

    private int LongestBlockBytes => FrameBytes * (int)Math.Ceiling(_settings.SampleRate * LongestBlockSeconds);

    public IEnumerable<Recording?> Receive()
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(_work.Cancellation);
        var queue = new FrameQueue(_settings.BufferBytes);
        var socket = new SocketReader(_settings, _channels.Count, queue, stop.Token);
        var reader = new Thread(socket.Run) { IsBackground = true, Name = "ActiveTwo" };
        reader.Start();
        try
        {
            StreamItem item;
            do
            {
                long began = Stopwatch.GetTimestamp();
                item = queue.Take(LongestBlockBytes, _work.Cancellation);
                _position = _position with { IsNearOverflow = queue.IsHalfFull };
                foreach (Recording? block in Handle(item))
                {
                    yield return block;
                }

                if (item is StreamItem.Frames frames)
                {
                    PauseAfterTinyBlock(frames.Bytes.Length, began);
                }
            } while (item is not StreamItem.End);
        }
        finally
        {
            stop.Cancel();
            reader.Join();
        }
    }

    private List<Recording?> Handle(StreamItem item)
    {
        if (item is StreamItem.Notice notice)
        {
            _work.Warn(notice.Message);
            return [null];
        }

        List<Recording?> blocks = item is StreamItem.Frames frames ? Judge(frames.Bytes) : Flush();
        if (item is StreamItem.Gap gap)
        {
            BeginRun(gap.Onset);
        }

        Failure = (item as StreamItem.End)?.Failure;
        return blocks;
    }

    private void PauseAfterTinyBlock(int bytes, long began)
    {
        bool isTiny = bytes < LongestBlockBytes / 8;
        TimeSpan rest = ShortestBlock - Stopwatch.GetElapsedTime(began);
        if (isTiny && rest > TimeSpan.Zero)
        {
            Thread.Sleep(rest);
        }
    }

    private void BeginRun(double onset)
    {
        _position = new StreamPosition(StreamRun.Live(_position.Run.Index + 1, onset), 0);
        _triggers = new TriggerDecoder(_settings.TriggerMask, _settings.SampleRate);
        _decodedBefore = 0;
        _isJudged = false;
    }

    /// <summary>
    /// Holds the first frames of a run back until there are enough to check, so that garbage never reaches a file.
    /// </summary>
    private List<Recording?> Judge(byte[] frames)
    {
        if (_isJudged || !_settings.Layout.Status)
        {
            return ToBlocks(frames);
        }

        _unjudged.AddRange(frames);
        if (_unjudged.Count < StreamChecks.FramesToJudge * FrameBytes)
        {
            return [];
        }

        var checks = new StreamChecks(_channels.Count, _settings);
        checks.CheckStatus([.. _unjudged]);
        _isJudged = true;
        return Flush();
    }

    private List<Recording?> Flush()
    {
        List<Recording?> blocks = _unjudged.Count > 0 ? ToBlocks([.. _unjudged]) : [];
        _unjudged.Clear();
        return blocks;
    }

    /// <summary>One block, unless ActiView resumes within it after a pause.</summary>
    private List<Recording?> ToBlocks(byte[] frames)
    {
        float[][] samples = FrameCodec.Decode(frames, _channels.Count, _settings.Layout.Status);
        List<Recording?> blocks = [];
        int from = 0;
        for (int t = 0; _settings.Layout.Status && t < samples[^1].Length; t++)
        {
            if (_status.Add((int)samples[^1][t]) && _position.FirstSample + t - from >= _settings.SampleRate)
            {
                blocks.Add(t > from ? ToBlock([.. samples.Select(channel => channel[from..t])]) : null);
                Resume();
                from = t;
            }
        }

        blocks.Add(ToBlock(from == 0 ? samples : [.. samples.Select(channel => channel[from..])]));
        return blocks;
    }

    private void Resume()
    {
        double onset = TimeOf(_position.FirstSample);
        _work.Warn(Invariant($"ActiView resumed after a pause at {onset:0.###} s, so a new segment begins there."));
        _decodedBefore += _position.FirstSample;
        _position = new StreamPosition(StreamRun.Live(_position.Run.Index + 1, onset), 0);
    }

    private Recording ToBlock(float[][] samples)
    {
        List<Marker> markers = [];
        if (_settings.Layout.Status)
        {
            foreach (TriggerLevel trigger in _triggers.Add(samples[^1]))
            {
                markers.Add(new Marker(TimeOf(trigger.Sample - _decodedBefore), 0, Invariant($"{trigger.Value}")));
            }

            Alarm(TimeOf(_position.FirstSample));
        }

        if (_template.StartTime is null)
        {
            _template = _template with { StartTime = DateTime.Now };
        }

        var block = new Recording(_template with { Samples = samples, Markers = markers, Stream = _position });
        _position = _position with { FirstSample = _position.FirstSample + block.SampleCount };
        return block;
    }

    private double TimeOf(long sample) => _position.Run.Onset + (sample / _settings.SampleRate);

    /// <summary>Warns of the first sample with a fault. A flickering CMS would otherwise fill the log.</summary>
    private void Alarm(double seconds)
    {
        if (_status.CmsWasOutOfRange && !_hasWarnedOfCms)
        {
            _work.Warn(
                Invariant($"CMS is out of range at {seconds:0.0} s: the samples are not valid EEG while that lasts. ")
                    + "Check the CMS and DRL electrodes."
            );
        }

        if (_status.BatteryWasLow && !_hasWarnedOfBattery)
        {
            _work.Warn(Invariant($"The amplifier's battery is low at {seconds:0.0} s."));
        }

        _hasWarnedOfCms = _status.CmsWasOutOfRange;
        _hasWarnedOfBattery = _status.BatteryWasLow;
    }
}
