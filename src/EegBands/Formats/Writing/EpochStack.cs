namespace EegBands;

/// <summary>
/// Epochs as one recording that has a segment and a marker for each, so that any format can hold them.
/// </summary>
/// <param name="Epochs">The epochs, equally long.</param>
/// <param name="Joined">Their samples, end to end.</param>
internal sealed record EpochStack(Epoch[] Epochs, Recording Joined)
{
    public int Length => Epochs[0].SampleCount;

    /// <summary>Seconds from the marker to the first sample; 0 for windows that start at various times.</summary>
    public double Start => StartOf(Epochs);

    public static EpochStack Of(IReadOnlyList<Epoch> given, WorkContext work)
    {
        Recording first = given[0].Source;
        RequireAlike(given, first);
        int length = given.Min(epoch => epoch.SampleCount);
        if ((long)length * given.Count > Array.MaxLength)
        {
            throw new EegException(
                Problem.LimitExceeded,
                "These epochs are too many for one file. Write fewer at once."
            );
        }

        double rate = first.SampleRate;
        if (given.Any(epoch => epoch.SampleCount > length))
        {
            work.Warn(
                Invariant($"The epochs differ in length, and were cropped to the shortest, {length / rate:0.###} s.")
            );
        }

        Epoch[] epochs = [.. given.Select(epoch => epoch.Slice(0, length)!)];
        float[] Join(int channel)
        {
            float[] samples = new float[length * epochs.Length];
            foreach ((int i, Epoch epoch) in epochs.Index())
            {
                epoch.Stretch(channel).Span.CopyTo(samples.AsSpan(i * length));
            }

            return samples;
        }

        // A marker is at its trial's event, or at the start if the epoch lacks that.
        int before = first.ToSamples(-StartOf(epochs)) is > 0 and var lead && lead < length ? lead : 0;
        Marker MarkerOf(Epoch epoch, int i) =>
            new(((i * length) + before) / rate, (length - before) / rate, epoch.Label);
        RecordingParts parts = first.Parts with
        {
            Subject = epochs.All(epoch => epoch.Source.Subject == first.Subject) ? first.Subject : "",
            Samples = work.Map(first.Channels.Count, Join),
            Markers = [.. epochs.Select(MarkerOf)],
            Segments = [.. epochs.Select((_, i) => new Segment(i * length / rate, i * length, length, rate))],
            Rejected = [],
            Stream = null,
        };
        return new EpochStack(epochs, new Recording(parts));
    }

    private static double StartOf(Epoch[] epochs) =>
        epochs.All(epoch => epoch.Start == epochs[0].Start) ? epochs[0].Start : 0;

    private static void RequireAlike(IReadOnlyList<Epoch> epochs, Recording first)
    {
        string[] names = [.. first.Channels.Select(channel => channel.Name)];
        foreach (
            Recording source in epochs.Select(epoch => epoch.Source).DistinctBy(one => (one.Channels, one.SampleRate))
        )
        {
            bool hasSameChannels = source
                .Channels.Select(channel => channel.Name)
                .SequenceEqual(names, StringComparer.OrdinalIgnoreCase);
            if (source.SampleRate != first.SampleRate || !hasSameChannels)
            {
                throw new EegException(
                    Problem.IncompatibleRecordings,
                    $"{source.Name} has another rate or other channels than {first.Name}, and one file holds one of "
                        + "each. Import them with the same -Channel and -Resample."
                );
            }
        }
    }
}
