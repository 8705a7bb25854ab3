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
        _layout = new RecordLayout(
            session,
            _header.Bytes,
            session.File.Length,
            _header.RecordCount,
            [.. all.Select(signal => (signal.SamplesPerRecord, _header.SampleWidth))]
        );
        _signals = Where(signal => !signal.IsAnnotations);
        _isStatus = [.. all.Select(signal => signal.IsStatus)];
        _scalings = [.. all.Select(signal => signal.Scaling)];
        Channels = [.. _signals.Select(s => all[s].Describe(_header.RecordDuration, _layout.RecordCount))];
        StartTime = _header.StartTime;

        // EDF+ starts the patient field with a code, and writes X for what it does not know.
        string patient =
            _header.IsPlus || _header.Patient.StartsWith("X ", StringComparison.Ordinal)
                ? _header.Patient.Split(' ')[0]
                : _header.Patient;
        Subject = patient is "X" or "0" ? "" : patient;

        ReadAnnotations(Where(signal => signal.IsAnnotations));
        if (Where(signal => signal.IsStatus) is [int first, ..] status)
        {
            ReadTriggers(status.FirstOrDefault(s => ChannelSelector.Same(all[s].Label, "Status"), first));
        }
    }

    public static FileFormat Format { get; } = new("EDF, BDF", EdfHeader.Recognizes, session => [new EdfFile(session)]);

    public override void Read(int[] channels, long firstSample, Memory<float>[] targets) =>
        _layout.Read([.. channels.Select(c => _signals[c])], firstSample, targets, Decode);

    private int[] Where(Func<EdfSignal, bool> test) =>
        [
            .. Enumerable
                .Range(0, _header.Signals.Length)
                .Where(s => _header.Signals[s].SamplesPerRecord > 0 && test(_header.Signals[s])),
        ];

    private double RateOf(int signal) =>
        Math.Round(_header.Signals[signal].SamplesPerRecord / _header.RecordDuration, 9);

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
            SampleDecoder.Int24(bytes, _scalings[signal] ?? Scaling.None, target);
        }
        else
        {
            SampleDecoder.Int16(bytes, _scalings[signal] ?? Scaling.None, target);
        }
    }

    private void ReadAnnotations(int[] signals)
    {
        if (signals.Length == 0)
        {
            return;
        }

        // A start within half a sample of where the last record ended is rounding, not a gap.
        double duration = _header.RecordDuration,
            slack = 0.5 / _signals.Select(RateOf).Append(1).Max(),
            zero = 0;
        bool mayHaveGaps = _header.Variant is [_, _, _, '+', 'D', ..];
        int unreadable = 0,
            backwards = 0;
        List<Marker> found = [];
        Runs.Add(new StoredRun(0, 0));
        _layout.Visit(signals, 0, _layout.RecordCount, (record, slot, bytes) =>
        {
            _session.Work.Cancellation.ThrowIfCancellationRequested();
            int known = found.Count;
            if (EdfAnnotations.Parse(bytes, found, ref unreadable) is not { } start || slot > 0)
            {
                return;
            }

            zero = record == 0 ? start : zero;
            double before = record * duration,
                jump = start - zero - (Runs[^1].Onset + before - Runs[^1].SecondsBefore);
            if (Runs[^1].Seconds is not null || (mayHaveGaps && jump > slack))
            {
                Runs.Add(new StoredRun(Math.Round(start - zero, 9), before));
            }
            else if (mayHaveGaps && jump < -slack)
            {
                backwards++;
            }

            if (found.FindIndex(known, marker => marker.Label == EdfAnnotations.EndOfData) is >= 0 and var end)
            {
                Runs[^1] = Runs[^1] with { Seconds = before - Runs[^1].SecondsBefore + found[end].Onset - start };
                found.RemoveAt(end);
            }
        });

        // The first record's time stamp is the sub-second part of the start. Alone in a file, annotations keep their own clock.
        zero = _signals.Length == 0 ? 0 : zero;
        Markers.AddRange(found.Select(marker => marker with { Onset = Math.Round(marker.Onset - zero, 9) }));
        if (unreadable > 0)
        {
            _session.Warn($"Skipped {Prose.Count(unreadable, "annotation")} that could not be read.");
        }

        if (backwards > 0)
        {
            _session.Warn(
                $"{Prose.Count(backwards, "record")} start before the one before them ends. They were taken as following on without a gap."
            );
        }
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

        // A BDF+ file may hold a trigger twice: in Status, and as an annotation. In ours, the annotations are all the markers.
        double rate = RateOf(signal);
        HashSet<(long, string)> annotated =
        [
            .. Markers.Select(marker => ((long)Math.Round(marker.Onset * rate), marker.Label)),
        ];
        foreach ((long sample, string label) in decoder.TakeTriggers())
        {
            double onset = TimeOf(sample, rate);
            if (!_header.IsOurs && !annotated.Contains(((long)Math.Round(onset * rate), label)))
            {
                Markers.Add(new Marker(onset, 0, label));
            }
        }

        if (decoder.CmsWasOutOfRange)
        {
            _session.Warn(
                $"CMS was out of range for {Prose.Percent(decoder.CmsOutOfRangeShare)} of the samples, which are therefore not valid EEG."
            );
        }

        if (decoder.BatteryWasLow)
        {
            _session.Warn("The amplifier's battery was low.");
        }
    }
}
