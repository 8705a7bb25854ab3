using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>Reads EDF, EDF+, BDF and BDF+.</summary>
internal sealed class EdfFile : RecordingFile
{
    private readonly ImportSession _session;
    private readonly EdfHeader _header;
    private readonly RecordLayout _layout;
    private readonly int[] _signals;
    private readonly bool[] _isStatus;
    private readonly Scaling[] _scalings;

    private EdfFile(ImportSession session)
    {
        _session = session;
        _header = EdfHeader.Read(session.File);
        EdfSignal[] all = _header.Signals;
        (int, int)[] shapes = [.. all.Select(signal => (signal.SamplesPerRecord, _header.SampleWidth))];
        _layout = new RecordLayout(session, _header.Bytes, session.File.Length, _header.RecordCount, shapes);
        _signals = FindSignals(signal => !signal.IsAnnotations);
        _isStatus = [.. all.Select(signal => signal.IsStatus)];
        _scalings = [.. all.Select(signal => signal.Scaling ?? Scaling.None)];
        Channels = [.. _signals.Select(s => all[s].Describe(_header.RecordDuration, _layout.RecordCount))];
        StartTime = _header.StartTime;
        Subject = _header.Subject;

        int[] annotations = FindSignals(signal => signal.IsAnnotations);
        if (annotations.Length > 0)
        {
            ReadAnnotations(annotations);
        }

        int[] statuses = FindSignals(signal => signal.IsStatus);
        if (statuses.Length > 0)
        {
            ReadTriggers(statuses.FirstOrDefault(s => ChannelSelector.Same(all[s].Label, "Status"), statuses[0]));
        }
    }

    public static FileFormat Format { get; } = new("EDF, BDF", EdfHeader.Recognizes, session => [new EdfFile(session)]);

    public override void Read(int[] channels, long firstSample, Memory<float>[] targets) =>
        _layout.Read([.. channels.Select(c => _signals[c])], firstSample, targets, Decode);

    /// <summary>The places of the signals that have samples and pass a test.</summary>
    private int[] FindSignals(Func<EdfSignal, bool> test)
    {
        EdfSignal[] all = _header.Signals;
        return [.. Enumerable.Range(0, all.Length).Where(s => all[s].SamplesPerRecord > 0 && test(all[s]))];
    }

    private double RateOf(int signal) => _header.Signals[signal].SampleRate(_header.RecordDuration);

    [MethodImpl(Lanes.Hot)]
    private void Decode(int signal, ReadOnlySpan<byte> bytes, Span<float> target)
    {
        if (_isStatus[signal])
        {
            for (int i = 0; i < target.Length; i++)
            {
                target[i] = _header.IsBdf
                    ? SampleDecoder.UInt24(bytes[(3 * i)..])
                    : BinaryPrimitives.ReadUInt16LittleEndian(bytes[(2 * i)..]);
            }
        }
        else if (_header.IsBdf)
        {
            SampleDecoder.Int24(bytes, _scalings[signal], target);
        }
        else
        {
            SampleDecoder.Int16(bytes, _scalings[signal], target);
        }
    }

    private void ReadAnnotations(int[] signals)
    {
        double halfASample = 0.5 / _signals.Select(RateOf).Append(1).Max();
        var timeline = new EdfTimeline(_header, slack: halfASample);
        _layout.Visit(signals, 0, _layout.RecordCount, (record, slot, bytes) =>
        {
            _session.Work.Cancellation.ThrowIfCancellationRequested();
            timeline.Add(record, keepsTime: slot == 0, bytes);
        });

        // Alone in a file, annotations keep their own clock.
        double zero = _signals.Length == 0 ? 0 : timeline.Zero;
        Markers.AddRange(timeline.Markers.Select(marker => marker with { Onset = Math.Round(marker.Onset - zero, 9) }));
        Runs.AddRange(timeline.Runs);
        timeline.WarnOfRepairs(_session.Warn);
    }

    private void ReadTriggers(int signal)
    {
        var decoder = new TriggerDecoder(_session.Options.TriggerMask);
        float[] words = new float[_header.Signals[signal].SamplesPerRecord];
        _layout.Visit([signal], 0, _layout.RecordCount, (_, _, bytes) =>
        {
            _session.Work.Cancellation.ThrowIfCancellationRequested();
            Decode(signal, bytes, words);
            decoder.Add(words);
        });

        // In our own files, the annotations are all the markers.
        if (!_header.IsOurs)
        {
            AddTriggers(decoder, RateOf(signal));
        }

        if (decoder.CmsWasOutOfRange)
        {
            string share = Prose.Percent(decoder.CmsOutOfRangeShare);
            _session.Warn($"CMS was out of range for {share} of the samples, which are therefore not valid EEG.");
        }

        if (decoder.BatteryWasLow)
        {
            _session.Warn("The amplifier's battery was low.");
        }
    }

    /// <summary>A BDF+ file may hold a trigger twice: in Status, and as an annotation.</summary>
    private void AddTriggers(TriggerDecoder decoder, double rate)
    {
        long Tick(double onset) => (long)Math.Round(onset * rate);
        HashSet<(long, string)> annotated = [.. Markers.Select(marker => (Tick(marker.Onset), marker.Label))];
        foreach ((long sample, string label) in decoder.TakeTriggers())
        {
            double onset = TimeOf(sample, rate);
            if (!annotated.Contains((Tick(onset), label)))
            {
                Markers.Add(new Marker(onset, 0, label));
            }
        }
    }
}
