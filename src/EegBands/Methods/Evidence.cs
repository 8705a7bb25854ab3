namespace EegBands;

/// <summary>
/// What a method looked at to make its choice. Every fold of every permutation makes one and few are drawn, so it only
/// holds on to what the fit computed, and leaves the rest to <see cref="Illustrate"/>.
/// </summary>
internal abstract record Evidence
{
    public abstract IEnumerable<Picture> Illustrate(SelectionView view);

    /// <summary>Those of the rows that are shaded on the classes' spectra.</summary>
    public virtual Band[] Shaded(Band[] bands) => bands;
}

/// <summary>The part of a selection that is to be shown.</summary>
/// <param name="Bands">Its rows; the user may have dropped some.</param>
/// <param name="Evidence">What the method looked at, if it kept that.</param>
/// <param name="Trials">The trials that it was fitted to.</param>
/// <param name="Channels">The few channels that get pictures, the most telling first.</param>
internal sealed record SelectionView(Band[] Bands, Evidence? Evidence, TrialSet Trials, int[] Channels)
{
    public Band[] BandsOn(int channel) =>
        [.. Bands.Where(band => band.Channel == BandSpec.AllChannels || band.Channel == Trials.Channels[channel])];
}
