namespace EegBands;

/// <summary>Finds the gaps that BCI Competition IV fills with the digital limit on every channel.</summary>
/// <param name="session">The import.</param>
/// <param name="file">The file to search.</param>
/// <param name="ranges">The range of each of its channels.</param>
internal sealed class GdfGaps(ImportSession session, RecordingFile file, GdfRange[] ranges)
{
    private const int ShortestGap = 3;
    private const int SamplesPerScan = 1 << 16;

    private readonly List<(long First, long Count)> _runs = [];

    /// <summary>Adds the gaps to the file's rejected spans.</summary>
    public void Reject()
    {
        int[] channels = ChannelsAtCommonestRate();
        if (channels.Length == 0)
        {
            return;
        }

        Scan(channels);
        double rate = file.Channels[channels[0]].SampleRate;
        Marker[] gaps =
        [
            .. _runs
                .Where(run => run.Count >= ShortestGap)
                .Select(run => new Marker(run.First / rate, run.Count / rate, "gap")),
        ];
        file.Rejected.AddRange(gaps);
        if (gaps.Length > 0)
        {
            session.Warn(
                $"Every channel sits at its digital limit in {Prose.Count(gaps.Length, "place")}, "
                    + Invariant($"first at {gaps[0].Onset:0.###} s. ")
                    + "That marks a gap, and trials that touch one are left out."
            );
        }
    }

    /// <summary>Status and unscaled channels, the only ones whose kind is set, have no limit to sit at.</summary>
    private int[] ChannelsAtCommonestRate()
    {
        IEnumerable<int> scaled = Enumerable.Range(0, file.Channels.Count).Where(c => file.Channels[c].Kind is null);
        return scaled.GroupBy(c => file.Channels[c].SampleRate).MaxBy(group => group.Count())?.ToArray() ?? [];
    }

    /// <summary>The first channel is scanned, and the others are read only to confirm what it shows.</summary>
    private void Scan(int[] channels)
    {
        long total = file.Channels[channels[0]].SampleCount;
        float[] samples = new float[Math.Min(total, SamplesPerScan)];
        bool[] flags = new bool[samples.Length];
        for (long first = 0; first < total; first += samples.Length)
        {
            session.Work.Cancellation.ThrowIfCancellationRequested();
            int count = (int)Math.Min(samples.Length, total - first);
            Span<bool> atLimit = flags.AsSpan(0, count);
            atLimit.Fill(true);
            for (int k = 0; k < channels.Length && atLimit.Contains(true); k++)
            {
                file.Read([channels[k]], first, [samples.AsMemory(0, count)]);
                ranges[channels[k]].KeepThoseAtLimit(samples.AsSpan(0, count), atLimit);
            }

            int t = Array.IndexOf(flags, true, 0, count);
            while (t >= 0)
            {
                AddToRuns(first + t);
                t = Array.IndexOf(flags, true, t + 1, count - t - 1);
            }
        }
    }

    private void AddToRuns(long sample)
    {
        if (_runs is [.., var last] && last.First + last.Count == sample)
        {
            _runs[^1] = (last.First, last.Count + 1);
        }
        else
        {
            _runs.Add((sample, 1));
        }
    }
}
