using System.Text;

namespace EegBands;

/// <summary>One of liblsl's outlets.</summary>
internal sealed unsafe class LslOutlet : ILslOutlet
{
    private const int BufferSeconds = 360;
    private const int FloatFormat = 1;
    private const int TextFormat = 3;

    private readonly LslLibrary _library;
    private readonly LslHandle _outlet;

    public LslOutlet(LslLibrary library, string name, string type, double rate, XdfChannel[]? channels)
    {
        _library = library;
        var describe = (delegate* unmanaged[Cdecl]<byte[], byte[], int, double, int, byte[], nint>)
            library["lsl_create_streaminfo"];
        var create = (delegate* unmanaged[Cdecl]<nint, int, int, nint>)library["lsl_create_outlet"];

        // By the source's id, a reader knows the stream again after a restart.
        byte[] sourceId = Utf8($"EegBands-{Environment.MachineName}-{Lineage.Hash(Utf8(name))}");
        int format = channels is null ? TextFormat : FloatFormat;
        nint described = describe(Utf8(name), Utf8(type), channels?.Length ?? 1, rate, format, sourceId);
        using var info = new LslHandle(described, library["lsl_destroy_streaminfo"]);
        AddChannels(info, channels ?? []);
        _outlet = new LslHandle(create(info.Value, 0, BufferSeconds), library["lsl_destroy_outlet"]);
    }

    public bool HasReader =>
        ((delegate* unmanaged[Cdecl]<nint, int>)_library["lsl_have_consumers"])(_outlet.Value) != 0;

    public void Push(string text, double stamp)
    {
        var push = (delegate* unmanaged[Cdecl]<nint, byte**, double, int>)_library["lsl_push_sample_strt"];
        fixed (byte* bytes = Utf8(text))
        {
            byte* only = bytes;
            Check(push(_outlet.Value, &only, stamp));
        }
    }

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

    /// <summary>With the zero that C expects. The runtime pins an array for the call that it is passed to.</summary>
    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text + '\0');

    private static void Check(int error)
    {
        if (error != 0)
        {
            throw new EegException(Problem.ConnectionLost, $"Lab Streaming Layer refused a sample, with code {error}.");
        }
    }

    private void AddChannels(LslHandle info, XdfChannel[] channels)
    {
        var addElement = (delegate* unmanaged[Cdecl]<nint, byte[], nint>)_library["lsl_append_child"];
        var addValue = (delegate* unmanaged[Cdecl]<nint, byte[], byte[], nint>)_library["lsl_append_child_value"];
        nint description = ((delegate* unmanaged[Cdecl]<nint, nint>)_library["lsl_get_desc"])(info.Value);
        nint list = channels.Length > 0 ? addElement(description, Utf8("channels")) : 0;
        foreach (XdfChannel channel in channels)
        {
            nint element = addElement(list, Utf8("channel"));
            addValue(element, Utf8("label"), Utf8(channel.Label));
            addValue(element, Utf8("unit"), Utf8(channel.Unit ?? ""));
            addValue(element, Utf8("type"), Utf8(channel.Type ?? ""));
        }
    }
}
