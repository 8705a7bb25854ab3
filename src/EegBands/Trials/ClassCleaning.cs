namespace EegBands;

/// <summary>
/// Each recording loses other components, and so other parts of the brain's signal. Where a person's recordings differ
/// in their classes, that alone would tell the classes apart, so they are cleaned again, all by the same weights.
/// </summary>
internal static class ClassCleaning
{
    public static List<Epoch> MadeAlike(List<Epoch> epochs, WorkContext work)
    {
        Dictionary<string, Recording> again = [];
        IEnumerable<Epoch> cleaned = epochs.Where(epoch =>
            epoch.Source.Lineage.Steps.Any(step => step.Cleaning is not null)
        );
        foreach (IGrouping<string, Epoch> person in cleaned.GroupBy(epoch => epoch.Source.Subject))
        {
            Recording[] sources = [.. person.Select(epoch => epoch.Source).DistinctBy(source => source.Key)];
            bool IsAsFirst(Recording source) =>
                FilterSettings.HaveOneCleaning(source.Lineage.Steps, sources[0].Lineage.Steps);
            if (!sources.All(IsAsFirst) && DifferInClasses(person))
            {
                foreach ((Recording source, Recording together) in sources.Zip(CleanTogether(sources, work)))
                {
                    again[source.Key] = together;
                }
            }
        }

        Epoch Moved(Epoch epoch) =>
            again.TryGetValue(epoch.Source.Key, out Recording? source) ? epoch.In(source) : epoch;
        return again.Count == 0 ? epochs : [.. epochs.Select(Moved)];
    }

    private static bool DifferInClasses(IEnumerable<Epoch> epochs)
    {
        HashSet<string>[] classes =
        [
            .. epochs.GroupBy(epoch => epoch.Source.Key, epoch => epoch.Label).Select(labels => labels.ToHashSet()),
        ];
        return classes.Any(labels => !labels.SetEquals(classes[0]));
    }

    private static List<Recording> CleanTogether(Recording[] sources, WorkContext work)
    {
        string cause =
            $"{FitSamples.NameOf(sources)} hold different classes and were cleaned each on its own, which could itself "
            + "tell the classes apart.";
        try
        {
            FilterSettings[][] steps = CleaningPlanner.Shared(
                sources,
                sources.Select(source => source.Lineage.Steps.ToArray()),
                work
            );
            work.Warn($"{cause} They were cleaned again, together.");
            Recording Again(Recording source, FilterSettings[] own) =>
                RecordingFilter.Replay(source.Lineage.Unfiltered!, own, source.Lineage.IsCausal, work);
            return [.. sources.Zip(steps, Again)];
        }
        catch (EegException error)
        {
            work.Warn($"{cause} {error.Message}");
            return [];
        }
    }
}
