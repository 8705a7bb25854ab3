using System.Diagnostics;

namespace EegBands;

/// <summary>Turns ActiView's TCP stream into consecutive blocks of a recording.</summary>
internal sealed class ActiveTwoClient
{
    // Each block costs the whole pipeline a call, so tiny packets are gathered for this long.
    private static readonly TimeSpan ShortestBlock = TimeSpan.FromMilliseconds(4);

    private readonly ActiveTwoSettings _settings;
    private readonly WorkContext _work;
    private readonly ValueList<Channel> _channels;
    private readonly List<byte> _unjudged = [];
    private RecordingParts _template;
    private TriggerDecoder _triggers;
    private StreamPosition _position = new(new StreamRun(0, 0), 0);
    private (bool Cms, bool Battery) _alarms;
    private bool _isJudged;

    public ActiveTwoClient(ActiveTwoSettings settings, WorkContext work)
    {
        (_settings, _work) = (settings, work);
        _channels = new ValueList<Channel>(settings.Layout.Channels(work.Warn));
        _triggers = new TriggerDecoder(settings.TriggerMask, isLive: true);
        _template = new RecordingParts(
            "ActiveTwo",
            settings.SampleRate,
            _channels,
            [],
            new Lineage(Lineage.Hash(Guid.NewGuid().ToByteArray()))
        )
        {
            Label = settings.Label,
            Subject = settings.Subject,
        };
    }

    /// <summary>Why the stream ended, if it did not end normally. The blocks before that are all good.</summary>
    public EegException? Failure { get; private set; }

    /// <summary>Gives null, in place of a block, when there is only a new warning to show.</summary>
    public IEnumerable<Recording?> Receive()
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(_work.Cancellation);
        var queue = new FrameQueue(_settings.BufferBytes);
        var reader = new Thread(new SocketReader(_settings, _channels.Count, queue, stop.Token).Run)
        {
            IsBackground = true,
            Name = "ActiveTwo",
        };
        int frameBytes = _channels.Count * ActiveTwoLayout.BytesPerSample,
            mostBytes = frameBytes * (int)Math.Ceiling(_settings.SampleRate / 4);
        reader.Start();
        try
        {
            for (bool ended = false; !ended; )
            {
                long began = Stopwatch.GetTimestamp();
                StreamItem item = queue.Take(mostBytes, _work.Cancellation);
                yield return item is StreamItem.Frames frames ? Judge(frames.Bytes, frameBytes)
                : item is StreamItem.Notice ? null
                : Flush();
                switch (item)
                {
                    case StreamItem.Frames { Bytes.Length: var length }
                        when length < mostBytes / 8
                            && ShortestBlock - Stopwatch.GetElapsedTime(began) is { Ticks: > 0 } rest:
                        Thread.Sleep(rest);
                        break;
                    case StreamItem.Gap gap:
                        _position = new StreamPosition(new StreamRun(_position.Run.Index + 1, gap.Onset), 0);
                        (_triggers, _isJudged) = (new TriggerDecoder(_settings.TriggerMask, isLive: true), false);
                        break;
                    case StreamItem.Notice notice:
                        _work.Warn(notice.Message);
                        yield return null;
                        break;
                    case StreamItem.End end:
                        (Failure, ended) = (end.Failure, true);
                        break;
                }
            }
        }
        finally
        {
            stop.Cancel();
            reader.Join();
        }
    }

    /// <summary>Holds the first frames of a run back until there are enough to check, so that garbage never reaches a file.</summary>
    private Recording? Judge(byte[] frames, int frameBytes)
    {
        if (_isJudged || !_settings.Layout.Status)
        {
            return ToBlock(frames);
        }

        _unjudged.AddRange(frames);
        if (_unjudged.Count < StreamChecks.FramesToJudge * frameBytes)
        {
            return null;
        }

        new StreamChecks(_channels.Count, _settings.Layout.CapChannels.Count, _settings.SampleRate).CheckStatus([
            .. _unjudged,
        ]);
        _isJudged = true;
        return Flush();
    }

    private Recording? Flush()
    {
        Recording? block = _unjudged.Count > 0 ? ToBlock([.. _unjudged]) : null;
        _unjudged.Clear();
        return block;
    }

    private Recording ToBlock(byte[] frames)
    {
        float[][] samples = FrameCodec.Decode(frames, _channels.Count, _settings.Layout.Status);
        double TimeOf(long sample) => _position.Run.Onset + (sample / _settings.SampleRate);
        if (_settings.Layout.Status)
        {
            _triggers.Add(samples[^1]);
            Alarm(TimeOf(_position.FirstSample));
        }

        _template = _template.StartTime is null ? _template with { StartTime = DateTime.Now } : _template;
        var block = new Recording(
            _template with
            {
                Samples = samples,
                Markers =
                [
                    .. _triggers.TakeTriggers().Select(trigger => new Marker(TimeOf(trigger.Sample), 0, trigger.Label)),
                ],
                Stream = _position,
            }
        );
        _position = _position with { FirstSample = _position.FirstSample + block.SampleCount };
        return block;
    }

    /// <summary>Warns of the first sample with a fault. A flickering CMS would otherwise fill the log.</summary>
    private void Alarm(double seconds)
    {
        if (_triggers.CmsWasOutOfRange && !_alarms.Cms)
        {
            _work.Warn(
                Invariant(
                    $"CMS is out of range at {seconds:0.0} s: the samples are not valid EEG while that lasts. Check the CMS and DRL electrodes."
                )
            );
        }

        if (_triggers.BatteryWasLow && !_alarms.Battery)
        {
            _work.Warn(Invariant($"The amplifier's battery is low at {seconds:0.0} s."));
        }

        _alarms = (_triggers.CmsWasOutOfRange, _triggers.BatteryWasLow);
    }
}
