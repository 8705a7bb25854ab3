using System.Text.Json.Serialization;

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
)
{
    /// <summary>Null for continuous data, and before version 3.</summary>
    public ModelTrial? Trial { get; init; }

    /// <summary>Null unless it was trained for sliding use.</summary>
    public SlidingSettings? Sliding { get; init; }

    public Adaptation? Adaptation { get; init; }

    /// <summary>Null before version 3.</summary>
    public InputNorms? Norms { get; init; }

    /// <summary>Null unless the model is a prior.</summary>
    public Prior? Prior { get; init; }

    /// <summary>The class that a marker cues, by the training's markers or by its own name; null for none.</summary>
    public string? ClassOf(string marker) =>
        Trial?.Cues.FirstOrDefault(cue => cue.Marker == marker)?.Class
        ?? (Classes.Contains(marker) && marker != Sliding?.Rest ? marker : null);

    public string[] CuesIn(Recording recording) =>
        [.. recording.Markers.SelectMany(marker => marker.Names).Where(name => ClassOf(name) is not null)];

    /// <summary>Cuts trials at these markers as the training trials were cut.</summary>
    public SplitSettings TrialsAt(IEnumerable<string> markers) =>
        new()
        {
            Events = [.. markers.Distinct().Select(marker => new EventClass(marker, ClassOf(marker)))],
            Start = Trial?.Start ?? Window.Start,
            End = Trial?.End ?? Window.Start + Window.Seconds,
        };
}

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
internal sealed record ModelWindow(double SampleRate, string[] Channels, double Start, int SampleCount)
{
    [JsonIgnore]
    public double Seconds => SampleCount / SampleRate;

    internal EpochShape Shape => new(SampleRate, Channels.Length, SampleCount);
}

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

    /// <summary>Null before version 3, as are the rest.</summary>
    public double? SlidingAccuracy { get; init; }

    public double? Lag { get; init; }

    /// <summary>The training data.</summary>
    public KnownData? Known { get; init; }

    /// <summary>Those of the prior that it was trained with.</summary>
    public KnownData? PriorPeople { get; init; }

    /// <summary>Whether the model was trained on any of this signal, or on a copy of it.</summary>
    public bool HasMet(IEnumerable<Epoch> epochs, WorkContext work) =>
        (DataSpans.Parse(Source) is { } spans && epochs.Any(epoch => spans.Touches(epoch)))
        || Known?.HasCopyAmong(epochs, work) == true;
}
