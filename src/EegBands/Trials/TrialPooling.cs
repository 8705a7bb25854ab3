namespace EegBands;

/// <summary>Checks that epochs can be analysed together, and leaves out the channels and epochs that cannot.</summary>
internal static class TrialPooling
{
    public static TrialSet Pool(IReadOnlyList<Epoch> epochs, string[]? patterns, WorkContext work)
    {
        if (epochs.Count == 0)
        {
            throw new EegException(
                Problem.NotEnoughData,
                "No epochs arrived. Pipe in recordings, or trials from Split-EegRecording."
            );
        }

        Recording[] recordings = [.. epochs.Select(epoch => epoch.Source).DistinctBy(recording => recording.Channels)];
        string[] channels = CommonChannels(epochs, recordings, patterns);
        string[] subjects =
        [
            .. recordings.Select(recording => recording.Subject).Where(subject => subject.Length > 0).Distinct(),
        ];
        if (subjects.Length > 1)
        {
            work.Warn(
                $"These epochs mix {subjects.Length} subjects: {Prose.List(subjects)}. Bands are personal, so analyse each apart."
            );
        }

        int length = epochs.Min(epoch => epoch.SampleCount),
            longest = epochs.Max(epoch => epoch.SampleCount);
        if (length < 0.9 * longest)
        {
            double rate = epochs[0].SampleRate;
            work.Warn(
                Invariant(
                    $"Epochs last up to {longest / rate:0.##} s, and were cropped to the shortest, {length / rate:0.##} s."
                )
            );
        }

        return WithoutBadData(
            new TrialSet(
                [.. epochs.Select(epoch => epoch.SampleCount == length ? epoch : epoch.Slice(0, length)!)],
                channels
            ),
            work
        );
    }

    private static string[] CommonChannels(IReadOnlyList<Epoch> epochs, Recording[] recordings, string[]? patterns)
    {
        // The odd one is whichever differs from most of the others.
        Recording[] all =
        [
            .. epochs.Select(epoch => epoch.Source).DistinctBy(recording => (recording.Name, recording.SampleRate)),
        ];
        Recording usual = all.GroupBy(recording => recording.SampleRate).MaxBy(group => group.Count())!.First();
        if (all.FirstOrDefault(recording => recording.SampleRate != usual.SampleRate) is { } odd)
        {
            throw new EegException(
                Problem.IncompatibleRecordings,
                Invariant(
                    $"{odd.Name} is sampled at {odd.SampleRate} Hz and {usual.Name} at {usual.SampleRate} Hz. Bring them to one rate with -Resample."
                )
            );
        }

        // A channel that is marked bad in one recording is left out of all.
        StringComparer anyCase = StringComparer.OrdinalIgnoreCase;
        string[] bad = patterns is not null
            ? []
            : [.. recordings.SelectMany(recording => recording.Channels).Where(c => c.IsBad).Select(c => c.Name)];
        (Recording Recording, string[] Names)[] named =
        [
            .. recordings.Select(recording =>
                (
                    recording,
                    ChannelSelector
                        .Select(recording.Channels, patterns, recording.Name)
                        .Select(c => recording.Channels[c].Name)
                        .Except(bad, anyCase)
                        .ToArray()
                )
            ),
        ];
        (usual, string[] names) = named
            .GroupBy(item => string.Join('\n', item.Names.Order(anyCase)), anyCase)
            .MaxBy(group => group.Count())!
            .First();
        foreach ((Recording recording, string[] own) in named)
        {
            string[] missing = [.. names.Except(own, anyCase)],
                extra = [.. own.Except(names, anyCase)];
            if (missing.Length + extra.Length > 0)
            {
                throw new EegException(
                    Problem.IncompatibleRecordings,
                    $"{recording.Name} has other channels than {usual.Name} (missing: {Prose.List(missing)}; extra: {Prose.List(extra)}). "
                        + "Name the channels that they share with -Channel."
                );
            }
        }

        return names;
    }

    private static TrialSet WithoutBadData(TrialSet trials, WorkContext work)
    {
        int[][] byRecording =
        [
            .. trials.Positions.GroupBy(i => trials[i].RecordingKey).Select(group => group.ToArray()),
        ];
        bool[][] missing = work.Map(trials.Channels.Length, c =>
            trials.Positions.Select(i => SampleQuality.HasMissing(trials.Stretch(i, c).Span)).ToArray()
        );
        bool IsBad(int c) =>
            byRecording.Any(group =>
                2 * group.Count(i => missing[c][i] || SampleQuality.IsFlat(trials.Stretch(i, c).Span)) > group.Length
            );

        int[] all = [.. Enumerable.Range(0, trials.Channels.Length)],
            bad = [.. all.Where(IsBad)],
            good = [.. all.Except(bad)];
        if (bad.Length > 0)
        {
            string names = Prose.List(bad.Select(c => trials.Channels[c]));
            work.Warn(
                good.Length > 0
                    ? $"Left out channels that are flat, railed or missing in most of a recording: {names}."
                    : throw new EegException(
                        Problem.NotEnoughData,
                        $"Every channel is silent (flat, railed or missing) in most of a recording: {names}."
                    )
            );
        }

        Epoch[] whole = [.. trials.Positions.Where(i => !good.Any(c => missing[c][i])).Select(i => trials[i])];
        if (whole.Length < trials.Count)
        {
            string message =
                $"{trials.Count - whole.Length} of {Prose.Count(trials.Count, "epoch")} have missing samples";
            work.Warn(
                whole.Length > 0
                    ? $"{message}, and were left out."
                    : throw new EegException(Problem.NotEnoughData, $"{message}.")
            );
        }

        return new TrialSet(whole, [.. good.Select(c => trials.Channels[c])]);
    }
}
