namespace EegBands;

/// <summary>Reads FieldTrip's raw data: a cell of trials, each of channels by samples, and of any length.</summary>
internal static class FieldTripReader
{
    public static bool Recognizes(MatNode data) =>
        data.Count == 1 && data["trial"].Cell is not null && data["label"].Count > 0;

    public static ArrayFile Open(ImportSession session, MatNode data, MatNode variables)
    {
        string[] names = data["label"].ToTexts();
        MatNode[] trials = [.. data["trial"].Cells()];
        MatNode[] times = [.. data["time"].Cells()];
        var samples = new JoinedLayout();
        foreach (MatNode trial in trials)
        {
            if (
                trial is not { Numbers: { } numbers, Dimensions: [var rows, > 0 and var length] }
                || rows != names.Length
            )
            {
                throw EegException.Damaged($"A trial is {trial}, where numbers of {names.Length} channels should be.");
            }

            samples.Add(ArrayLayout.Multiplexed(numbers(), rows), length);
        }

        double rate = data["fsample"].Scalar ?? session.Options.SampleRate ?? RateOf(times);
        StoredChannel[] channels = ArrayFile.Describe(session, names.Length, names, rate, samples.Count);
        var file = new ArrayFile(samples.Read, WithHeader(channels, data["hdr"]));
        string[]? labels = LabelsOf(session, data, variables, trials.Length);
        if (trials.Length > 1 || labels is not null)
        {
            StoredTrial Describe(MatNode trial, int i) =>
                new(trial.Dimensions[1], times.ElementAtOrDefault(i)?.Scalar ?? 0, labels?[i] ?? "");
            file.MarkTrials(trials.Select(Describe));
            WarnOfOverlap(session, data["sampleinfo"].ToNumbers(), trials.Length);
        }

        return file;
    }

    private static double RateOf(MatNode[] times)
    {
        if (times.FirstOrDefault()?.ToNumbers() is not [var first, .., var last] all)
        {
            throw EegException.Damaged("It has neither fsample nor times. Give its rate with -SampleRate.");
        }

        return Limits.Tidy((all.Length - 1) / (last - first), error: 1e-6);
    }

    /// <summary>The header lists the channels as they were recorded, some of which may be gone.</summary>
    private static StoredChannel[] WithHeader(StoredChannel[] channels, MatNode header)
    {
        Dictionary<string, string> types = [];
        foreach ((string name, string type) in header["label"].ToTexts().Zip(header["chantype"].ToTexts()))
        {
            types[name] = type;
        }

        StoredChannel Described(StoredChannel channel)
        {
            string type = types.GetValueOrDefault(channel.Label, "");
            bool saysLittle = type.ToLowerInvariant() is "" or "unknown" or "eeg";
            return saysLittle ? channel : channel with { Kind = ChannelNames.KindOfType(type) };
        }

        return [.. channels.Select(Described)];
    }

    /// <summary>The first column of trialinfo, unless the user names other labels.</summary>
    private static string[]? LabelsOf(ImportSession session, MatNode data, MatNode variables, int trials)
    {
        if (session.Options.LabelVariable is { } path)
        {
            return MatArrayReader.RequireLabels(MatPath.Find(variables, path).ToTexts(), trials, "trial");
        }

        MatNode info = data["trialinfo"];
        if (info.Count < trials)
        {
            return null;
        }

        if (info.Count > trials)
        {
            session.Warn($"Its trialinfo is {info}. The first column was taken for the classes.");
        }

        return [.. info.ToTexts().Take(trials)];
    }

    /// <summary>The first column has each trial's first sample, and the second its last.</summary>
    private static void WarnOfOverlap(ImportSession session, double[] bounds, int trials)
    {
        if (bounds.Length == 2 * trials)
        {
            StoredTrial.WarnOfOverlap(session, bounds[..trials].Zip(bounds[trials..], (from, to) => (from, to - from)));
        }
    }
}
