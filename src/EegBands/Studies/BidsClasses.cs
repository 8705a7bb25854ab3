namespace EegBands;

/// <summary>Takes a BIDS subject's classes from their events, if two or more kinds of event can be classes.</summary>
internal static class BidsClasses
{
    private const int FewestTrials = 5;

    // In seconds. An event that lasts so long is a block, however few of them there are.
    private const double ShortestBlock = 10;

    private static readonly string[] NoClasses = ["BAD*", "EDGE*", "boundary", "New Segment*", "n/a"];

    public static StudyRecording[] Chosen(StudyRecording[] recordings, WorkContext work)
    {
        IGrouping<string, Marker>[] classes =
        [
            .. recordings
                .SelectMany(item => item.Recording.Markers)
                .Where(marker => !NoClasses.Any(pattern => Wildcard.Matches(marker.Label, pattern)))
                .GroupBy(marker => marker.Label)
                .Where(kind => kind.Count() >= FewestTrials || kind.All(marker => marker.Duration >= ShortestBlock))
                .OrderBy(kind => kind.Key, StringComparer.Ordinal),
        ];
        if (classes.Length < 2)
        {
            return recordings;
        }

        EventClass[] events = [.. classes.Select(kind => new EventClass(kind.Key))];
        bool areLong = classes.Any(kind => Statistics.Median(kind.Select(marker => marker.Duration)) >= ShortestBlock);
        bool HasEvents(StudyRecording item) =>
            item.Recording.Markers.Any(marker => classes.Any(kind => kind.Key == marker.Label));
        foreach (string task in recordings.Where(item => !HasEvents(item)).Select(item => item.Line.Label!).Distinct())
        {
            work.Warn(
                $"Recordings of the task {task} have none of the events "
                    + $"{Prose.List(classes.Select(kind => kind.Key))}, and were left out. "
                    + "Choose with -Task, or with -ClassFrom Task."
            );
        }

        return
        [
            .. recordings
                .Where(HasEvents)
                .Select(item => item with { Line = item.Line with { Events = events, HasLongEvents = areLong } }),
        ];
    }
}
