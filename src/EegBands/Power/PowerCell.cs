namespace EegBands;

/// <summary>One band on one channel.</summary>
internal sealed record PowerCell(BandSpec Band, string Channel)
{
    /// <summary>Equal for the same band and channel of different people.</summary>
    public string Key => $"{BandKey} {Channel.ToUpperInvariant()}";

    public string BandKey => Invariant($"{Band.Name ?? Band.RangesText} {Band.Start} {Band.End}");
}
