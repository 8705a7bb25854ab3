namespace EegBands;

/// <summary>A connection to one stream. It does not recover by itself, so that no break goes unseen.</summary>
internal sealed unsafe class LslInlet : IDisposable
{
    private const int BufferSeconds = 60;
    private const double OpeningSeconds = 3;

    private readonly LslLibrary _library;
    private readonly LslHandle _inlet;
    private readonly delegate* unmanaged[Cdecl]<nint, float*, int, double, int*, double> _pullNumbers;
    private readonly delegate* unmanaged[Cdecl]<nint, nint*, int, double, int*, double> _pullTexts;
    private readonly delegate* unmanaged[Cdecl]<nint, double, int*, double> _correction;
    private double _lastCorrection;

    private LslInlet(LslLibrary library, LslSource source)
    {
        _library = library;
        _pullNumbers = (delegate* unmanaged[Cdecl]<nint, float*, int, double, int*, double>)
            library["lsl_pull_sample_f"];
        _pullTexts = (delegate* unmanaged[Cdecl]<nint, nint*, int, double, int*, double>)library["lsl_pull_sample_str"];
        _correction = (delegate* unmanaged[Cdecl]<nint, double, int*, double>)library["lsl_time_correction"];
        var create = (delegate* unmanaged[Cdecl]<nint, int, int, int, nint>)library["lsl_create_inlet"];
        _inlet = new LslHandle(create(source.Info.Value, BufferSeconds, 0, 0), library["lsl_destroy_inlet"]);
        Header = source.Header;
        GC.KeepAlive(source);
    }

    /// <summary>With the description of its channels.</summary>
    public XdfHeader Header { get; private set; }

    public bool IsLost { get; private set; }

    public bool HasSamples =>
        ((delegate* unmanaged[Cdecl]<nint, uint>)_library["lsl_samples_available"])(_inlet.Value) > 0;

    /// <summary>Added to the stream's time stamps, it puts them on this computer's clock.</summary>
    public double Correction
    {
        get
        {
            int error = 0;
            double correction = _correction(_inlet.Value, 0, &error);
            return _lastCorrection = error == 0 ? correction : _lastCorrection;
        }
    }

    /// <summary>Null if the stream does not answer, as when it has just gone.</summary>
    public static LslInlet? Open(LslLibrary library, LslSource source)
    {
        var inlet = new LslInlet(library, source);
        if (inlet.Subscribe())
        {
            return inlet;
        }

        inlet.Dispose();
        return null;
    }

    /// <summary>The next sample's time stamp; null if none came in time.</summary>
    public double? Pull(Span<float> sample, double seconds)
    {
        int error = 0;
        fixed (float* values = sample)
        {
            return Stamp(_pullNumbers(_inlet.Value, values, sample.Length, seconds, &error), error);
        }
    }

    /// <summary>A sample that is waiting, as text; null if none is.</summary>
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
        var describe = (delegate* unmanaged[Cdecl]<nint, double, int*, nint>)_library["lsl_get_fullinfo"];
        var open = (delegate* unmanaged[Cdecl]<nint, double, int*, void>)_library["lsl_open_stream"];
        int error = 0;
        nint full = describe(_inlet.Value, OpeningSeconds, &error);
        if (error != 0)
        {
            return false;
        }

        using var info = new LslHandle(full, _library["lsl_destroy_streaminfo"]);
        Header = _library.Describe(info);
        open(_inlet.Value, OpeningSeconds, &error);
        if (error != 0)
        {
            return false;
        }

        // The first estimate takes about half a second, and samples wait in the meantime.
        double correction = _correction(_inlet.Value, OpeningSeconds, &error);
        _lastCorrection = correction;
        return error == 0;
    }
}
