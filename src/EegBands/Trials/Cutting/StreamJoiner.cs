namespace EegBands;

/// <summary>Joins the blocks of a finished stream into one recording, for analyses that need all of it.</summary>
internal static class StreamJoiner
{
    /// <summary>Whole recordings pass through.</summary>
    public static IEnumerable<Recording> JoinBlocks(IEnumerable<Recording> recordings) =>
        recordings.GroupBy(WholeOf).Select(blocks => Join([.. blocks]));

    /// <summary>What the blocks of one stream share, and no other recording does.</summary>
    private static object WholeOf(Recording recording) =>
        recording.Stream is null ? recording : (recording.Lineage.Fingerprint, recording.Name);

    private static Recording Join(Recording[] blocks)
    {
        Recording first = blocks[0];
        if (first.Stream is null)
        {
            return first;
        }

        Recording[] unfiltered = [.. blocks.Select(block => block.Lineage.Unfiltered).OfType<Recording>()];
        float[] Joined(int channel) => [.. blocks.SelectMany(block => block.Samples[channel])];
        RecordingParts parts = first.Parts with
        {
            Samples = [.. Enumerable.Range(0, first.Channels.Count).Select(Joined)],
            Markers = [.. blocks.SelectMany(block => block.Markers)],
            Segments = SegmentsOf(blocks),
            Stream = null,
            Lineage = first.Lineage with { Unfiltered = unfiltered.Length == blocks.Length ? Join(unfiltered) : null },
        };
        return new Recording(parts);
    }

    /// <summary>A segment for each unbroken run of the stream.</summary>
    private static List<Segment> SegmentsOf(Recording[] blocks)
    {
        List<Segment> segments = [];
        IEnumerable<Recording> filled = blocks.Where(block => block.SampleCount > 0);
        foreach (IGrouping<StreamRun, Recording> run in filled.GroupBy(block => block.Stream!.Run))
        {
            int firstSample = segments.LastOrDefault()?.EndSample ?? 0;
            int sampleCount = run.Sum(block => block.SampleCount);
            segments.Add(new Segment(run.First().Segments[0].Onset, firstSample, sampleCount, blocks[0].SampleRate));
        }

        return segments;
    }
}
