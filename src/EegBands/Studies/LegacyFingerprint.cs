namespace EegBands;

/// <summary>Recognizes the results of the first release, whose fingerprint hashed the JSON of its own types.</summary>
/// <remarks>
/// The records below are those types as they were then. Their members' names and order, and the lists of names that
/// stand for enums, are part of stored files: never change them.
/// </remarks>
internal static class LegacyFingerprint
{
    private static readonly string[] Methods =
    [
        "Classic",
        "Csp",
        "Ratio",
        "Correlated",
        "Jm",
        "Erds",
        "LowLevel",
        "Best",
    ];

    private static readonly string[] SplitKinds = ["Trial", "Time", "Recording", "Window"];

    private static readonly string[] ChannelKinds = ["Eeg", "Eog", "Ecg", "Emg", "Status", "Other"];

    public static bool Matches(StudyResult stored, StudyRecording[] recordings, StudySettings settings)
    {
        if (!CouldSay(settings))
        {
            return false;
        }

        IEnumerable<int> asked = AttemptsOf(stored).Select(attempt => Array.IndexOf(Methods, attempt.Method));
        using var hash = new ContentHash();
        hash.Add(Freeze(settings, [.. asked.Order()]));
        foreach ((Recording recording, StudyFile line) in recordings)
        {
            hash.Add(HeaderOf(recording, SplitOf(line, settings.Split)));
            hash.Add(TimelineOf(recording));
            hash.AddSamples(recording);
        }

        return hash.Finish() == stored.Fingerprint;
    }

    /// <summary>The methods that such a run was asked for. One that failed has no row, but left a warning.</summary>
    public static StoredAttempt[] AttemptsOf(StudyResult stored)
    {
        string version = stored.Data.Version;
        List<StoredAttempt> attempts =
        [
            .. stored.Evaluations.Select(row => new StoredAttempt(row.Method, version, [])),
        ];
        foreach (string method in Methods)
        {
            string start = $"{method} could not run on these data. ";
            if (stored.Warnings.FirstOrDefault(text => text.StartsWith(start, StringComparison.Ordinal)) is { } failure)
            {
                attempts.Add(new StoredAttempt(method, version, [failure]));
            }
        }

        return [.. attempts];
    }

    /// <summary>Whether that release had every setting in use. Its hash would not show a later one.</summary>
    private static bool CouldSay(StudySettings settings)
    {
        string[] known =
        [
            "$.Filter.Frequencies.HighPass=",
            "$.Filter.Frequencies.LowPass=",
            "$.Filter.Frequencies.Notch=",
            "$.Filter.Reference=",
            "$.Split.Events=",
            "$.Split.Start=",
            "$.Split.End=",
            "$.Split.Window=",
            "$.Split.Step=",
            "$.Split.RejectAbove=",
            "$.Channels=",
            "$.Test.Validation.SplitBy=",
            "$.Test.Validation.FoldCount=",
            "$.Test.Validation.RepeatCount=",
            "$.Test.PermutationCount=",
            "$.Seed=",
        ];
        bool IsKnown(string departure) => known.Any(start => departure.StartsWith(start, StringComparison.Ordinal));
        return StudyFingerprint.Departures(settings).All(IsKnown);
    }

    private static OldSettings Freeze(StudySettings settings, int[] methods)
    {
        Validation validation = settings.Test.Validation;
        int splitBy = Array.IndexOf(SplitKinds, $"{validation.SplitBy}");
        return new OldSettings(
            methods,
            Freeze(settings.Split),
            new OldValidation(splitBy, validation.FoldCount, validation.RepeatCount),
            settings.Filter is null ? null : Freeze(settings.Filter),
            settings.Channels,
            settings.Test.PermutationCount,
            settings.Seed
        );
    }

    private static OldFilter Freeze(FilterRequest filter)
    {
        FilterSettings given = filter.Frequencies;
        var frequencies = new OldFrequencies([], [], given.HighPass, given.LowPass, given.Notch, []);
        return new OldFilter(frequencies, filter.Reference);
    }

    private static OldSplit Freeze(SplitSettings split) =>
        new(Freeze(split.Events), split.Start, split.End, split.Window, split.Step, split.RejectAbove);

    private static OldEvent[]? Freeze(EventClass[]? events) =>
        events?.Select(item => new OldEvent(item.Pattern, item.Class)).ToArray();

    private static OldMarker Freeze(Marker marker) => new(marker.Onset, marker.Duration, marker.Label);

    private static OldSegment Freeze(Segment segment) =>
        new(segment.Onset, segment.Duration, segment.FirstSample, segment.SampleCount);

    private static OldChannel Freeze(Channel channel)
    {
        int kind = Array.IndexOf(ChannelKinds, $"{channel.Kind}");
        return new OldChannel(channel.Name, kind, channel.Unit, channel.IsBad, channel.StoredName);
    }

    private static OldSplit SplitOf(StudyFile line, SplitSettings common)
    {
        OldSplit split = Freeze(common) with { Events = Freeze(line.Events ?? common.Events) };
        bool hasLabelAlone = split is { Events: null, Window: null } && line.Label is not null;
        return hasLabelAlone ? new OldSplit(null, 0, null, Window: 2, Step: 1, split.RejectAbove) : split;
    }

    private static OldHeader HeaderOf(Recording recording, OldSplit split) =>
        new(split, recording.Name, recording.Label, recording.SampleRate, [.. recording.Channels.Select(Freeze)]);

    private static OldTimeline TimelineOf(Recording recording) =>
        new(
            [.. recording.Markers.Select(Freeze)],
            [.. recording.Segments.Select(Freeze)],
            [.. recording.Parts.Rejected.Select(Freeze)]
        );

    private sealed record OldSettings(
        int[] Methods,
        OldSplit Split,
        OldValidation Validation,
        OldFilter? Filter,
        string[]? Channels,
        int PermutationCount,
        int Seed
    );

    private sealed record OldSplit(
        OldEvent[]? Events,
        double Start,
        double? End,
        double? Window,
        double? Step,
        double? RejectAbove
    );

    private sealed record OldEvent(string Pattern, string? Class);

    private sealed record OldValidation(
        int SplitBy,
        int? FoldCount,
        int RepeatCount,
        double? Holdout = null,
        int? TrainingCount = null
    );

    private sealed record OldFilter(
        OldFrequencies Frequencies,
        string[]? Reference,
        string[]? Bipolar = null,
        string[]? Ocular = null,
        bool Causal = false
    );

    private sealed record OldFrequencies(
        string[] Reference,
        string[] Bipolar,
        double? HighPass,
        double? LowPass,
        double[] Notch,
        string[] OcularChannels,
        double? Resample = null
    );

    // The first name did start with a small letter.
    private sealed record OldHeader(
        OldSplit split,
        string Name,
        string Label,
        double SampleRate,
        OldChannel[] Channels
    );

    private sealed record OldTimeline(OldMarker[] Markers, OldSegment[] Segments, OldMarker[] Rejected);

    private sealed record OldChannel(string Name, int Kind, string Unit, bool IsBad, string StoredName);

    private sealed record OldMarker(double Onset, double Duration, string Label);

    private sealed record OldSegment(double Onset, double Duration, int FirstSample, int SampleCount);
}
