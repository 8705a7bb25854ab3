namespace EegBands;

/// <summary>What is measured in a band, for a classifier to work on.</summary>
public enum Feature
{
    /// <summary>The logarithm of the band's Welch power, for each channel.</summary>
    BandPower,

    /// <summary>The logarithm of the band-passed signal's variance, for each channel.</summary>
    LogVariance,

    /// <summary>
    /// The log variance of common spatial patterns: three filter pairs, from OAS-shrunk trial covariances.
    /// </summary>
    Csp,

    /// <summary>
    /// The log variance of a common spatial subspace decomposition: one filter pair, from class covariances shrunk by 5
    /// %.
    /// </summary>
    Cssd,

    /// <summary>The band's covariance matrix, as a vector in the tangent space at the training trials' mean.</summary>
    Tangent,

    /// <summary>
    /// The log variance of each channel once the channels are decorrelated, which undoes much of the skull's blurring.
    /// </summary>
    Decorrelated,

    /// <summary>The band's power itself, from rectangular 2 s windows, for each channel.</summary>
    Power,

    /// <summary>Delta, theta and alpha against beta and gamma, as (A − B) / (A + B).</summary>
    CombinedIndex,

    /// <summary>Alpha against beta.</summary>
    AlphaBeta,

    /// <summary>Alpha against gamma.</summary>
    AlphaGamma,

    /// <summary>Delta against beta.</summary>
    DeltaBeta,

    /// <summary>Delta against gamma.</summary>
    DeltaGamma,

    /// <summary>Theta against beta.</summary>
    ThetaBeta,

    /// <summary>Theta against gamma.</summary>
    ThetaGamma,

    /// <summary>The root mean square of half-second frames.</summary>
    Rms,

    /// <summary>The mean frequency, weighted by power.</summary>
    SpectralCentroid,

    /// <summary>The spread of frequency about the centroid.</summary>
    Bandwidth,

    /// <summary>Crossings of the mean, a second.</summary>
    ZeroCrossingRate,

    /// <summary>The frequency below which 92 % of the magnitude spectrum lies.</summary>
    RollOff,

    /// <summary>The fraction of the magnitude spectrum up to 32 Hz.</summary>
    BandEnergyRatio,

    /// <summary>The change in the magnitude spectrum from frame to frame.</summary>
    DeltaSpectrum,

    /// <summary>The mean of the samples.</summary>
    SlowPotential,
}
