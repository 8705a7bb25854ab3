namespace EegBands;

internal readonly record struct ClassifiedWindow(Epoch Window, double[] Probabilities);

/// <summary>Gives the class probabilities of preprocessed windows, and warns where they cannot be trusted.</summary>
internal sealed class WindowClassifier(ModelContent model)
{
    private readonly DataSpans? _trainedOn = DataSpans.Parse(model.Provenance.Source);

    /// <summary>Takes windows of one recording, and leaves out those with missing samples.</summary>
    public ClassifiedWindow[] Classify(Epoch[] windows, WorkContext work)
    {
        string name = windows[0].Recording;
        var all = new TrialSet(windows, model.Window.Channels);
        TrialSet complete = all.Subset([.. all.Positions.Where(i => IsComplete(all, i))]);
        if (complete.Count < all.Count)
        {
            work.Warn($"{name}: there are no predictions where samples are missing.");
        }

        if (FindFlatChannel(all) is { } flat)
        {
            work.Warn($"{name}: channel {flat} is flat at times, and predictions there cannot be trusted.");
        }

        if (_trainedOn is not null && windows.Any(window => _trainedOn.Touches(window)))
        {
            work.Warn($"The model was trained on {name}, so its predictions there are optimistic.");
        }

        if (complete.Count == 0)
        {
            return [];
        }

        Matrix probabilities = model.Classifier.Predict(model.Features.Extract(complete, work));
        if (!probabilities.Values.All(double.IsFinite))
        {
            throw new EegException(
                Problem.InvalidInput,
                $"{name}: the model's numbers overflow on these samples. Check their unit."
            );
        }

        return [.. complete.Positions.Select(i => new ClassifiedWindow(complete[i], probabilities.Row(i).ToArray()))];
    }

    private static bool IsComplete(TrialSet windows, int position)
    {
        for (int c = 0; c < windows.Channels.Length; c++)
        {
            if (SampleQuality.HasMissing(windows.Stretch(position, c).Span))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A channel that is flat in the first window.</summary>
    private static string? FindFlatChannel(TrialSet windows)
    {
        for (int c = 0; c < windows.Channels.Length; c++)
        {
            if (SampleQuality.IsFlat(windows.Stretch(0, c).Span))
            {
                return windows.Channels[c];
            }
        }

        return null;
    }
}
