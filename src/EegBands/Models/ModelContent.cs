namespace EegBands;

/// <summary>All that a model holds. Its shape is the file format, which docs/models.md describes.</summary>
internal sealed record ModelContent(
    ModelProvenance Provenance,
    string[] Classes,
    ModelInput Input,
    FilterSettings[] Preprocessing,
    ModelWindow Window,
    StoredBand[] Bands,
    IFeatureExtractor Features,
    ITrainedClassifier Classifier
);

/// <summary>What a recording must supply, before preprocessing.</summary>
internal sealed record ModelInput(double SampleRate, ModelChannel[] Channels);

internal sealed record ModelChannel(string Name, ChannelKind Kind, string Unit)
{
    public static ModelChannel Of(Channel channel) => new(channel.Name, channel.Kind, channel.Unit);

    public Channel ToChannel() => new(Name, Kind, Unit);
}

/// <summary>
/// What the features see, after preprocessing. <paramref name="Start"/> is in seconds from the marker of a training
/// trial.
/// </summary>
internal sealed record ModelWindow(double SampleRate, string[] Channels, double Start, int SampleCount);

internal sealed record ModelProvenance(
    string ModuleVersion,
    string Subject,
    string Method,
    string Classifier,
    int Seed,
    string[] Recordings,
    string Source,
    int Trials,
    string Validation,
    double Accuracy,
    double Chance,
    double PValue,
    bool Optimistic
)
{
    /// <summary>Null in version 1.</summary>
    public StoredVerdict? Verdict { get; init; }
}
