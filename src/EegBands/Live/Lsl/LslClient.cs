using System.Runtime.InteropServices;

namespace EegBands;

/// <summary>Decodes the frames of a Lab Streaming Layer stream, as its description says.</summary>
internal sealed class LslClient(ILslLibrary library, LslSettings settings, WorkContext work)
    : LiveClient(settings, work)
{
    private readonly LslSettings _settings = settings;
    private LslChannels? _channels;

    // The reading thread sets it, and gives it a header, before the first frames are queued.
    private LslConnector? _connector;

    protected override int LongestBlockBytes => 1 << 17;

    protected override void Read(FrameQueue queue, CancellationToken stop)
    {
        using var markers = new LslMarkers(library, _settings.MarkerStreams, queue.Notify);
        _connector = new LslConnector(library, _settings, markers, queue);
        new LiveReader(_connector, _settings, queue, stop).Run();
    }

    protected override void Decode(byte[] frames)
    {
        _channels ??= new LslChannels(_connector!.Header!, _settings, Work);
        Blocks.Add(_channels.Layout, _channels.Decode(MemoryMarshal.Cast<byte, float>(frames), Work));
    }
}
