using System.Text.Json.Serialization;

namespace EegBands;

/// <summary>What <c>-Remove</c> can take out of the EEG.</summary>
public enum RemovedArtefact
{
    /// <summary>Blinks and eye movements.</summary>
    Eyes,

    /// <summary>The muscles of the face, the jaw and the neck.</summary>
    Muscle,
}

/// <summary>What an independent component looks like.</summary>
public enum ComponentKind
{
    /// <summary>Slow, and with the field of the eyes or the course of an EOG channel.</summary>
    Eye,

    /// <summary>A flat or rising spectrum, at the rim of the cap.</summary>
    Muscle,

    /// <summary>Sharp, regular beats.</summary>
    Heart,

    /// <summary>Mostly hum at 50 or 60 Hz.</summary>
    Line,

    /// <summary>On one electrode alone.</summary>
    Channel,

    /// <summary>None of these. The brain's rhythms are here, but so is whatever was not recognized.</summary>
    Other,
}

/// <summary>The removal of some independent components, as fixed weights that a model can replay.</summary>
/// <param name="Channels">The channels that are mixed; none if nothing was found to remove.</param>
/// <param name="Weights">A row for each channel, which gives it from all of them.</param>
/// <param name="Asked">What was to be removed; nothing if a person picked the components.</param>
/// <param name="Removed">The kind of each component that was removed.</param>
internal sealed record Cleaning(string[] Channels, double[][] Weights, RemovedArtefact[] Asked, ComponentKind[] Removed)
{
    /// <summary>How it was made, so that it can be made again for several recordings. Null in a loaded model.</summary>
    [JsonIgnore]
    public ICleaner? Cleaner { get; init; }

    /// <summary>Such as "2 eye components and 1 muscle component".</summary>
    public static string Count(IEnumerable<ComponentKind> kinds)
    {
        string[] counts =
        [
            .. kinds
                .Order()
                .CountBy(kind => kind)
                .Select(pair => Prose.Count(pair.Value, $"{$"{pair.Key}".ToLowerInvariant()} component")),
        ];
        return counts.Length switch
        {
            0 => "no component",
            1 => counts[0],
            _ => $"{string.Join(", ", counts[..^1])} and {counts[^1]}",
        };
    }

    public bool HasWeightsOf(Cleaning other) =>
        ReferenceEquals(Weights, other.Weights)
        || (
            Channels.SequenceEqual(other.Channels)
            && Weights.Zip(other.Weights).All(rows => rows.First.SequenceEqual(rows.Second))
        );
}

/// <summary>Works out one cleaning for some recordings. Equal cleaners give equal cleanings.</summary>
internal interface ICleaner
{
    Cleaning Fit(CleaningInput[] inputs, WorkContext work);
}

/// <summary>A recording at the place in a filtering step where it is cleaned.</summary>
/// <param name="Filtered">What the cleaning is applied to.</param>
/// <param name="Wide">The same without the step's high-pass and low-pass, which would hide eyes and muscle.</param>
internal sealed record CleaningInput(Recording Filtered, Recording Wide);
