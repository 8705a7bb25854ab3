namespace EegBands;

internal readonly record struct ClassifiedWindow(Epoch Window, double[] Probabilities, bool IsReliable);

/// <summary>Gives the class probabilities of preprocessed windows, and warns where they cannot be trusted.</summary>
internal sealed class WindowClassifier(ModelContent model)
{
    private readonly DataSpans? _trainedOn = DataSpans.Parse(model.Provenance.Source);
    private readonly ReliabilityWatch _watch = new();

    /// <summary>Takes windows of one recording, and answers for those that could be measured.</summary>
    /// <param name="windows">In order of time.</param>
    /// <param name="measured">Those without missing samples.</param>
    /// <param name="adapt">Corrects each window's features, in that order.</param>
    /// <param name="work">The context.</param>
    public ClassifiedWindow[] Classify(
        Epoch[] windows,
        MeasuredWindow[] measured,
        Action<Epoch, Span<double>> adapt,
        WorkContext work
    )
    {
        string name = windows[0].Recording;
        if (measured.Length < windows.Length)
        {
            work.Warn($"{name}: there are no predictions where samples are missing.");
        }

        if (_trainedOn is not null && windows.Any(window => _trainedOn.Touches(window)))
        {
            work.Warn($"The model was trained on {name}, so its predictions there are optimistic.");
        }

        if (measured.Length == 0)
        {
            return [];
        }

        Matrix features = Matrix.FromRows([.. measured.Select(one => one.Features)]);
        for (int i = 0; i < measured.Length; i++)
        {
            adapt(measured[i].Window, features.Row(i));
        }

        Matrix probabilities = model.Classifier.Predict(features);
        if (!probabilities.Values.All(double.IsFinite))
        {
            throw new EegException(
                Problem.InvalidInput,
                $"{name}: the model's numbers overflow on these samples. Check their unit."
            );
        }

        WatchReliability(measured, work);
        ClassifiedWindow Classified(MeasuredWindow one, int i) =>
            new(one.Window, probabilities.Row(i).ToArray(), IsReliable: one.Flat.Length + one.Odd.Length == 0);
        return [.. measured.Select(Classified)];
    }

    private void WatchReliability(MeasuredWindow[] measured, WorkContext work)
    {
        if (measured.SelectMany(one => one.Flat).FirstOrDefault() is { } first)
        {
            work.Warn(
                $"{measured[0].Window.Recording}: channel {first} is flat at times, "
                    + "and predictions there cannot be trusted."
            );
        }

        foreach (MeasuredWindow one in measured.Where(one => one.Flat.Length == 0))
        {
            _watch.Add(one.Window, one.Odd, work);
        }
    }
}
