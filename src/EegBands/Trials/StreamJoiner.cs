namespace EegBands;

/// <summary>Joins the blocks of a finished stream into one recording, for analyses that need all of it.</summary>
internal static class StreamJoiner
{
    /// <summary>Whole recordings pass through.</summary>
    public static IEnumerable<Recording> JoinBlocks(IEnumerable<Recording> recordings) =>
        recordings
            .GroupBy(recording =>
                recording.Stream is null ? (object)recording : (recording.Lineage.Fingerprint, recording.Name)
            )
            .Select(group => group.First().Stream is null ? group.First() : Join([.. group]));

    private static Recording Join(Recording[] blocks)
    {
        Recording first = blocks[0];
        List<Segment> segments = [];
        foreach (
            IGrouping<StreamRun, Recording> run in blocks
                .Where(block => block.SampleCount > 0)
                .GroupBy(block => block.Stream!.Run)
        )
        {
            int start = segments.LastOrDefault()?.EndSample ?? 0;
            segments.Add(
                new Segment(run.First().Segments[0].Onset, start, run.Sum(block => block.SampleCount), first.SampleRate)
            );
        }

        return new Recording(
            first.Parts with
            {
                Samples = [.. first.Channels.Select((_, c) => blocks.SelectMany(block => block.Samples[c]).ToArray())],
                Markers = [.. blocks.SelectMany(block => block.Markers)],
                Segments = segments,
                Stream = null,
            }
        );
    }
}
