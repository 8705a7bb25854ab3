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

    /// <summary>Equal for equal bands, which the record is not, as it holds an array.</summary>
    internal object Key(string purpose) => (purpose, Low, High, Window, IsInBank, new IndexKey(Channels));
}
