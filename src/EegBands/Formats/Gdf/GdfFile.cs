using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace EegBands;

/// <summary>Reads GDF 1 and 2.</summary>
internal sealed class GdfFile : RecordingFile
{
    private const int ShortestGap = 3;
    private const int SamplesPerScan = 1 << 16;

    private readonly GdfSignal[] _all;
    private readonly int[] _signals;
    private readonly Scaling[] _scalings;
    private readonly (float Low, float High, float Slack)[] _limits;
    private readonly RecordLayout _records;
    private readonly ArrayLayout? _frames;

    private GdfFile(ImportSession session)
    {
        GdfHeader header = GdfHeader.Read(session.File);
        _all = header.Signals;
        _signals = [.. Enumerable.Range(0, _all.Length).Where(s => _all[s].Fields.SamplesPerRecord > 0)];
        Subject = header.Patient.Split(' ')[0] is var code and not "X" ? code : "";

        // The event table follows the data, so only the header's count can say where they end.
        double statedEnd =
            header.Bytes
            + (header.RecordCount * _all.Sum(signal => (double)signal.Fields.SamplesPerRecord * signal.Type.Width()));
        long end = header.RecordCount > 0 && statedEnd < session.File.Length ? (long)statedEnd : session.File.Length;
        _records = new RecordLayout(
            session,
            header.Bytes,
            end,
            header.RecordCount,
            [.. _all.Select(signal => (signal.Fields.SamplesPerRecord, signal.Type.Width()))]
        );

        // BioSig writes a sample a record, which is better read as one array.
        _frames =
            _all.All(signal => signal.Fields.SamplesPerRecord == 1 && signal.Type == _all[0].Type)
            && _all[0].Type is SampleType.Int16 or SampleType.Int24 or SampleType.Float32 or SampleType.Float64
                ? ArrayLayout.Multiplexed(new StoredArray(session.File, header.Bytes, _all[0].Type), _all.Length)
                : null;

        Channels = [.. _signals.Select(s => _all[s].Fields.Describe(header.RecordDuration, _records.RecordCount))];
        _scalings = [.. _all.Select(signal => signal.Fields.Scaling ?? Scaling.None)];
        _limits =
        [
            .. _all.Select(signal =>
                signal.Fields is { Scaling: not null } f
                    ? (
                        (float)Math.Min(f.PhysicalMin, f.PhysicalMax),
                        (float)Math.Max(f.PhysicalMin, f.PhysicalMax),
                        (float)(3e-7 * Math.Max(Math.Abs(f.PhysicalMin), Math.Abs(f.PhysicalMax)))
                    )
                    : (float.MinValue, float.MaxValue, 0)
            ),
        ];
        GdfEvents.Read(session, header, end, Channels.Max(channel => channel.SampleRate), this);
        FindGaps(session);
    }

    public static FileFormat Format { get; } = new("GDF", GdfHeader.Recognizes, session => [new GdfFile(session)]);

    public override void Read(int[] channels, long firstSample, Memory<float>[] targets)
    {
        int[] signals = [.. channels.Select(c => _signals[c])];
        if (_frames is null)
        {
            _records.Read(signals, firstSample, targets, (signal, bytes, target) =>
                SampleDecoder.Decode(_all[signal].Type, bytes, _scalings[signal], target)
            );
        }
        else
        {
            _frames.Read(signals, firstSample, targets);
        }

        for (int c = 0; c < signals.Length; c++)
        {
            if (_frames is not null)
            {
                SampleDecoder.Scale(targets[c].Span, _scalings[signals[c]]);
            }

            MarkMissing(targets[c].Span, _limits[signals[c]]);
        }
    }

    [MethodImpl(Lanes.Hot)]
    private static void MarkMissing(Span<float> samples, (float Low, float High, float Slack) limits)
    {
        (float low, float high) = (limits.Low - limits.Slack, limits.High + limits.Slack);
        if (!(TensorPrimitives.Min<float>(samples) >= low && TensorPrimitives.Max<float>(samples) <= high))
        {
            foreach (ref float sample in samples)
            {
                sample = sample < low || sample > high ? float.NaN : sample;
            }
        }
    }

    /// <summary>BCI Competition IV fills gaps with the digital limit on every channel. One channel is scanned, and the others confirm.</summary>
    private void FindGaps(ImportSession session)
    {
        int[] fast =
        [
            .. Enumerable
                .Range(0, Channels.Count)
                .Where(c => Channels[c].Kind is null)
                .GroupBy(c => Channels[c].SampleRate)
                .MaxBy(group => group.Count())
                ?? Enumerable.Empty<int>(),
        ];
        if (fast.Length == 0)
        {
            return;
        }

        (double rate, long total) = (Channels[fast[0]].SampleRate, Channels[fast[0]].SampleCount);
        List<(long First, long Count)> runs = [];
        float[] samples = new float[Math.Min(total, SamplesPerScan)];
        bool[] atLimit = new bool[samples.Length];
        for (long first = 0; first < total; first += samples.Length)
        {
            session.Work.Cancellation.ThrowIfCancellationRequested();
            int count = (int)Math.Min(samples.Length, total - first);
            Array.Fill(atLimit, true);
            for (int k = 0; k < fast.Length && atLimit.AsSpan(0, count).Contains(true); k++)
            {
                Read([fast[k]], first, [samples.AsMemory(0, count)]);
                KeepThoseAtLimit(samples.AsSpan(0, count), _limits[_signals[fast[k]]], atLimit);
            }

            for (
                int t = Array.IndexOf(atLimit, true, 0, count);
                t >= 0;
                t = Array.IndexOf(atLimit, true, t + 1, count - t - 1)
            )
            {
                if (runs.Count > 0 && runs[^1].First + runs[^1].Count == first + t)
                {
                    runs[^1] = (runs[^1].First, runs[^1].Count + 1);
                }
                else
                {
                    runs.Add((first + t, 1));
                }
            }
        }

        Marker[] gaps =
        [
            .. runs.Where(run => run.Count >= ShortestGap)
                .Select(run => new Marker(run.First / rate, run.Count / rate, "gap")),
        ];
        Rejected.AddRange(gaps);
        if (gaps.Length > 0)
        {
            session.Warn(
                Invariant(
                    $"Every channel sits at its digital limit in {Prose.Count(gaps.Length, "place")}, first at {gaps[0].Onset:0.###} s. "
                ) + "That marks a gap, and trials that touch one are left out."
            );
        }
    }

    [MethodImpl(Lanes.Hot)]
    private static void KeepThoseAtLimit(
        ReadOnlySpan<float> samples,
        (float Low, float High, float Slack) limits,
        bool[] atLimit
    )
    {
        for (int t = 0; t < samples.Length; t++)
        {
            atLimit[t] &= samples[t] <= limits.Low + limits.Slack || samples[t] >= limits.High - limits.Slack;
        }
    }
}
