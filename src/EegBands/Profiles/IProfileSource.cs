namespace EegBands;

/// <summary>Which power a profile's cells hold.</summary>
/// <param name="IsPlain">Whether it is each channel's own, and not decorrelated.</param>
/// <param name="IsGuarded">Whether it is measured behind the <see cref="Guard"/>.</param>
internal readonly record struct ProfileMeasure(bool IsPlain = false, bool IsGuarded = false);

/// <summary>The units behind a profile: one person's trials, or people.</summary>
internal interface IProfileSource
{
    /// <summary>By stratum; null if that measure cannot be had.</summary>
    Observation[][]? Observe(ProfileMeasure measure, WorkContext work);

    /// <summary>
    /// A band's change on its channel, as a comparison of band power gives it; null if it cannot be had.
    /// </summary>
    Estimate? InChannel(FoundBand band, WorkContext work);
}
