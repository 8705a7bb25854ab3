namespace EegBands;

/// <summary>Reads any numeric array as a recording, or as trials.</summary>
internal static class MatArrayReader
{
    // A smaller array is read only if -Variable names it.
    private const int FewestValuesToGuessAt = 100;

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

    private static readonly string[] LabelNames = ["info", "label", "event", "class", "marker", "time", "freq"];

    public static ArrayFile Open(ImportSession session, MatNode variables)
    {
        ImportOptions options = session.Options;
        NamedArray[] arrays = [.. NumericArrays(variables)];
        MatNode data = options.Variable is null
            ? OnlyArray(arrays, variables, options)
            : MatPath.Find(variables, options.Variable);
        NamedArray[] siblings = [.. NumericArrays(MatPath.Parent(variables, options.Variable ?? ""))];
        double Rate() => options.SampleRate ?? StatedRate([.. siblings, .. arrays]);
        string[]? labels = options.LabelVariable is { } path ? MatPath.Find(variables, path).ToTexts() : null;
        if (data.Cell is not null)
        {
            return OpenCells(session, data, Rate(), labels);
        }

        if (data.Numbers is null || data.Dimensions.Length > 3 || data.Count == 0)
        {
            throw new EegException(
                Problem.InvalidSetting,
                $"The variable '{options.Variable}' is not a real array of two or three dimensions."
            );
        }

        double rate = Rate();
        Axes axes = AxesOf(data, options.Layout);
        long Size(int axis) => axis < data.Dimensions.Length ? data.Dimensions[axis] : 1;
        long Step(int axis) => Enumerable.Range(0, axis).Aggregate(1L, (step, before) => step * Size(before));

        // With trials varying fastest every sample is a read of its own, which only memory is quick enough for.
        StoredArray array = axes.Trial == 0 ? InMemory(data.Numbers(), data.Count) : data.Numbers();
        var file = new ArrayFile(
            new ArrayLayout(array, Step(axes.Channel), Step(axes.Sample), Step(axes.Trial), Size(axes.Sample)),
            ArrayFile.Describe(session, Size(axes.Channel), null, rate, Size(axes.Sample) * Size(axes.Trial))
        );

        if (data.Dimensions.Length == 3)
        {
            LabelTrials(file, labels, Size(axes.Trial));
        }
        else if (labels is not null)
        {
            RequireLabels(labels, file.Channels[0].SampleCount, "sample");
            file.Markers.AddRange(MarkerRuns.Of(labels, zeroIsIdle: false, file, rate));
        }

        return file;
    }

    public static EegException NoRate() =>
        new(Problem.InvalidSetting, "It does not state its sample rate. Give it with -SampleRate.");

    public static string[] RequireLabels(string[] labels, long expected, string noun)
    {
        if (labels.Length != expected)
        {
            throw new EegException(
                Problem.InvalidSetting,
                $"-LabelVariable has {labels.Length} labels for {Prose.Count(expected, noun)}."
            );
        }

        return labels;
    }

    /// <summary>A trial a cell. They may differ in length.</summary>
    private static ArrayFile OpenCells(ImportSession session, MatNode data, double rate, string[]? labels)
    {
        MatNode first = data.Cells().First();
        Axes axes = first.Dimensions.Length == 2 ? AxesOf(first, session.Options.Layout) : default;
        long channels = first.Dimensions[axes.Channel];
        var samples = new JoinedLayout();
        List<long> lengths = [];
        foreach (MatNode trial in data.Cells())
        {
            if (
                trial is not { Numbers: { } numbers, Dimensions: [> 0, > 0] }
                || trial.Dimensions[axes.Channel] != channels
            )
            {
                throw new EegException(
                    Problem.InvalidSetting,
                    $"The cells of '{session.Options.Variable}' are not all matrices of the same channels. "
                        + $"Name one, as in '{session.Options.Variable}{{1}}', or a field of one."
                );
            }

            long length = trial.Dimensions[axes.Sample];
            lengths.Add(length);
            samples.Add(
                axes.Sample == 0
                    ? ArrayLayout.Vectorized(numbers(), length)
                    : ArrayLayout.Multiplexed(numbers(), channels),
                length
            );
        }

        labels = labels is null ? null : RequireLabels(labels, lengths.Count, "trial");
        var file = new ArrayFile(samples.Read, ArrayFile.Describe(session, channels, null, rate, samples.Count));
        file.MarkTrials(lengths.Select((length, i) => new StoredTrial(length, 0, labels?[i] ?? "")));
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
        if (candidates is not [var only] || IsNoSignal(only) || HasMoreInside(variables, depth: 0))
        {
            throw new EegException(
                Problem.InvalidSetting,
                "It has no layout that is known. Name the samples with -Variable. "
                    + $"Its variables are: {MatPath.Describe(variables)}."
            );
        }

        return only.Node;
    }

    private static bool IsNoSignal(NamedArray array) =>
        array.Node.Count < FewestValuesToGuessAt
        || LabelNames.Any(name => array.Name.Contains(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>Whether a cell or an inner struct holds arrays, among which the EEG may be.</summary>
    private static bool HasMoreInside(MatNode node, int depth)
    {
        const int DepthOfCandidates = 2;
        const int DeepestLook = 4;
        if (node.Numbers is not null || depth > DeepestLook)
        {
            return depth > DepthOfCandidates && node.Count > 1;
        }

        if (node.Cells().FirstOrDefault() is { } cell)
        {
            return HasMoreInside(cell, Math.Max(depth, DepthOfCandidates) + 1);
        }

        int inner = node.Count > 1 ? Math.Max(depth, DepthOfCandidates) + 1 : depth + 1;
        return node.FieldNames.Any(name => HasMoreInside(node[name], inner));
    }

    private static double StatedRate(NamedArray[] arrays)
    {
        static bool IsRate(NamedArray array) =>
            array.Node.Count == 1 && RateNames.Contains(array.Name.ToLowerInvariant());

        return arrays.FirstOrDefault(IsRate)?.Node.Scalar ?? throw NoRate();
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
            RequireLabels(labels, trials, "trial");
        }

        file.MarkTrials((int)trials, trial => labels?[trial] ?? "");
    }

    private sealed record NamedArray(string Path, MatNode Node)
    {
        public string Name => Path.Split('.')[^1];
    }

    /// <summary>Which of the array's dimensions is which.</summary>
    private readonly record struct Axes(int Channel, int Sample, int Trial);
}
