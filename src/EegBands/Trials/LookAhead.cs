namespace EegBands;

/// <summary>
/// A zero-phase filter carries what follows a trial, such as feedback or a response, back into it. So trials whose
/// classes are analysed are filtered again from their source, forward only.
/// </summary>
internal static class LookAhead
{
    public static List<Epoch> Removed(List<Epoch> epochs, WorkContext work)
    {
        epochs = ClassCleaning.MadeAlike(epochs, work);
        if (!epochs.Any(HasSeenWhatFollows))
        {
            return epochs;
        }

        Recording Forward(Recording source) =>
            source.Lineage.IsCausal ? source : FilteredForward(source, source.Lineage.Steps, work);

        // All are treated alike, or the filter itself would tell some from the others.
        Dictionary<Recording, Recording> forward = epochs
            .Select(epoch => epoch.Source)
            .Distinct()
            .ToDictionary(source => source, Forward);
        return [.. epochs.Select(epoch => epoch.In(forward[epoch.Source]))];
    }

    public static Recording FilteredForward(Recording recording, IEnumerable<FilterSettings> steps, WorkContext work) =>
        RecordingFilter.Replay(recording.Lineage.Unfiltered ?? recording, steps, causal: true, work);

    /// <summary>What follows a window of continuous data is more of its own class, and gives nothing away.</summary>
    private static bool HasSeenWhatFollows(Epoch epoch)
    {
        Lineage lineage = epoch.Source.Lineage;
        bool isFollowed = epoch.FirstSample + epoch.SampleCount < epoch.Segment.EndSample;
        return isFollowed && !epoch.Tag.IsContinuous && !lineage.IsCausal && lineage.Steps.Any(SpreadsInTime);
    }

    private static bool SpreadsInTime(FilterSettings step) =>
        step.HighPass is not null || step.LowPass is not null || step.Notch.Length > 0;
}
