namespace EegBands;

/// <summary>All that is asked of liblsl, so that tests can stand in for it.</summary>
internal interface ILslLibrary
{
    /// <summary>Seconds on the clock by which this computer stamps its samples.</summary>
    double Now { get; }

    /// <summary>Lets time pass on that clock, unless it is stopped.</summary>
    void Wait(TimeSpan time, CancellationToken stop = default);

    /// <summary>The streams that answer within some seconds, by name.</summary>
    List<LslSource> Find(double seconds = 0.5);

    /// <summary>A rate of 0 is for samples that come at any time. Without channels, it carries text.</summary>
    ILslOutlet Offer(string name, string type, double rate = 0, XdfChannel[]? channels = null);
}

/// <summary>A stream that has answered. Opening it gives null if it has gone since.</summary>
internal sealed record LslSource(XdfHeader Header, Func<ILslInlet?> Open)
{
    public override string ToString() => $"'{Header.Name}' ({Header.Type}, on {Header.Host})";
}

/// <summary>A connection to one stream. It does not recover by itself, so that no break goes unseen.</summary>
internal interface ILslInlet : IDisposable
{
    /// <summary>With the description of its channels.</summary>
    XdfHeader Header { get; }

    bool IsLost { get; }

    bool HasSamples { get; }

    /// <summary>Added to the stream's time stamps, it puts them on this computer's clock.</summary>
    double Correction { get; }

    /// <summary>The next sample's time stamp; null if none came in time.</summary>
    double? Pull(Span<float> sample, double seconds);

    /// <summary>A sample that is waiting, as text; null if none is.</summary>
    (double Stamp, string[] Values)? PullTexts();
}

/// <summary>A stream that other programs can find and read.</summary>
internal interface ILslOutlet : IDisposable
{
    bool HasReader { get; }

    void Push(string text, double stamp);

    /// <summary>Samples one after another, each with all its channels and with its own time stamp.</summary>
    void Push(float[] frames, double[] stamps);
}
