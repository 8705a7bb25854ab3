namespace EegBands;

/// <summary>Searches many spectra for peaks, so that noise gives one in at most one search of twenty.</summary>
internal static class PeakSearch
{
    private const double Level = 0.05;

    /// <summary>One answer for each recording, label and channel, however many epochs they came in.</summary>
    public static List<SpectralPeak> Find(TrialInput input, PeakSettings settings, WorkContext work)
    {
        if (input.IsEmpty)
        {
            throw new EegException(Problem.NotEnoughData, "Nothing arrived. Pipe in recordings, epochs or spectra.");
        }

        IEnumerable<SignalSource> sources =
        [
            .. input.Recordings.Select(recording => new SignalSource(recording)),
            .. input.Epochs.Select(epoch => new SignalSource(epoch)),
        ];
        SignalPool[] pools = SignalPool.By(sources, source => (source.Recording.Key, source.Label));
        int[] ChannelsOf(Recording recording)
        {
            if (settings.MaxFrequency is { } high)
            {
                var range = new BandSpec([FrequencyRange.Create(settings.MinFrequency ?? 0, high)]);
                BandSpec.BelowNyquist([range], recording.SampleRate, work);
            }

            input.Patterns.WarnOfUnmatched([recording.Channels], work.Warn);
            return input.Patterns.Select(recording);
        }

        return Find(pools, ChannelsOf, settings, work);
    }

    public static List<SpectralPeak> Find(
        IEnumerable<SignalPool> pools,
        Func<Recording, int[]> channelsOf,
        PeakSettings settings,
        WorkContext work
    )
    {
        List<Target> targets = [];
        foreach (SignalPool pool in pools)
        {
            int[] channels = channelsOf(pool.Recording);
            if (settings.Plan(pool) is { } plan)
            {
                targets.AddRange(channels.Select(channel => new Target(pool, channel, plan)));
            }
            else
            {
                work.Warn(
                    $"{pool.Recording.Name} has too few frequency bins in the range to tell a peak from its "
                        + "background. Use longer epochs or segments, or a wider range."
                );
            }
        }

        using WorkProgress progress = work.Begin("Looking for peaks", targets.Count);
        List<SpectralPeak>[] found = work.Map(targets.Count, i =>
        {
            List<SpectralPeak> peaks = Search(targets[i], settings, targets.Count, work);
            progress.Advance();
            return peaks;
        });
        return [.. found.SelectMany(peaks => peaks)];
    }

    private static List<SpectralPeak> Search(Target target, PeakSettings settings, int spectra, WorkContext work)
    {
        (SignalPool pool, int channel, WelchPlan plan) = target;
        if (PooledSpectrum.Estimate(pool, channel, plan, work.Quiet()) is not { } spectrum)
        {
            work.Warn($"{pool.Recording.Name}: channel {pool.Recording.Channels[channel]} is flat or missing.");
            return [];
        }

        var finder = new PeakFinder(spectrum);
        List<SpectralPeak> peaks = [];
        foreach (Peak peak in finder.Candidates())
        {
            Peak corrected = peak with { PValue = peak.PValue * spectra };
            if (corrected.PValue <= Level && settings.Includes(peak.Frequency))
            {
                peaks.Add(new SpectralPeak(pool.First, channel, corrected, finder.Background));
            }
        }

        return peaks;
    }

    private sealed record Target(SignalPool Pool, int Channel, WelchPlan Plan);
}
