namespace EegBands;

/// <summary>Cuts a recording into the blocks that a live source would have sent. Each segment is a run.</summary>
internal static class StreamReplay
{
    public static IEnumerable<Recording> Blocks(Recording whole, int[] sizes)
    {
        int turn = 0;
        var unsent = new Queue<Marker>(whole.Markers);
        foreach ((int index, Segment segment) in whole.Segments.Index())
        {
            var run = new StreamRun(index, segment.Onset);
            int first = segment.FirstSample;
            while (first < segment.EndSample)
            {
                int size = sizes[turn++ % sizes.Length];
                int end = first + Math.Min(size, segment.EndSample - first);
                RecordingParts parts = whole.Parts with
                {
                    Channels = whole.Channels,
                    Samples = [.. whole.Samples.Select(channel => channel[first..end])],
                    Markers = TakeBefore(unsent, MarkerLimit(whole, segment, end)),
                    Segments = null,
                    Stream = new StreamPosition(run, first - segment.FirstSample),
                    Lineage = new Lineage(whole.Lineage.Fingerprint, whole.Lineage.Offset),
                };
                yield return new Recording(parts);
                first = end;
            }
        }
    }

    /// <summary>A marker goes with its nearest sample, and the last block takes all that are left.</summary>
    private static double MarkerLimit(Recording whole, Segment segment, int endSample)
    {
        if (endSample == whole.SampleCount)
        {
            return double.MaxValue;
        }

        return segment.Onset + ((endSample - segment.FirstSample - 0.5) / whole.SampleRate);
    }

    private static List<Marker> TakeBefore(Queue<Marker> markers, double seconds)
    {
        List<Marker> taken = [];
        while (markers.Count > 0 && markers.Peek().Onset < seconds)
        {
            taken.Add(markers.Dequeue());
        }

        return taken;
    }
}
