namespace EegBands;

/// <summary>
/// A band's change in one channel's own power, in dB, with a 95 % interval that allows for the search.
/// </summary>
internal sealed record ChannelChange(double Decibels, double Lower, double Upper)
{
    /// <summary>
    /// The band was picked for being large, so luck can have added as much as the search's threshold. Towards no change
    /// the interval reaches that far, and the other way as far as any does.
    /// </summary>
    /// <param name="estimate">The change.</param>
    /// <param name="picked">The change for which the band was picked. Only its sign counts.</param>
    /// <param name="critical">The search's threshold, as Student's t.</param>
    public static ChannelChange? Of(Estimate? estimate, double picked, double critical)
    {
        if (estimate?.Margin is not { } margin)
        {
            return null;
        }

        double luck = Math.Max(margin, critical * estimate.Error);
        (double below, double above) = picked > 0 ? (luck, margin) : (margin, luck);
        return new ChannelChange(estimate.Value, estimate.Value - below, estimate.Value + above);
    }
}
