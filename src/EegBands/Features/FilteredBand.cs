namespace EegBands;

/// <summary>One band-pass, one window of each epoch, and some channels.</summary>
internal sealed record FilteredBand(double Low, double High, SampleWindow Window, int[] Channels)
{
    private const double LowestUpperEdge = 0.01;

    /// <summary>
    /// One of many bands on the same trials, which share their work: see <see cref="BandSignals"/>. Models before
    /// version 4 have none.
    /// </summary>
    public bool IsInBank { get; init; }

    public bool IsValidFor(EpochShape shape)
    {
        bool edgesAreInOrder = Low >= 0 && Low < High;
        bool canBeFiltered = High >= LowestUpperEdge && High <= shape.SampleRate / 2;
        bool liesWithinEpochs = shape.Holds(Window, Channels) && Channels.Length <= shape.ChannelCount;
        return edgesAreInOrder && canBeFiltered && liesWithinEpochs;
    }

    /// <summary>
    /// Names a result on this band. It is equal for equal bands, which a record with an array is not.
    /// </summary>
    internal IMemoryKey<T> Key<T>() => new BandKey<T>(Low, High, Window, IsInBank, new IndexKey(Channels));

    private sealed record BandKey<T>(double Low, double High, SampleWindow Window, bool IsInBank, IndexKey Channels)
        : IMemoryKey<T>;
}
