namespace EegBands;

/// <summary>
/// Turns epochs into a row of numbers each. A row depends on its own epoch alone. Every implementation is named by a
/// <see cref="StoredAsAttribute"/>, so that a model can hold it.
/// </summary>
internal interface IFeatureExtractor
{
    /// <summary>A sliding window comes alone, with the <paramref name="stream"/> that has moved to it.</summary>
    Matrix Extract(TrialSet trials, WorkContext work, StreamState? stream = null);

    /// <summary>The length of a row.</summary>
    int CountFeatures();

    /// <summary>A name for each element of a row.</summary>
    IEnumerable<string> NameFeatures(FeatureNames names);

    /// <summary>
    /// Whether one that was read from a file gives at least one feature, and is safe to run on such epochs: the kernels
    /// trust its sizes. The reader lets nulls through as the elements of arrays.
    /// </summary>
    bool IsValidFor(EpochShape shape);

    /// <summary>The artefacts that can reach the features.</summary>
    Exposure ExposureAt(double sampleRate) => Exposure.Both;

    /// <summary>What can be begun before a live window is complete.</summary>
    IEnumerable<IEarlyWork> EarlyWork(double sampleRate) => [];
}

/// <summary>Names what a fitted extractor makes of a fold.</summary>
internal sealed record FeaturesKey : IMemoryKey<Matrix>;

/// <summary>The epochs that an extractor will be given.</summary>
internal sealed record EpochShape(double SampleRate, int ChannelCount, int SampleCount)
{
    public bool Holds(SampleWindow window, int[] channels) =>
        window is { Offset: >= 0, Length: >= 2 }
        && (long)window.Offset + window.Length <= SampleCount
        && channels.SelectAmong(ChannelCount);
}
