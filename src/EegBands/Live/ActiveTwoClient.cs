using System.Diagnostics;

namespace EegBands;

/// <summary>Decodes ActiView's frames, and heeds what their Status channel says.</summary>
internal sealed class ActiveTwoClient : LiveClient
{
    private const double LongestBlockSeconds = 0.25;

    // Each block costs the whole pipeline a call, so tiny packets are gathered for this long.
    private static readonly TimeSpan ShortestBlock = TimeSpan.FromMilliseconds(4);

    private readonly ActiveTwoSettings _settings;
    private readonly StreamLayout _layout;
    private readonly List<byte> _unjudged = [];
    private readonly StatusBits _status = new();
    private bool _hasWarnedOfCms;
    private bool _hasWarnedOfBattery;
    private bool _isJudged;

    public ActiveTwoClient(ActiveTwoSettings settings, WorkContext work)
        : base(settings, work)
    {
        _settings = settings;
        var channels = new ValueList<Channel>(settings.Layout.Channels(work.Warn));
        int? status = settings.Layout.Status ? channels.Count - 1 : null;
        _layout = new StreamLayout("ActiveTwo", settings.SampleRate, channels, status, settings.TriggerMask);
    }

    protected override int LongestBlockBytes => FrameBytes * (int)Math.Ceiling(_layout.Rate * LongestBlockSeconds);

    private int FrameBytes => _layout.Channels.Count * ActiveTwoLayout.BytesPerSample;

    protected override void Read(FrameQueue queue, CancellationToken stop)
    {
        var feed = new FrameFeed(_layout.Rate, FrameBytes, _settings.Duration, queue);
        var connector = new SocketConnector(_settings, _layout.Channels.Count, feed, stop);
        new LiveReader(connector, _settings, queue, stop).Run();
    }

    /// <summary>
    /// Holds the first frames of a run back until there are enough to check, so that garbage never reaches a file.
    /// </summary>
    protected override void Decode(byte[] frames)
    {
        if (_isJudged || !_settings.Layout.Status)
        {
            AddBlocks(frames);
            return;
        }

        _unjudged.AddRange(frames);
        if (_unjudged.Count >= StreamChecks.FramesToJudge * FrameBytes)
        {
            new StreamChecks(_layout.Channels.Count, _settings).CheckStatus([.. _unjudged]);
            _isJudged = true;
            Flush();
        }
    }

    protected override void EndRun()
    {
        Flush();
        _isJudged = false;
    }

    protected override void PauseAfter(StreamItem item, long began)
    {
        bool isTiny = item is StreamItem.Frames frames && frames.Bytes.Length < LongestBlockBytes / 8;
        TimeSpan rest = ShortestBlock - Stopwatch.GetElapsedTime(began);
        if (isTiny && rest > TimeSpan.Zero)
        {
            Thread.Sleep(rest);
        }
    }

    private void Flush()
    {
        AddBlocks([.. _unjudged]);
        _unjudged.Clear();
    }

    /// <summary>One block, unless ActiView resumes within it after a pause.</summary>
    private void AddBlocks(byte[] frames)
    {
        float[][] samples = FrameCodec.Decode(frames, _layout.Channels.Count, _settings.Layout.Status);
        int from = 0;
        for (int t = 0; _settings.Layout.Status && t < samples[^1].Length; t++)
        {
            if (_status.Add((int)samples[^1][t]) && Blocks.SamplesInRun + t - from >= _layout.Rate)
            {
                AddBlock(Slice(samples, from..t));
                Resume();
                from = t;
            }
        }

        AddBlock(from == 0 ? samples : Slice(samples, from..));
    }

    private static float[][] Slice(float[][] samples, Range range) => [.. samples.Select(channel => channel[range])];

    private void AddBlock(float[][] samples)
    {
        if (samples[0].Length > 0)
        {
            Alarm(Blocks.Seconds);
            Blocks.Add(_layout, samples);
        }
    }

    private void Resume()
    {
        double onset = Blocks.Seconds;
        Work.Warn(Invariant($"ActiView resumed after a pause at {onset:0.###} s, so a new segment begins there."));
        Blocks.BeginRun(onset, keepsTriggers: true);
    }

    /// <summary>Warns of the first sample with a fault. A flickering CMS would otherwise fill the log.</summary>
    private void Alarm(double seconds)
    {
        if (_status.CmsWasOutOfRange && !_hasWarnedOfCms)
        {
            Work.Warn(
                Invariant($"CMS is out of range at {seconds:0.0} s: the samples are not valid EEG while that lasts. ")
                    + "Check the CMS and DRL electrodes."
            );
        }

        if (_status.BatteryWasLow && !_hasWarnedOfBattery)
        {
            Work.Warn(Invariant($"The amplifier's battery is low at {seconds:0.0} s."));
        }

        _hasWarnedOfCms = _status.CmsWasOutOfRange;
        _hasWarnedOfBattery = _status.BatteryWasLow;
    }
}
