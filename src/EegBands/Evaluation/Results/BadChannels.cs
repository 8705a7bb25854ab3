namespace EegBands;

/// <summary>The channels that are bad in any of some recordings. Study results store it.</summary>
/// <param name="Names">The channels.</param>
/// <param name="Faults">Each with its faults, as in <c>C4 (noisy)</c>.</param>
/// <param name="CanBeInterpolated">Whether all have positions, and most other channels are good.</param>
internal sealed record BadChannels(string[] Names, string[] Faults, bool CanBeInterpolated)
{
    /// <summary>In the epochs of each recording, on the channels in use.</summary>
    public static BadChannels Of(TrialSet trials, WorkContext work)
    {
        List<ChannelQuality[]> measured = [];
        foreach (IGrouping<string, Epoch> epochs in trials.Epochs.GroupBy(epoch => epoch.RecordingKey))
        {
            var windows = QualityWindows.Of([.. epochs]);
            Recording recording = windows.Recording;
            int[] channels = [.. trials.Channels.Select(name => ChannelSelector.Find(recording.Channels, name))];
            if (windows.Count >= QualityWindows.FewestToRelyOn)
            {
                measured.Add(ChannelQuality.Measure(windows, new SignalSource(recording), channels, work));
            }
        }

        return Of(measured);
    }

    /// <param name="recordings">Each recording's rows.</param>
    public static BadChannels Of(IReadOnlyList<ChannelQuality[]> recordings)
    {
        IEnumerable<ChannelQuality> all = recordings.SelectMany(rows => rows);
        ChannelQuality[] bad = [.. all.Where(row => row.IsBad).DistinctBy(row => row.Channel)];
        return new BadChannels(
            [.. bad.Select(row => row.Channel)],
            [.. bad.Select(row => row.ToString())],
            recordings.All(rows => !rows.Any(row => row.IsBad) || IsRepairable(rows))
        );
    }

    private static bool IsRepairable(ChannelQuality[] rows)
    {
        Recording recording = rows[0].Source;
        var sites = new ScalpSites(recording);
        bool IsPlaced(string channel) => sites.Find(channel) is not null;
        string[] bad = [.. rows.Where(row => row.IsBad).Select(row => row.Channel)];
        int good = recording.Channels.Count(channel => IsPlaced(channel.Name)) - bad.Length;
        return SplinePlanner.HasOwnPotentials(recording)
            && bad.All(IsPlaced)
            && good >= Math.Max(Interpolation.FewestSources, bad.Length);
    }
}
