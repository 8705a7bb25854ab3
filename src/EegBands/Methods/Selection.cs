namespace EegBands;

/// <summary>What a method chose, and how to measure it.</summary>
internal sealed record Selection(Band[] Bands, IFeatureExtractor Extractor)
{
    /// <summary>The rows to show, which may rank more candidates than were chosen.</summary>
    public Band[] Listing { get; init; } = Bands;

    /// <summary>Set when the extractor's columns need the classifier arranged in a particular way.</summary>
    public IClassifier? Classifier { get; init; }

    /// <summary>
    /// Set when the extractor is itself fitted to the labels: its output for training trials that it had not seen.
    /// </summary>
    public TrainingData? HeldOut { get; init; }

    public Evidence? Evidence { get; init; }
}
