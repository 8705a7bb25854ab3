using System.Runtime.InteropServices;
using System.Text;

namespace EegBands;

/// <summary>The user's own Lab Streaming Layer library, through its C interface. It stays loaded for good.</summary>
internal sealed unsafe class LslLibrary : ILslLibrary
{
    public const string PathVariable = "EEGBANDS_LSL";

    private const int MostStreams = 1024;

    private readonly nint _handle;
    private readonly delegate* unmanaged[Cdecl]<double> _clock;

    private LslLibrary(nint handle)
    {
        _handle = handle;
        _clock = (delegate* unmanaged[Cdecl]<double>)this["lsl_local_clock"];
    }

    public double Now => _clock();

    public nint this[string function] =>
        NativeLibrary.TryGetExport(_handle, function, out nint address)
            ? address
            : throw new EegException(Problem.LibraryNotFound, $"That library is not liblsl: it lacks {function}.");

    /// <summary>From a file or its folder; else from the environment variable, or wherever the system looks.</summary>
    public static LslLibrary Load(string? path)
    {
        string file =
            OperatingSystem.IsWindows() ? "lsl.dll"
            : OperatingSystem.IsMacOS() ? "liblsl.dylib"
            : "liblsl.so";
        path ??= Environment.GetEnvironmentVariable(PathVariable) is { Length: > 0 } set ? set : null;
        string wanted = Directory.Exists(path) ? Path.Join(path, file) : path ?? file;
        if (NativeLibrary.TryLoad(wanted, out nint handle))
        {
            return new LslLibrary(handle);
        }

        string cause = File.Exists(wanted) ? "is no library for this system and processor" : "was not found";
        throw new EegException(
            Problem.LibraryNotFound,
            $"Lab Streaming Layer needs its own library, and '{wanted}' {cause}. "
                + "Get liblsl from https://github.com/sccn/liblsl/releases, "
                + $"and give its path with -LibraryPath or in the environment variable {PathVariable}."
        );
    }

    public void Wait(TimeSpan time, CancellationToken stop) => stop.WaitHandle.WaitOne(time);

    public ILslOutlet Offer(string name, string type, double rate, XdfChannel[]? channels) =>
        new LslOutlet(this, name, type, rate, channels);

    public List<LslSource> Find(double seconds)
    {
        var resolve = (delegate* unmanaged[Cdecl]<nint*, uint, double, int>)this["lsl_resolve_all"];
        nint* found = stackalloc nint[MostStreams];
        int count = resolve(found, MostStreams, seconds);
        List<LslSource> sources = [];
        for (int i = 0; i < count; i++)
        {
            var info = new LslHandle(found[i], this["lsl_destroy_streaminfo"]);
            try
            {
                sources.Add(new LslSource(Describe(info), () => LslInlet.Open(this, info)));
            }
            catch (EegException)
            {
                // A stream that describes itself wrongly cannot be used, and must not hide the others.
                info.Dispose();
            }
        }

        return [.. sources.OrderBy(source => source.Header.Name, StringComparer.Ordinal)];
    }

    /// <summary>A stream describes itself by the same XML as in an XDF file.</summary>
    public XdfHeader Describe(LslHandle info)
    {
        var xmlOf = (delegate* unmanaged[Cdecl]<nint, nint>)this["lsl_get_xml"];
        string xml = TakeString(xmlOf(info.Value));
        GC.KeepAlive(info);
        return new XdfHeader(Encoding.UTF8.GetBytes(xml));
    }

    /// <summary>Reads a string that the library allocated, and frees it.</summary>
    public string TakeString(nint text)
    {
        string copy = Marshal.PtrToStringUTF8(text) ?? "";
        ((delegate* unmanaged[Cdecl]<nint, void>)this["lsl_destroy_string"])(text);
        return copy;
    }
}

/// <summary>Something of the library's, with the function that destroys it.</summary>
internal sealed unsafe class LslHandle : SafeHandle
{
    private readonly nint _destroy;

    public LslHandle(nint value, nint destroy)
        : base(0, ownsHandle: true)
    {
        if (value == 0)
        {
            throw new EegException(Problem.ConnectionFailed, "Lab Streaming Layer could not set the stream up.");
        }

        _destroy = destroy;
        SetHandle(value);
    }

    public nint Value => handle;

    public override bool IsInvalid => handle == 0;

    protected override bool ReleaseHandle()
    {
        ((delegate* unmanaged[Cdecl]<nint, void>)_destroy)(handle);
        return true;
    }
}
