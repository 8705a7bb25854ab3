using System.Runtime.InteropServices;

namespace EegBands;

/// <summary>
/// Turns a Lab Streaming Layer stream, and its marker streams, into consecutive blocks of a recording.
/// </summary>
internal sealed class LslClient(LslLibrary library, LslSettings settings, WorkContext work) : ILiveSource
{
    private const int LongestBlockBytes = 1 << 17;

    private readonly List<Marker> _markers = [];
    private StreamPosition _position = new(StreamRun.Live(0, 0), 0);
    private LslChannels? _channels;
    private RecordingParts? _template;
    private TriggerDecoder? _triggers;

    public EegException? Failure { get; private set; }

    public IEnumerable<Recording?> Receive()
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(work.Cancellation);
        var queue = new FrameQueue(settings.BufferBytes);
        var reader = new LslReader(library, settings, queue, stop.Token);
        var thread = new Thread(reader.Run) { IsBackground = true, Name = "LSL" };
        thread.Start();
        try
        {
            StreamItem item;
            do
            {
                item = queue.Take(LongestBlockBytes, work.Cancellation);
                _position = _position with { IsNearOverflow = queue.IsHalfFull };
                yield return Handle(item, reader);
            } while (item is not StreamItem.End);
        }
        finally
        {
            stop.Cancel();
            thread.Join();
        }
    }

    private Recording? Handle(StreamItem item, LslReader reader)
    {
        switch (item)
        {
            case StreamItem.Frames frames:
                Begin(reader.Header!);
                return ToBlock(_channels!.Decode(MemoryMarshal.Cast<byte, float>(frames.Bytes), work));
            case StreamItem.Mark mark:
                _markers.Add(mark.Marker);
                return null;
            case StreamItem.Notice notice:
                work.Warn(notice.Message);
                return null;
        }

        // Markers that came after their run's last samples get a block without any.
        bool hasLateMarkers = _markers.Count > 0 && _position.FirstSample > 0;
        Recording? last = hasLateMarkers ? ToBlock([.. _template!.Channels.Select(_ => Array.Empty<float>())]) : null;
        Failure = (item as StreamItem.End)?.Failure;
        if (item is StreamItem.Gap gap)
        {
            _position = new StreamPosition(StreamRun.Live(_position.Run.Index + 1, gap.Onset), 0);
            _triggers = null;
        }

        return last;
    }

    private void Begin(XdfHeader header)
    {
        _channels ??= new LslChannels(header, settings, work);
        _template ??= new RecordingParts(header.Name, header.Rate, _channels.All, [], Lineage.OfNewStream())
        {
            Label = settings.Label,
            Subject = settings.Subject,
            StartTime = DateTime.Now,
        };
    }

    private Recording ToBlock(float[][] samples)
    {
        double rate = _template!.SampleRate;
        if (_channels!.Trigger is { } channel)
        {
            _triggers ??= new TriggerDecoder(TriggerDecoder.AllLines, rate);
            Marker ToMarker(TriggerLevel level) =>
                new(_position.Run.Onset + (level.Sample / rate), 0, Invariant($"{level.Value}"));
            _markers.AddRange(_triggers.Add(samples[channel]).Select(ToMarker));
        }

        var block = new Recording(_template with { Samples = samples, Markers = [.. _markers], Stream = _position });
        _position = _position with { FirstSample = _position.FirstSample + block.SampleCount };
        _markers.Clear();
        return block;
    }
}
