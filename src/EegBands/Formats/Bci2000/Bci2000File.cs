using System.Globalization;

namespace EegBands;

/// <summary>
/// Reads BCI2000's .dat files: after the header, each frame of samples is followed by a state vector.
/// </summary>
internal sealed class Bci2000File : RecordingFile
{
    private const int BytesPerRead = 1 << 18;

    // The states that tell what the person was shown or was to do, in order of preference.
    private static readonly string[] CueStates = ["StimulusCode", "TargetCode"];

    private readonly ByteSource _file;
    private readonly Bci2000Header _header;
    private readonly float[] _offsets;

    private Bci2000File(ImportSession session)
    {
        _file = session.File;
        _header = new Bci2000Header(session);
        (long samples, long spareBytes) = Math.DivRem(_file.Length - _header.Bytes, FrameBytes);
        if (spareBytes > 0)
        {
            session.Warn($"It is cut short. Read the {Prose.Count(samples, "whole sample")} that it holds.");
        }

        double rate = StatedRate();
        Channels = DescribeChannels(rate, samples);
        _offsets = [.. PerChannel("SourceChOffset", "0").Select(offset => (float)offset.Number)];
        Subject = _header.Value("SubjectName");
        AddCues(session, rate, samples);
    }

    public static FileFormat Format { get; } =
        new("BCI2000", Bci2000Header.Recognizes, session => [new Bci2000File(session)]);

    private int SampleBytes => _header.ChannelCount * _header.Type.Width();

    private int FrameBytes => SampleBytes + _header.StateBytes;

    public override void Read(int[] channels, long firstSample, Memory<float>[] targets)
    {
        byte[] samples = new byte[Limits.CheckArray((long)targets[0].Length * SampleBytes, "block of samples")];
        VisitFrames(firstSample, targets[0].Length, (i, frame) =>
            frame[..SampleBytes].CopyTo(samples.AsSpan((int)i * SampleBytes))
        );
        var array = new StoredArray(new MemorySource(samples), 0, _header.Type);
        ArrayLayout.Multiplexed(array, _header.ChannelCount).Read(channels, 0, targets);
        foreach ((int channel, Memory<float> target) in channels.Zip(targets))
        {
            SpanMath.Subtract(target.Span, _offsets[channel], target.Span);
        }
    }

    private void VisitFrames(long first, long count, Action<long, ReadOnlySpan<byte>> visit)
    {
        int perRead = Math.Max(1, BytesPerRead / FrameBytes);
        byte[] buffer = new byte[Math.Min(perRead, count) * FrameBytes];
        for (long done = 0; done < count; done += perRead)
        {
            int frames = (int)Math.Min(perRead, count - done);
            _file.Read(_header.Bytes + ((first + done) * FrameBytes), buffer.AsSpan(0, frames * FrameBytes));
            for (int i = 0; i < frames; i++)
            {
                visit(done + i, buffer.AsSpan(i * FrameBytes, FrameBytes));
            }
        }
    }

    private double StatedRate()
    {
        (double number, string unit) = Bci2000Header.Quantity(_header.Value("SamplingRate"));
        if (double.IsNaN(number))
        {
            throw EegException.Damaged("Its header has no SamplingRate.");
        }

        return Limits.CheckRate(unit == "kHz" ? 1000 * number : number);
    }

    /// <summary>Microvolts are (count − offset) × gain, unless the gain has a unit of its own.</summary>
    private StoredChannel[] DescribeChannels(double rate, long samples)
    {
        string[] names = _header.List("ChannelNames");
        StoredChannel Describe((double Number, string Unit) gain, int c) =>
            new(names.ElementAtOrDefault(c) ?? "", gain.Unit.Length > 0 ? gain.Unit : "uV", rate, samples)
            {
                Gain = gain.Number,
            };
        return [.. PerChannel("SourceChGain", null).Select(Describe)];
    }

    private (double Number, string Unit)[] PerChannel(string parameter, string? fallback)
    {
        string[] words = _header.List(parameter);
        if (words.Length == 0 && fallback is not null)
        {
            words = [.. Enumerable.Repeat(fallback, _header.ChannelCount)];
        }

        (double Number, string Unit)[] values = [.. words.Take(_header.ChannelCount).Select(Bci2000Header.Quantity)];
        if (values.Length < _header.ChannelCount || values.Any(value => !float.IsFinite((float)value.Number)))
        {
            throw EegException.Damaged($"Its {parameter} has no number for each of {_header.ChannelCount} channels.");
        }

        return values;
    }

    /// <summary>A marker for each run of a code. Those of a second state in use carry its name.</summary>
    private void AddCues(ImportSession session, double rate, long samples)
    {
        foreach (string name in CueStates)
        {
            if (_header.State(name) is not { } state)
            {
                continue;
            }

            var runs = new MarkerRuns(zeroIsIdle: true);
            VisitFrames(0, samples, (sample, frame) =>
            {
                session.Work.Cancellation.ThrowIfCancellationRequested();
                runs.Add(sample, state.ValueIn(frame[SampleBytes..]).ToString(CultureInfo.InvariantCulture));
            });

            string prefix = Markers.Count > 0 ? $"{name}/" : "";
            Markers.AddRange(
                runs.ToMarkers(this, rate).Select(marker => marker with { Label = prefix + marker.Label })
            );
        }
    }
}
