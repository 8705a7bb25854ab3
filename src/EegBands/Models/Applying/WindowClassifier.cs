namespace EegBands;

internal readonly record struct ClassifiedWindow(Epoch Window, double[] Probabilities, bool IsReliable);

/// <summary>Gives the class probabilities of preprocessed windows, and warns where they cannot be trusted.</summary>
internal sealed class WindowClassifier(ModelContent model)
{
    private readonly DataSpans? _trainedOn = DataSpans.Parse(model.Provenance.Source);
    private readonly ReliabilityWatch _watch = new();

    public static bool IsComplete(TrialSet windows, int position) =>
        !Channels(windows).Any(channel => SampleQuality.HasMissing(windows.Stretch(position, channel).Span));

    /// <summary>Takes windows of one recording, and answers for the complete ones.</summary>
    /// <param name="windows">In order of time.</param>
    /// <param name="complete">Those that have all their samples.</param>
    /// <param name="adapt">Corrects each window's features, in that order.</param>
    /// <param name="work">The context.</param>
    public ClassifiedWindow[] Classify(
        Epoch[] windows,
        TrialSet complete,
        Action<Epoch, Span<double>> adapt,
        WorkContext work
    )
    {
        string name = windows[0].Recording;
        if (complete.Count < windows.Length)
        {
            work.Warn($"{name}: there are no predictions where samples are missing.");
        }

        if (_trainedOn is not null && windows.Any(window => _trainedOn.Touches(window)))
        {
            work.Warn($"The model was trained on {name}, so its predictions there are optimistic.");
        }

        if (complete.Count == 0)
        {
            return [];
        }

        Matrix features = model.Features.Extract(complete, work);
        foreach (int i in complete.Positions)
        {
            adapt(complete[i], features.Row(i));
        }

        Matrix probabilities = model.Classifier.Predict(features);
        if (!probabilities.Values.All(double.IsFinite))
        {
            throw new EegException(
                Problem.InvalidInput,
                $"{name}: the model's numbers overflow on these samples. Check their unit."
            );
        }

        bool[] reliable = AreReliable(complete, work);
        return
        [
            .. complete.Positions.Select(i => new ClassifiedWindow(
                complete[i],
                probabilities.Row(i).ToArray(),
                reliable[i]
            )),
        ];
    }

    /// <summary>Those of the windows that have all their samples.</summary>
    public TrialSet Complete(Epoch[] windows)
    {
        var all = new TrialSet(windows, model.Window.Channels);
        return all.Subset([.. all.Positions.Where(i => IsComplete(all, i))]);
    }

    private static IEnumerable<int> Channels(TrialSet windows) => Enumerable.Range(0, windows.Channels.Length);

    private static string[] FlatChannels(TrialSet windows, int position) =>
        [.. windows.Channels.Where((_, channel) => SampleQuality.IsFlat(windows.Stretch(position, channel).Span))];

    private bool[] AreReliable(TrialSet windows, WorkContext work)
    {
        string[][] flat = [.. windows.Positions.Select(i => FlatChannels(windows, i))];
        if (flat.SelectMany(names => names).FirstOrDefault() is { } first)
        {
            work.Warn(
                $"{windows[0].Recording}: channel {first} is flat at times, and predictions there cannot be trusted."
            );
        }

        string[][] odd = model.Norms?.OddChannels(windows, work) ?? flat;
        foreach (int i in windows.Positions.Where(i => flat[i].Length == 0))
        {
            _watch.Add(windows[i], odd[i], work);
        }

        return [.. windows.Positions.Select(i => flat[i].Length + odd[i].Length == 0)];
    }
}
