namespace EegBands;

/// <summary>The methods that a comparison can run.</summary>
public enum BandMethod
{
    /// <summary>Log power in 1-3, 4-7, 8-12, 13-30 and 31-40 Hz.</summary>
    Classic,

    /// <summary>Common spatial patterns in 8-32 Hz.</summary>
    Csp,

    /// <summary>The combined index of slow against fast bands (Abdollahi and Motie-Nasrabadi).</summary>
    Ratio,

    /// <summary>Groups of frequencies whose power is correlated (Lan et al.).</summary>
    Correlated,

    /// <summary>
    /// The band and time window with the largest Jeffries-Matusita distance, on a coarse grid (Dalponte et al.).
    /// </summary>
    Jm,

    /// <summary>Bands in which the classes' time-frequency maps differ (Billinger et al.).</summary>
    Erds,

    /// <summary>The slow potential with the best low-level feature (Sun and Zhang).</summary>
    LowLevel,

    /// <summary>Many bands and kinds of feature, weighted by the data.</summary>
    Best,

    /// <summary>
    /// The features, window and classifier of Best, on the textbook bands: the baseline for what bands add.
    /// </summary>
    Matched,

    /// <summary>Narrow bands, weighted by the frequency profile, which also names those that differ.</summary>
    Profile,

    /// <summary>Best, on what the eyes and the muscles can hardly reach.</summary>
    Guarded,
}
