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
        NamedArray[] arrays = [.. NumericArrays(variables)];
        MatNode data = options.Variable is null
            ? OnlyArray(arrays, variables, options)
            : MatlabReader.Find(variables, options.Variable);
        if (data.Numbers is null || data.Dimensions.Length > 3 || data.Count == 0)
        {
            throw new EegException(
                Problem.InvalidSetting,
                $"The variable '{options.Variable}' is not a real array of two or three dimensions."
            );
        }

        double rate = options.SampleRate ?? StatedRate(arrays);
        Axes axes = AxesOf(data, options.Layout);
        long Size(int axis) => axis < data.Dimensions.Length ? data.Dimensions[axis] : 1;
        long Step(int axis) => Enumerable.Range(0, axis).Aggregate(1L, (step, before) => step * Size(before));

        // With trials varying fastest every sample is a read of its own, which only memory is quick enough for.
        StoredArray array = axes.Trial == 0 ? InMemory(data.Numbers(), data.Count) : data.Numbers();
        var file = new ArrayFile(
            new ArrayLayout(array, Step(axes.Channel), Step(axes.Sample), Step(axes.Trial), Size(axes.Sample)),
            ArrayFile.Describe(session, Size(axes.Channel), null, rate, Size(axes.Sample) * Size(axes.Trial))
        );

        string[]? labels = options.LabelVariable is { } path ? MatlabReader.Find(variables, path).ToTexts() : null;
        if (data.Dimensions.Length == 3)
        {
            LabelTrials(file, labels, Size(axes.Trial));
        }
        else if (labels is not null)
        {
            LabelSamples(file, labels);
        }

        return file;
    }

    /// <summary>Every numeric array among the variables and the fields of plain structs.</summary>
    private static IEnumerable<NamedArray> NumericArrays(MatNode variables)
    {
        List<NamedArray> all = [];
        foreach (string name in variables.FieldNames)
        {
            MatNode variable = variables[name];
            if (variable is { Field: not null, Count: 1 })
            {
                all.AddRange(variable.FieldNames.Select(field => new NamedArray($"{name}.{field}", variable[field])));
            }
            else
            {
                all.Add(new NamedArray(name, variable));
            }
        }

        return all.Where(array => array.Node.Numbers is not null);
    }

    private static MatNode OnlyArray(NamedArray[] arrays, MatNode variables, ImportOptions options)
    {
        NamedArray[] candidates =
        [
            .. arrays.Where(array => array.Node.Count > 1 && array.Path != options.LabelVariable),
        ];
        if (candidates.Length != 1)
        {
            throw new EegException(
                Problem.InvalidSetting,
                "It has no layout that is known. Name the samples with -Variable. "
                    + $"Its variables are: {MatlabReader.Describe(variables)}."
            );
        }

        return candidates[0].Node;
    }

    private static double StatedRate(NamedArray[] arrays)
    {
        static bool IsRate(NamedArray array) =>
            array.Node.Count == 1 && RateNames.Contains(array.Name.ToLowerInvariant());

        return arrays.FirstOrDefault(IsRate)?.Node.Scalar
            ?? throw new EegException(
                Problem.InvalidSetting,
                "It does not state its sample rate. Give it with -SampleRate."
            );
    }

    private static Axes AxesOf(MatNode data, DataLayout? layout)
    {
        int rank = data.Dimensions.Length;
        if (layout is null && data.Dimensions is [var rows, var columns])
        {
            layout = rows >= columns ? DataLayout.SamplesByChannels : DataLayout.ChannelsBySamples;
        }

        DataLayout example = rank == 3 ? DataLayout.ChannelsBySamplesByTrials : DataLayout.SamplesByChannels;
        return layout switch
        {
            DataLayout.SamplesByChannels when rank == 2 => new Axes(Sample: 0, Channel: 1, Trial: 2),
            DataLayout.ChannelsBySamples when rank == 2 => new Axes(Channel: 0, Sample: 1, Trial: 2),
            DataLayout.SamplesByChannelsByTrials => new Axes(Sample: 0, Channel: 1, Trial: 2),
            DataLayout.ChannelsBySamplesByTrials => new Axes(Channel: 0, Sample: 1, Trial: 2),
            DataLayout.TrialsByChannelsBySamples when rank == 3 => new Axes(Trial: 0, Channel: 1, Sample: 2),
            DataLayout.TrialsBySamplesByChannels when rank == 3 => new Axes(Trial: 0, Sample: 1, Channel: 2),
            _ => throw new EegException(
                Problem.InvalidSetting,
                $"The array is {data}. Say which dimension is which with a -Layout that has as many, such as {example}."
            ),
        };
    }

    private static StoredArray InMemory(StoredArray array, long count)
    {
        byte[] bytes = array.Source.Read(array.Offset, count * array.Type.Width(), "array");
        return array with { Source = new MemorySource(bytes), Offset = 0 };
    }

    private static void LabelTrials(ArrayFile file, string[]? labels, long trials)
    {
        if (labels is not null)
        {
            CheckLabelCount(labels, trials, "trial");
        }

        file.MarkTrials((int)trials, trial => labels?[trial] is { Length: > 0 } label ? label : ArrayFile.Unlabelled);
    }

    private static void LabelSamples(ArrayFile file, string[] labels)
    {
        CheckLabelCount(labels, file.Channels[0].SampleCount, "sample");
        var runs = new MarkerRuns(zeroIsIdle: false);
        for (int sample = 0; sample < labels.Length; sample++)
        {
            runs.Add(sample, labels[sample]);
        }

        file.Markers.AddRange(
            runs.Runs.Select(run => new Marker(run.Sample / file.SampleRate, run.Samples / file.SampleRate, run.Label))
        );
    }

    private static void CheckLabelCount(string[] labels, long expected, string noun)
    {
        if (labels.Length != expected)
        {
            throw new EegException(
                Problem.InvalidSetting,
                $"-LabelVariable has {labels.Length} labels for {Prose.Count(expected, noun)}."
            );
        }
    }

    private sealed record NamedArray(string Path, MatNode Node)
    {
        public string Name => Path.Split('.')[^1];
    }

    /// <summary>Which of the array's dimensions is which.</summary>
    private readonly record struct Axes(int Channel, int Sample, int Trial);
}
