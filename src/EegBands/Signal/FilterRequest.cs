namespace EegBands;

/// <summary>A filtering step as the user gave it: channels by pattern, and <c>Average</c> for the reference.</summary>
internal sealed record FilterRequest(
    FilterSettings Frequencies,
    string[]? Reference = null,
    string[]? Bipolar = null,
    string[]? Ocular = null
)
{
    public const string Average = "Average";

    public bool Causal { get; init; }

    public RecordingFilter CreateFilter(WorkContext work) => new(recording => Resolve(recording, work), Causal);

    private FilterSettings Resolve(Recording recording, WorkContext work)
    {
        if (Reference is not null && Bipolar is not null)
        {
            throw new EegException(
                Problem.InvalidSetting,
                "Give -Reference or -Bipolar, not both: a bipolar pair has its own reference."
            );
        }

        FilterSettings settings = Frequencies with
        {
            Reference = Reference is null ? [] : ResolveReference(recording, Reference, work),
            Bipolar = Bipolar is null ? [] : ResolvePairs(recording, Bipolar),
        };
        if (Ocular is null)
        {
            return settings;
        }

        // An eye channel may be a pair that the montage makes.
        var montage = new Montage(settings, recording.Channels, recording.Name);
        return settings with { OcularChannels = Names(montage.Channels, Ocular, recording.Name) };
    }

    private string[] ResolveReference(Recording recording, string[] reference, WorkContext work)
    {
        bool isAverage = reference is [var only] && ChannelSelector.Same(only, Average);
        if (!isAverage)
        {
            return Names(recording.Channels, reference, recording.Name);
        }

        int[] eeg = ChannelSelector.Select(recording.Channels, null, recording.Name);

        // Whether a channel stays flat is knowledge of the future, which a causal filter does not have.
        bool seesFuture = !Causal && recording.Stream is null;
        int[] flat = seesFuture ? [.. eeg.Where(c => SampleQuality.IsFlat(recording.Samples[c]))] : [];
        if (flat.Length > 0 && flat.Length < eeg.Length)
        {
            string names = Prose.List(flat.Select(c => recording.Channels[c].Name));
            work.Warn($"{recording.Name}: flat channels were left out of the average reference: {names}.");
            eeg = [.. eeg.Except(flat)];
        }

        return [.. eeg.Select(c => recording.Channels[c].Name)];
    }

    private static BipolarPair[] ResolvePairs(Recording recording, string[] pairs) =>
        [.. pairs.Select(text => Montage.ParsePair(text, recording.Channels, recording.Name)).Distinct()];

    private static string[] Names(ValueList<Channel> channels, string[] patterns, string owner) =>
        [.. ChannelSelector.Select(channels, patterns, owner).Select(c => channels[c].Name)];
}
