namespace EegBands;

/// <summary>A stream that other programs can find and read.</summary>
internal sealed unsafe class LslOutlet : IDisposable
{
    private const int BufferSeconds = 360;
    private const int FloatFormat = 1;
    private const int TextFormat = 3;

    private readonly LslLibrary _library;
    private readonly LslHandle _outlet;

    /// <param name="library">The library.</param>
    /// <param name="name">What others find it by.</param>
    /// <param name="type">Its kind of content.</param>
    /// <param name="rate">0 for samples that come at any time.</param>
    /// <param name="channels">Those of a stream of numbers; null for one channel of text.</param>
    public LslOutlet(LslLibrary library, string name, string type, double rate, XdfChannel[]? channels)
    {
        _library = library;
        var describe = (delegate* unmanaged[Cdecl]<byte*, byte*, int, double, int, byte*, nint>)
            library["lsl_create_streaminfo"];
        var create = (delegate* unmanaged[Cdecl]<nint, int, int, nint>)library["lsl_create_outlet"];

        // By the source's id, a reader knows the stream again after a restart.
        fixed (byte* nameText = LslLibrary.Utf8(name))
        fixed (byte* typeText = LslLibrary.Utf8(type))
        fixed (
            byte* sourceId = LslLibrary.Utf8(
                $"EegBands-{Environment.MachineName}-{Lineage.Hash(LslLibrary.Utf8(name))}"
            )
        )
        {
            int format = channels is null ? TextFormat : FloatFormat;
            nint described = describe(nameText, typeText, channels?.Length ?? 1, rate, format, sourceId);
            using var info = new LslHandle(described, library["lsl_destroy_streaminfo"]);
            AddChannels(info, channels ?? []);
            _outlet = new LslHandle(create(info.Value, 0, BufferSeconds), library["lsl_destroy_outlet"]);
        }
    }

    public bool HasReader =>
        ((delegate* unmanaged[Cdecl]<nint, int>)_library["lsl_have_consumers"])(_outlet.Value) != 0;

    public void Push(string text, double stamp)
    {
        var push = (delegate* unmanaged[Cdecl]<nint, byte**, double, int>)_library["lsl_push_sample_strt"];
        fixed (byte* bytes = LslLibrary.Utf8(text))
        {
            byte* only = bytes;
            Check(push(_outlet.Value, &only, stamp));
        }
    }

    /// <summary>Samples one after another, each with all its channels and with its own time stamp.</summary>
    public void Push(float[] frames, double[] stamps)
    {
        var push = (delegate* unmanaged[Cdecl]<nint, float*, nuint, double*, int>)_library["lsl_push_chunk_ftn"];
        fixed (float* values = frames)
        fixed (double* times = stamps)
        {
            Check(push(_outlet.Value, values, (nuint)frames.Length, times));
        }
    }

    public void Dispose() => _outlet.Dispose();

    private static void Check(int error)
    {
        if (error != 0)
        {
            throw new EegException(Problem.ConnectionLost, $"Lab Streaming Layer refused a sample, with code {error}.");
        }
    }

    private void AddChannels(LslHandle info, XdfChannel[] channels)
    {
        nint description = ((delegate* unmanaged[Cdecl]<nint, nint>)_library["lsl_get_desc"])(info.Value);
        nint list = channels.Length > 0 ? AddElement(description, "channels") : 0;
        foreach (XdfChannel channel in channels)
        {
            nint element = AddElement(list, "channel");
            AddValue(element, "label", channel.Label);
            AddValue(element, "unit", channel.Unit ?? "");
            AddValue(element, "type", channel.Type ?? "");
        }
    }

    private nint AddElement(nint parent, string name)
    {
        fixed (byte* text = LslLibrary.Utf8(name))
        {
            return ((delegate* unmanaged[Cdecl]<nint, byte*, nint>)_library["lsl_append_child"])(parent, text);
        }
    }

    private void AddValue(nint parent, string name, string value)
    {
        var append = (delegate* unmanaged[Cdecl]<nint, byte*, byte*, nint>)_library["lsl_append_child_value"];
        fixed (byte* nameText = LslLibrary.Utf8(name))
        fixed (byte* valueText = LslLibrary.Utf8(value))
        {
            append(parent, nameText, valueText);
        }
    }
}
