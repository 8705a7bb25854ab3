namespace EegBands;

/// <summary>Reads any numeric array as a recording, or as trials.</summary>
internal static class MatArrayReader
{
    private static readonly string[] RateNames =
    [
        "fs",
        "srate",
        "sfreq",
        "rate",
        "samplerate",
        "sample_rate",
        "samplingrate",
        "sampling_rate",
        "fsample",
    ];

    public static ArrayFile Open(ImportSession session, MatNode variables)
    {
        ImportOptions options = session.Options;
        (string Path, MatNode Node)[] arrays = [.. MatlabReader.Arrays(variables)];
        MatNode data =
            options.Variable is { } name ? MatlabReader.Find(variables, name)
            : arrays.Where(item => item.Node.Count > 1 && item.Path != options.LabelVariable).ToArray() is [var only]
                ? only.Node
            : throw new EegException(
                Problem.InvalidSetting,
                $"It has no layout that is known. Name the samples with -Variable. Its variables are: {MatlabReader.Describe(variables)}."
            );
        if (data.Numbers is null || data.Dimensions.Length > 3 || data.Count == 0)
        {
            throw new EegException(
                Problem.InvalidSetting,
                $"The variable '{options.Variable}' is not a real array of two or three dimensions."
            );
        }

        double rate = options.SampleRate
            ?? arrays
                .Where(item => item.Node.Count == 1 && RateNames.Contains(item.Path.Split('.')[^1].ToLowerInvariant()))
                .Select(item => item.Node.Scalar)
                .FirstOrDefault()
            ?? throw new EegException(
                Problem.InvalidSetting,
                "It does not state its sample rate. Give it with -SampleRate."
            );
        (int channelAxis, int sampleAxis, int trialAxis) = Axes(data, options.Layout);
        long Size(int axis) => axis < data.Dimensions.Length ? data.Dimensions[axis] : 1;
        long Step(int axis) => Enumerable.Range(0, axis).Aggregate(1L, (step, before) => step * Size(before));

        // With trials varying fastest every sample is a read of its own, which only memory is quick enough for.
        StoredArray array = data.Numbers();
        array =
            trialAxis == 0
                ? array with
                {
                    Source = new MemorySource(
                        array.Source.Read(array.Offset, data.Count * array.Type.Width(), "array")
                    ),
                    Offset = 0,
                }
                : array;
        var file = new ArrayFile(
            new ArrayLayout(array, Step(channelAxis), Step(sampleAxis), Step(trialAxis), Size(sampleAxis)),
            ArrayFile.Describe(session, Size(channelAxis), null, rate, Size(sampleAxis) * Size(trialAxis))
        );
        Label(
            file,
            options.LabelVariable is { } path ? MatlabReader.Find(variables, path).ToTexts() : null,
            data.Dimensions.Length == 3 ? Size(trialAxis) : null
        );
        return file;
    }

    private static (int Channel, int Sample, int Trial) Axes(MatNode data, DataLayout? layout) =>
        (layout, data.Dimensions) switch
        {
            (null, [var rows, var columns]) => rows >= columns ? (1, 0, 2) : (0, 1, 2),
            (DataLayout.SamplesByChannels, [_, _]) or (DataLayout.SamplesByChannelsByTrials, _) => (1, 0, 2),
            (DataLayout.ChannelsBySamples, [_, _]) or (DataLayout.ChannelsBySamplesByTrials, _) => (0, 1, 2),
            (DataLayout.TrialsByChannelsBySamples, [_, _, _]) => (1, 2, 0),
            (DataLayout.TrialsBySamplesByChannels, [_, _, _]) => (2, 1, 0),
            _ => throw new EegException(
                Problem.InvalidSetting,
                $"The array is {data}. Say which dimension is which with a -Layout that has as many, such as "
                    + $"{(data.Dimensions.Length == 3 ? DataLayout.ChannelsBySamplesByTrials : DataLayout.SamplesByChannels)}."
            ),
        };

    private static void Label(ArrayFile file, string[]? labels, long? trials)
    {
        long expected = trials ?? file.Channels[0].SampleCount;
        if (labels is not null && labels.Length != expected)
        {
            throw new EegException(
                Problem.InvalidSetting,
                $"-LabelVariable has {labels.Length} labels for {Prose.Count(expected, trials is null ? "sample" : "trial")}."
            );
        }

        if (trials is not null)
        {
            file.MarkTrials((int)trials, trial =>
                labels?[trial] is { Length: > 0 } label ? label : ArrayFile.Unlabelled
            );
            return;
        }

        var runs = new MarkerRuns(zeroIsIdle: false);
        foreach ((int sample, string label) in (labels ?? []).Index())
        {
            runs.Add(sample, label);
        }

        file.Markers.AddRange(
            runs.Runs.Select(run => new Marker(run.Sample / file.SampleRate, run.Samples / file.SampleRate, run.Label))
        );
    }
}
