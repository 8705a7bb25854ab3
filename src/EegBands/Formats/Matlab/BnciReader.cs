namespace EegBands;

/// <summary>
/// Reads the layout of BNCI Horizon 2020: a struct a run, with the samples X, the starts of the trials, and their
/// classes y. Each run becomes a recording.
/// </summary>
internal static class BnciReader
{
    // Of the time until the next trial. A rejected span covers the task, and not the next trial's baseline.
    private const double RejectedShare = 0.6;

    // BCI Competition IV's sets 2a and 2b name no channels, and end with three of EOG.
    private const double CompetitionRate = 250;
    private static readonly (int Classes, string Names)[] Montages =
    [
        (4, "Fz FC3 FC1 FCz FC2 FC4 C5 C3 C1 Cz C2 C4 C6 CP3 CP1 CPz CP2 CP4 P1 Pz P2 POz EOG1 EOG2 EOG3"),
        (2, "C3 Cz C4 EOG1 EOG2 EOG3"),
    ];

    public static bool Recognizes(MatNode data) =>
        RunsOf(data).FirstOrDefault() is { } run
        && run["X"].Numbers is not null
        && run.FieldNames.Contains("trial")
        && run.FieldNames.Contains("y");

    public static RecordingFile[] Open(ImportSession session, MatNode data)
    {
        MatNode[] runs = [.. RunsOf(data)];
        string stem = Path.GetFileNameWithoutExtension(session.Path);
        return [.. runs.Select((run, i) => OpenRun(session, run, runs.Length > 1 ? $"{stem} run {i + 1}" : null))];
    }

    private static IEnumerable<MatNode> RunsOf(MatNode data) => data.Field is null ? data.Cells() : data.Elements();

    private static ArrayFile OpenRun(ImportSession session, MatNode run, string? part)
    {
        if (run["X"] is not { Numbers: { } numbers, Dimensions: [var samples, var channelCount] })
        {
            throw EegException.Damaged("A run's X is not a matrix of samples by channels.");
        }

        double rate = run["fs"].Scalar ?? session.Options.SampleRate ?? throw MatArrayReader.NoRate();
        string[] classes = run["classes"].ToTexts();
        string[] names = run["channels"].Count > 0 ? run["channels"].ToTexts() : [];
        if (names.Length == 0 && rate == CompetitionRate && session.Options.ChannelNames is null)
        {
            names = CompetitionNames(session, channelCount, classes.Length);
        }

        StoredChannel[] channels = ArrayFile.Describe(session, channelCount, names, rate, samples);
        var file = new ArrayFile(ArrayLayout.Vectorized(numbers(), samples), channels)
        {
            Part = part,
            ClassNames = classes,
        };
        AddTrials(file, run);
        return file;
    }

    private static string[] CompetitionNames(ImportSession session, long channels, int classes)
    {
        foreach ((int ownClasses, string text) in Montages)
        {
            string[] names = text.Split(' ');
            if (ownClasses == classes && names.Length == channels)
            {
                session.Warn(
                    "It names no channels, and has the shape of a set of BCI Competition IV. So they were taken to be "
                        + $"{Prose.List(names, names.Length)}. -ChannelName gives others."
                );
                return names;
            }
        }

        return [];
    }

    /// <summary>Starts count from 1. There is a class for each trial or, in the P300 sets, for each sample.</summary>
    private static void AddTrials(ArrayFile file, MatNode run)
    {
        double rate = file.SampleRate;
        double[] starts = run["trial"].ToNumbers();
        string[] labels = [.. run["y"].ToTexts().Select(code => ClassList.ClassName(code, file.ClassNames))];
        if (labels.Length != starts.Length && labels.Length == file.Channels[0].SampleCount)
        {
            file.Markers.AddRange(MarkerRuns.Of(labels, zeroIsIdle: true, file, rate));
            return;
        }

        if (labels.Length > 0 && labels.Length != starts.Length)
        {
            throw EegException.Damaged($"A run has {labels.Length} classes for {Prose.Count(starts.Length, "trial")}.");
        }

        double[] artefacts = run["artifacts"].ToNumbers();
        for (int i = 0; i < starts.Length; i++)
        {
            string label = labels.ElementAtOrDefault(i) is { Length: > 0 } known ? known : ArrayFile.Unlabelled;
            file.Markers.Add(new Marker((starts[i] - 1) / rate, 0, label));
            if (artefacts.ElementAtOrDefault(i) > 0)
            {
                double next = i + 1 < starts.Length ? starts[i + 1] : file.Channels[0].SampleCount;
                file.Rejected.Add(file.Markers[^1] with { Duration = RejectedShare * (next - starts[i]) / rate });
            }
        }
    }
}
