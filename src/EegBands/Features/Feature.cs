namespace EegBands;

/// <summary>What is measured in a band, for a classifier to work on.</summary>
public enum Feature
{
    /// <summary>The logarithm of the band's Welch power, for each channel.</summary>
    BandPower,

    /// <summary>The logarithm of the band-passed signal's variance, for each channel.</summary>
    LogVariance,

    /// <summary>The log variance of common spatial patterns: three filter pairs, from OAS-shrunk trial covariances.</summary>
    Csp,

    /// <summary>The log variance of a common spatial subspace decomposition: one filter pair, from class covariances shrunk by 5 %.</summary>
    Cssd,
}

/// <summary>Turns epochs into a row of numbers each. A row depends on its own epoch alone.</summary>
internal interface IFeatureExtractor
{
    Matrix Extract(TrialSet trials, WorkContext work);
}

/// <summary>The features of several extractors, side by side.</summary>
internal sealed record JoinedExtractor(IFeatureExtractor[] Parts) : IFeatureExtractor
{
    public static IFeatureExtractor Of(IEnumerable<IFeatureExtractor> parts) => parts.ToArray() switch
    {
        [var only] => only,
        var several => new JoinedExtractor(several),
    };

    public Matrix Extract(TrialSet trials, WorkContext work) => Matrix.SideBySide([.. Parts.Select(part => part.Extract(trials, work))]);
}
