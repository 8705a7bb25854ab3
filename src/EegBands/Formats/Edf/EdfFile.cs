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
    private readonly Scaling?[] _scalings;

    private EdfFile(ImportSession session)
    {
        _session = session;
        _header = EdfHeader.Read(session.File);
        EdfSignal[] all = _header.Signals;
        (int, int)[] shapes = [.. all.Select(signal => (signal.SamplesPerRecord, _header.SampleWidth))];
        _layout = new RecordLayout(session, _header.Bytes, session.File.Length, _header.RecordCount, shapes);
        _signals = FindSignals(signal => !signal.IsAnnotations);
        FindCodings();
        _isStatus = [.. all.Select(signal => signal.IsStatus)];
        _scalings = [.. all.Select(signal => signal.Scaling)];
        Channels = [.. _signals.Select(s => all[s].Describe(_header.RecordDuration, _layout.RecordCount))];
        StartTime = _header.StartTime;
        Subject = _header.Subject;
        EdfSignal? first = all.FirstOrDefault(signal => signal.IsVoltage);
        StatedFilters = first?.Prefiltering ?? "";
        string[] device = [_header.IsBdf ? "a BDF file" : "an EDF file", _header.Equipment, first?.Transducer ?? ""];
        Acquisition = new Acquisition { Device = string.Join(", ", device.Where(part => part.Length > 0)) };
        if (_header.OddVersion is { } version)
        {
            session.Warn(
                $"Its version field is '{version}', where EDF has 0, as in Emotiv's files. It was read as EDF."
            );
        }

        int[] annotations = FindSignals(signal => signal.IsAnnotations);
        if (annotations.Length > 0)
        {
            ReadAnnotations(annotations);
        }

        EdfTriggers.Read(session, this, _header);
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

    /// <summary>BioSemi's Status, and our own, are never scaled. Other writers treat triggers as any signal.</summary>
    private void FindCodings()
    {
        bool IsInDoubt(EdfSignal signal) =>
            signal.IsStatus && !_header.IsOurs && !(_header.IsBdf && ChannelSelector.Same(signal.Label, "Status"));

        SampleType type = _header.IsBdf ? SampleType.Int24 : SampleType.Int16;
        foreach (int s in FindSignals(IsInDoubt))
        {
            void VisitCounts(Action<int> visit) => _layout.Visit([s], 0, _layout.RecordCount, (_, _, bytes) =>
                {
                    _session.Work.Cancellation.ThrowIfCancellationRequested();
                    for (int at = 0; at < bytes.Length; at += _header.SampleWidth)
                    {
                        visit((int)type.Read(bytes[at..]));
                    }
                });
            EdfSignal signal = _header.Signals[s];
            _header.Signals[s] = signal with { Coding = EdfTriggers.CodingOf(signal, RateOf(s), VisitCounts) };
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void Decode(int signal, ReadOnlySpan<byte> bytes, Span<float> target)
    {
        if (_isStatus[signal] && _scalings[signal] is null)
        {
            DecodeWords(bytes, target);
            return;
        }

        if (_header.IsBdf)
        {
            SampleDecoder.Int24(bytes, _scalings[signal] ?? Scaling.None, target);
        }
        else
        {
            SampleDecoder.Int16(bytes, _scalings[signal] ?? Scaling.None, target);
        }

        if (_isStatus[signal])
        {
            foreach (ref float value in target)
            {
                value = MathF.Round(value);
            }
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void DecodeWords(ReadOnlySpan<byte> bytes, Span<float> target)
    {
        for (int i = 0; i < target.Length; i++)
        {
            target[i] = _header.IsBdf
                ? SampleDecoder.UInt24(bytes[(3 * i)..])
                : BinaryPrimitives.ReadUInt16LittleEndian(bytes[(2 * i)..]);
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
        if (_header.OurVersion == EdfHeader.VersionWithSeams && _signals.Length > 0)
        {
            EdfSeams.Open(this, RateOf(_signals[0]));
        }
    }
}
