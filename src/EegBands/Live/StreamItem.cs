namespace EegBands;

/// <summary>What the reading thread hands on, in order.</summary>
internal abstract record StreamItem
{
    /// <summary>Whole frames.</summary>
    public sealed record Frames(byte[] Bytes) : StreamItem;

    /// <summary>The frames that follow begin a new run, this many seconds after the start of the stream.</summary>
    public sealed record Gap(double Onset) : StreamItem;

    public sealed record Mark(Marker Marker) : StreamItem;

    public sealed record Notice(string Message) : StreamItem;

    /// <summary>Nothing follows. A failure says why.</summary>
    public sealed record End(EegException? Failure = null) : StreamItem;
}
