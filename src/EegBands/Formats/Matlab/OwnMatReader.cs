namespace EegBands;

/// <summary>Reads the MAT-files that <see cref="MatWriter"/> writes.</summary>
internal static class OwnMatReader
{
    public const string FormatName = "EegBands";
    public const int Version = 1;

    public static bool Recognizes(MatNode variables) => variables["format"].Text == FormatName;

    public static ArrayFile Open(MatNode variables)
    {
        if (variables["version"].Scalar > Version)
        {
            throw new EegException(Problem.NewerFormat, "A newer EegBands wrote it. Install that one.");
        }

        MatNode data = variables["data"];
        string[] names = variables["channels"].ToTexts();
        if (
            data is not { Numbers: { } numbers, Dimensions: [> 0 and var rows, > 0, ..] }
            || rows != names.Length
            || data.Count == 0
        )
        {
            throw EegException.Damaged($"Its data are {data}, where numbers of {names.Length} channels should be.");
        }

        StoredChannel[] channels = Channels(variables, names, data.Count / rows);
        var file = new ArrayFile(ArrayLayout.Multiplexed(numbers(), rows), channels)
        {
            Subject = variables["subject"].Text,
        };
        string[] labels = variables["labels"].ToTexts();
        if (labels.Length == 0)
        {
            AddTimeline(file, variables);
            return file;
        }

        long length = data.Dimensions[1];
        if (labels.Length * length != channels[0].SampleCount)
        {
            throw EegException.Damaged($"It has {labels.Length} labels for data that are {data}.");
        }

        double start = variables["times"].Scalar ?? 0;
        file.MarkTrials(labels.Select(label => new StoredTrial(length, start, label)));
        return file;
    }

    private static StoredChannel[] Channels(MatNode variables, string[] names, long samples)
    {
        double rate = variables["srate"].Scalar ?? 0;
        string[] kinds = variables["kinds"].ToTexts();
        string[] units = variables["units"].ToTexts();
        double[] bad = variables["bad"].ToNumbers();
        StoredChannel Describe(string name, int c) =>
            new(name, units.ElementAtOrDefault(c) ?? "", rate, samples)
            {
                Kind =
                    Enum.TryParse(kinds.ElementAtOrDefault(c), out ChannelKind kind) && Enum.IsDefined(kind)
                        ? kind
                        : null,
                IsBad = bad.ElementAtOrDefault(c) == 1,
            };
        return [.. names.Select(Describe)];
    }

    private static void AddTimeline(ArrayFile file, MatNode variables)
    {
        double[] onsets = variables["marker_onsets"].ToNumbers();
        double[] durations = variables["marker_durations"].ToNumbers();
        foreach (
            (string label, double onset, double duration) in variables["marker_labels"].ToTexts().Zip(onsets, durations)
        )
        {
            file.Markers.AddRange(double.IsFinite(onset + duration) ? [new Marker(onset, duration, label)] : []);
        }

        double[] firsts = variables["segment_samples"].ToNumbers();
        StoredRun[] runs =
        [
            .. firsts.Zip(variables["segment_onsets"].ToNumbers(), (first, onset) =>
                new StoredRun(onset, (first - 1) / file.SampleRate)
            ),
        ];
        bool AreInOrder(StoredRun before, StoredRun after) =>
            after.SecondsBefore > before.SecondsBefore && after.Onset > before.Onset && double.IsFinite(after.Onset);
        bool fits =
            firsts is [1, ..] && firsts[^1] <= file.Channels[0].SampleCount && runs is [{ Onset: >= 0 and < 1e10 }, ..];
        if (!fits || !runs.Zip(runs.Skip(1), AreInOrder).All(isInOrder => isInOrder))
        {
            throw EegException.Damaged("Its segments are not in order, or lie outside its samples.");
        }

        file.Runs.AddRange(runs);
    }
}
