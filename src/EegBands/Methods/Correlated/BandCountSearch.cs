namespace EegBands;

/// <summary>Chooses each channel's number of bands by a cross-validation within the training trials.</summary>
internal sealed class BandCountSearch(
    CorrelatedBands method,
    TrialSet training,
    IClassifier classifier,
    WorkContext work
)
{
    private readonly int[] _choices = [.. method.BandCounts.Distinct().Order()];

    /// <summary>
    /// The best count for all channels and then, if asked, for each channel in turn with the others held. Of equals,
    /// the one that was tried first stays.
    /// </summary>
    public int[] Choose()
    {
        InnerFold[] folds = [.. FoldPlan.Inner(training, work).Select(Prepare)];
        int channels = training.Channels.Length;
        int refinedChannels = method.PerChannel ? channels : 0;
        int attempts = _choices.Length + (refinedChannels * (_choices.Length - 1));
        using WorkProgress progress = work.Begin("Choosing the number of bands", attempts);

        int[] best = [];
        int mostRight = -1;
        void Try(int[] counts)
        {
            progress.Advance();
            int right = work.Map(folds.Length, f => CountRight(folds[f], counts)).Sum();
            if (right > mostRight)
            {
                best = counts;
                mostRight = right;
            }
        }

        foreach (int count in _choices)
        {
            Try([.. Enumerable.Repeat(count, channels)]);
        }

        for (int channel = 0; channel < refinedChannels; channel++)
        {
            int alreadyTried = best[channel];
            foreach (int count in _choices.Where(count => count != alreadyTried))
            {
                int[] changed = [.. best];
                changed[channel] = count;
                Try(changed);
            }
        }

        return best;
    }

    /// <summary>
    /// A fold's groups come from its own training part, so the choice is as honest as the outer test.
    /// </summary>
    private InnerFold Prepare(Fold fold)
    {
        TrialSet inner = training.Subset(fold.Train);
        var spectra = new TrialSpectra(inner, method.Welch, training.Whole, work);
        Matrix[] similarities = method.Similarities(inner, spectra, work);

        Matrix FeaturesOf(int channel, int count)
        {
            BinSum[] groups = method.Groups(inner, spectra, channel, similarities[channel], count);
            return new BandPowerExtractor(method.Welch, training.Whole, groups).Extract(training, work);
        }

        Dictionary<int, Matrix>[] features = work.Map(training.Channels.Length, channel =>
            _choices.ToDictionary(count => count, count => FeaturesOf(channel, count))
        );
        return new InnerFold(fold, features);
    }

    private int CountRight(InnerFold inner, int[] counts)
    {
        Fold fold = inner.Fold;
        Matrix features = Matrix.SideBySide([.. counts.Select((count, channel) => inner.Features[channel][count])]);
        TrainingData data = TrainingData.Of(features.SelectRows(fold.Train), training.Subset(fold.Train), work);
        Matrix probabilities = classifier.Fit(data, work).Predict(features.SelectRows(fold.Test));
        return TrainingData.CountRight(probabilities, training.Subset(fold.Test).Labels);
    }

    /// <summary>A fold with the features of all the training trials, by channel and then by count.</summary>
    private sealed record InnerFold(Fold Fold, Dictionary<int, Matrix>[] Features);
}
