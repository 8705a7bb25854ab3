namespace EegBands;

/// <summary>One of liblsl's inlets.</summary>
internal sealed unsafe class LslInlet : ILslInlet
{
    private const int BufferSeconds = 60;
    private const double OpeningSeconds = 3;

    private readonly LslLibrary _library;
    private readonly LslHandle _inlet;
    private readonly delegate* unmanaged[Cdecl]<nint, float*, int, double, int*, double> _pullNumbers;
    private readonly delegate* unmanaged[Cdecl]<nint, nint*, int, double, int*, double> _pullTexts;
    private readonly delegate* unmanaged[Cdecl]<nint, double, int*, double> _correction;
    private double _lastCorrection;

    private LslInlet(LslLibrary library, LslHandle inlet, XdfHeader header)
    {
        _library = library;
        _inlet = inlet;
        _pullNumbers = (delegate* unmanaged[Cdecl]<nint, float*, int, double, int*, double>)
            library["lsl_pull_sample_f"];
        _pullTexts = (delegate* unmanaged[Cdecl]<nint, nint*, int, double, int*, double>)library["lsl_pull_sample_str"];
        _correction = (delegate* unmanaged[Cdecl]<nint, double, int*, double>)library["lsl_time_correction"];
        Header = header;
    }

    public XdfHeader Header { get; }

    public bool IsLost { get; private set; }

    public bool HasSamples =>
        ((delegate* unmanaged[Cdecl]<nint, uint>)_library["lsl_samples_available"])(_inlet.Value) > 0;

    public double Correction
    {
        get
        {
            int error = 0;
            double correction = _correction(_inlet.Value, 0, &error);
            return _lastCorrection = error == 0 ? correction : _lastCorrection;
        }
    }

    /// <summary>Null if the stream does not answer.</summary>
    public static LslInlet? Open(LslLibrary library, LslHandle source)
    {
        var create = (delegate* unmanaged[Cdecl]<nint, int, int, int, nint>)library["lsl_create_inlet"];
        var describe = (delegate* unmanaged[Cdecl]<nint, double, int*, nint>)library["lsl_get_fullinfo"];
        var handle = new LslHandle(create(source.Value, BufferSeconds, 0, 0), library["lsl_destroy_inlet"]);
        GC.KeepAlive(source);
        int error = 0;
        nint full = describe(handle.Value, OpeningSeconds, &error);
        if (error == 0)
        {
            using var info = new LslHandle(full, library["lsl_destroy_streaminfo"]);
            var inlet = new LslInlet(library, handle, library.Describe(info));
            if (inlet.Subscribe())
            {
                return inlet;
            }
        }

        handle.Dispose();
        return null;
    }

    public double? Pull(Span<float> sample, double seconds)
    {
        int error = 0;
        fixed (float* values = sample)
        {
            return Stamp(_pullNumbers(_inlet.Value, values, sample.Length, seconds, &error), error);
        }
    }

    public (double Stamp, string[] Values)? PullTexts()
    {
        int error = 0;
        nint[] texts = new nint[Header.ChannelCount];
        double? stamp;
        fixed (nint* values = texts)
        {
            stamp = Stamp(_pullTexts(_inlet.Value, values, texts.Length, 0, &error), error);
        }

        // The library allocates strings even when it has no sample.
        string[] read = error == 0 ? [.. texts.Select(_library.TakeString)] : [];
        return stamp is null ? null : (stamp.Value, read);
    }

    public void Dispose() => _inlet.Dispose();

    private double? Stamp(double stamp, int error)
    {
        const int TimedOut = -1;
        IsLost |= error is not (0 or TimedOut);
        return error == 0 && stamp != 0 ? stamp : null;
    }

    private bool Subscribe()
    {
        var open = (delegate* unmanaged[Cdecl]<nint, double, int*, void>)_library["lsl_open_stream"];
        int error = 0;
        open(_inlet.Value, OpeningSeconds, &error);
        if (error != 0)
        {
            return false;
        }

        // The first estimate takes about half a second, and samples wait in the meantime.
        _lastCorrection = _correction(_inlet.Value, OpeningSeconds, &error);
        return error == 0;
    }
}
