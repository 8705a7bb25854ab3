using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace EegBands;

/// <summary>Tells whether a stored result came from these recordings and settings, whichever methods it has.</summary>
/// <remarks>It covers the imported content, not paths or dates: side files count, and a copy still matches.</remarks>
internal static class StudyFingerprint
{
    // The second kind hashes every sample, and the third their checksums. A LegacyFingerprint has no prefix.
    private const string FullPrefix = "2:";
    private const string QuickPrefix = "3:";

    private static readonly FilterRequest NoFilter = new(new FilterSettings());

    private static readonly JsonSerializerOptions Json = new()
    {
        IgnoreReadOnlyProperties = true,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Converters = { new JsonStringEnumConverter() },
    };

    public static string Of(StudyRecording[] recordings, StudySettings settings) =>
        FullPrefix + Hash(recordings, settings, (hash, recording) => hash.AddSamples(recording));

    /// <summary>
    /// For a subject who is only measured, where hashing every sample would take as long as the spectra.
    /// </summary>
    public static string Quick(StudyRecording[] recordings, StudySettings settings) =>
        QuickPrefix + Hash(recordings, settings, (hash, recording) => hash.AddChecksums(recording));

    /// <summary>
    /// Whether a result came from these recordings and settings, whichever kind of fingerprint it has.
    /// </summary>
    public static bool Matches(StudyResult result, StudyRecording[] recordings, StudySettings settings)
    {
        if (result.Fingerprint.StartsWith(QuickPrefix, StringComparison.Ordinal))
        {
            return result.Fingerprint == Quick(recordings, settings);
        }

        return result.Fingerprint.StartsWith(FullPrefix, StringComparison.Ordinal)
            ? result.Fingerprint == Of(recordings, settings)
            : LegacyFingerprint.Matches(result, recordings, settings);
    }

    /// <summary>Identifies the user's own bands, with all that decides how they are used.</summary>
    public static string OfBands(Band[] bands)
    {
        using var hash = new ContentHash();
        hash.Add(SelectionOrigin.OfAll(bands) is not null);
        foreach (Band band in bands)
        {
            hash.AddValues(band.Spec.Name, band.Channel, band.Ranges, band.Start, band.End, $"{band.Feature}");
            hash.AddValues(band.Method, band.Score, band.Classes, band.IsFallback, band.UsedLabels, band.Source);
        }

        return hash.Finish();
    }

    /// <summary>The settings that are not at their defaults, in order, as in <c>$.Split.End=4</c>.</summary>
    public static string[] Departures(StudySettings settings) =>
        [.. Describe(settings).Except(Describe(new StudySettings())).Order(StringComparer.Ordinal)];

    private static string Hash(
        StudyRecording[] recordings,
        StudySettings settings,
        Action<ContentHash, Recording> addSamples
    )
    {
        using var hash = new ContentHash();
        foreach ((Recording recording, StudyFile line) in recordings)
        {
            // The cut that the file really gets, so that a -Start or an -End without effect does not count.
            hash.Add(Departures(settings with { Split = settings.SplitOf(line) ?? new SplitSettings() }));
            AddDescription(hash, recording);
            addSamples(hash, recording);
        }

        return hash.Finish();
    }

    private static IEnumerable<string> Describe(StudySettings settings)
    {
        // Null has no members, so a filter's own defaults would all look like departures from it.
        StudySettings spelledOut = settings with { Filter = settings.Filter ?? NoFilter };
        return Leaves("$", JsonSerializer.SerializeToNode(spelledOut, Json));
    }

    private static IEnumerable<string> Leaves(string path, JsonNode? node) =>
        node switch
        {
            JsonObject members => members.SelectMany(member => Leaves($"{path}.{member.Key}", member.Value)),
            _ => [$"{path}={node?.ToJsonString()}"],
        };

    private static void AddDescription(ContentHash hash, Recording recording)
    {
        hash.AddValues(recording.Name, recording.Label, recording.SampleRate);
        foreach (Channel channel in recording.Channels)
        {
            hash.AddValues("channel", channel.Name, $"{channel.Kind}", channel.Unit, channel.IsBad, channel.StoredName);
        }

        foreach (Marker marker in recording.Markers)
        {
            hash.AddValues("marker", marker.Onset, marker.Duration, marker.Label);
        }

        foreach (Marker span in recording.Parts.Rejected)
        {
            hash.AddValues("rejected", span.Onset, span.Duration);
        }

        foreach (Segment segment in recording.Segments)
        {
            hash.AddValues("segment", segment.Onset, segment.SampleCount);
        }
    }
}
