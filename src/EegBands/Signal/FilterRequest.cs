using System.Text.Json.Serialization;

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

    public const string Auto = "Auto";

    /// <summary>A causal filter finds the bad channels in the first so many seconds.</summary>
    public const double JudgedSeconds = 8;

    public bool Causal { get; init; }

    /// <summary>Channels, and <c>Auto</c> for the bad ones.</summary>
    public string[]? Interpolate { get; init; }

    public bool Laplacian { get; init; }

    public RemovedArtefact[]? Remove { get; init; }

    /// <summary>Components that a person picked to remove. A study has none, so its fingerprint needs none.</summary>
    [JsonIgnore]
    public PickedCleaner? Picked { get; init; }

    public bool FindsBadChannels => Interpolate?.Any(IsAuto) == true;

    /// <summary>How much of a stream must have come before it can be filtered.</summary>
    public double OpeningSeconds =>
        Math.Max(FindsBadChannels ? JudgedSeconds : 0, Remove is null ? 0 : CleaningPlanner.LearnedSeconds);

    /// <param name="work">The context.</param>
    /// <param name="opening">The beginning of a stream, in which its bad channels and its components are found.</param>
    public RecordingFilter CreateFilter(WorkContext work, Recording? opening = null) =>
        new(recording => Resolve(recording.Stream is null ? recording : opening ?? recording, work), Causal);

    /// <summary>Refuses at a stream's first block what would otherwise fail only after its opening.</summary>
    public void RequireSuitable(Recording block, WorkContext work)
    {
        // Interpolation and pairs change which channels there are to use.
        if (Interpolate is null && Bipolar is null)
        {
            CleanerFor(work)?.RequireSuitable(block);
        }
    }

    private static bool IsAuto(string pattern) => ChannelSelector.Same(pattern, Auto);

    private static bool IsSilent(float[] samples) => SampleQuality.Range(samples) is var (low, high) && low == high;

    // Whether a channel stays flat is knowledge of the future, which a causal filter does not have.
    private bool SeesFuture(Recording recording) => !Causal && recording.Stream is null;

    private ArtefactCleaner? CleanerFor(WorkContext work) =>
        Remove is null
            ? null
            : new ArtefactCleaner(
                Remove.Contains(RemovedArtefact.Eyes),
                Remove.Contains(RemovedArtefact.Muscle),
                work.Seed
            );

    private FilterSettings Resolve(Recording recording, WorkContext work)
    {
        FilterSettings step = ResolveMontage(recording, work);
        step = step with { Cleaning = ResolveCleaning(recording, step, work) };
        if (Ocular is null)
        {
            return step;
        }

        // An eye channel may be a pair that the montage makes.
        var montage = new Montage(step, recording.Channels, recording.Name);
        step = step with { OcularChannels = Names(montage.Channels, Ocular, recording.Name), IsOcularBanded = true };
        if (recording.Stream is null)
        {
            OcularReport.Warn(recording, step, Causal, work);
        }

        return step;
    }

    private Cleaning? ResolveCleaning(Recording recording, FilterSettings step, WorkContext work)
    {
        bool causal = !SeesFuture(recording);
        if (Picked is not null)
        {
            return CleaningPlanner.ForPicked(Picked, recording, step, causal, work);
        }

        return CleanerFor(work) is { } cleaner
            ? CleaningPlanner.ForArtefacts(cleaner, recording, step, causal, work)
            : null;
    }

    private FilterSettings ResolveMontage(Recording recording, WorkContext work)
    {
        if (Reference is not null && Bipolar is not null)
        {
            throw new EegException(
                Problem.InvalidSetting,
                "Give -Reference or -Bipolar, not both: a bipolar pair has its own reference."
            );
        }

        if (Laplacian && (Reference ?? Bipolar) is not null)
        {
            throw new EegException(
                Problem.InvalidSetting,
                "Give -Laplacian without -Reference or -Bipolar: it is the same under any reference."
            );
        }

        FilterSettings splines = Interpolate is not null || Laplacian ? ResolveSplines(recording, work) : Frequencies;
        ChannelSite[] repaired = splines.Interpolation?.Targets ?? [];
        return splines with
        {
            Reference = Reference is null ? [] : ResolveReference(recording, Reference, repaired, work),
            Bipolar = Bipolar is null ? [] : ResolvePairs(recording, Bipolar),
        };
    }

    private FilterSettings ResolveSplines(Recording recording, WorkContext work)
    {
        var planner = new SplinePlanner(recording, work);
        string[] named = [.. (Interpolate ?? []).Where(pattern => !IsAuto(pattern))];
        int[] targets = named.Length > 0 ? ChannelSelector.Select(recording.Channels, named, recording.Name) : [];
        if (FindsBadChannels)
        {
            targets = [.. targets.Union(planner.Choose(Judge(recording, work)))];
        }

        bool IsUnusable(int c) =>
            recording.Channels[c].IsBad || (SeesFuture(recording) && IsSilent(recording.Samples[c]));
        int[] unusable = planner.Placed(ChannelSelector.AllEeg(recording).Except(targets).Where(IsUnusable));
        if (unusable.Length > 0)
        {
            string names = Prose.List(unusable.Select(c => recording.Channels[c].Name));
            string fate = Laplacian ? "were interpolated for the Laplacian" : "were not interpolated from";
            work.Warn($"{recording.Name}: channels that are flat or marked bad {fate}: {names}.");
        }

        return Frequencies with
        {
            Laplacian = Laplacian ? planner.LaplacianSites() : null,
            Interpolation = planner.Repair(Laplacian ? [.. targets, .. unusable] : targets, unusable),
        };
    }

    private ChannelMeasures[] Judge(Recording recording, WorkContext work)
    {
        QualityWindows windows = SeesFuture(recording)
            ? QualityWindows.Of(recording)
            : QualityWindows.AtStart(recording, JudgedSeconds);

        // A run that broke off at once must not end its stream.
        return windows.IsEnough || recording.Stream is null ? QualityMeter.Measure(windows, [], work) : [];
    }

    private string[] ResolveReference(Recording recording, string[] reference, ChannelSite[] repaired, WorkContext work)
    {
        bool isAverage = reference is [var only] && ChannelSelector.Same(only, Average);
        if (!isAverage)
        {
            return Names(recording.Channels, reference, recording.Name);
        }

        int[] mended = [.. repaired.Select(site => ChannelSelector.Find(recording.Channels, site.Name))];
        int[] eeg = [.. ChannelSelector.Select(recording.Channels, null, recording.Name).Union(mended).Order()];
        bool IsFlat(int channel) => !mended.Contains(channel) && SampleQuality.IsFlat(recording.Samples[channel]);
        int[] flat = SeesFuture(recording) ? [.. eeg.Where(IsFlat)] : [];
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
