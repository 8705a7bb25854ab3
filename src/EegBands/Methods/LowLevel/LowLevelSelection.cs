namespace EegBands;

/// <summary>Sun and Zhang: find the low-level feature that adds most to the slow potential, and its channel.</summary>
internal sealed record LowLevelSelection : IMethod
{
    private const int AutomaticSlowChannels = 2;

    private const string FallbackWarning =
        "No low-level feature differs between the classes, "
        + "so the best of all was taken, on its most different channel.";

    /// <summary>Null to take the two channels whose slow potential differs most; empty for none.</summary>
    public string[]? SlowChannels { get; init; }

    public double? SlowStart { get; init; }

    public double? SlowEnd { get; init; }

    public double? FeatureEnd { get; init; }

    /// <summary>The first principal component over the eligible channels, in place of the best one.</summary>
    public bool UsesPca { get; init; }

    public string Name => nameof(BandMethod.LowLevel);

    public IClassifier Classifier => new GaussianClassifier();

    public Selection Fit(TrialSet training, IClassifier classifier, WorkContext work)
    {
        training.RequireTrials(4, "the selection");
        SampleWindow window = training.Window(null, FeatureEnd);

        // The slow potential, beside which every feature is judged.
        LowLevelExtractor slow = SlowPotential(training, work);
        bool hasSlow = slow.Channels.Length > 0;
        Matrix[] slowValues = hasSlow ? [slow.Extract(training, work)] : [];
        double AccuracyWith(params Matrix[] features) => TrainingAccuracy([.. slowValues, .. features], training, work);

        // 1. The features whose class-mean curves differ, and the channels on which they do.
        FeatureCandidate[] candidates =
        [
            .. FrameAnalyzer.Features.Select(feature => FeatureCandidate.Examine(feature, window, training, work)),
        ];
        FeatureCandidate[] eligible = [.. candidates.Where(candidate => candidate.IsEligible)];
        bool isFallback = eligible.Length == 0;
        if (isFallback)
        {
            work.Warn(FallbackWarning);
            eligible = [.. candidates.Select(candidate => candidate with { Channels = [candidate.MostDifferent] })];
        }

        // 2. Their rank by training accuracy, averaged over their channels.
        Scored Score(FeatureCandidate candidate) =>
            new(candidate, candidate.Channels.Average(c => AccuracyWith(candidate.Values.SelectColumns([c]))));
        Scored[] scored = work.Map(eligible.Length, k => Score(eligible[k]));
        Scored[] ranked = [.. scored.OrderByDescending(feature => feature.Accuracy)];

        // 3. The best feature on its most different channel, or its first principal component.
        FeatureCandidate best = ranked[0].Candidate;
        var chosen = new LowLevelExtractor(best.Feature, window, UsesPca ? best.Channels : best.Channels[..1]);
        IFeatureExtractor extractor = UsesPca ? Projection.PrincipalComponents(chosen, 1, training, work) : chosen;

        // A row for that feature, and one for each channel of the slow potential.
        FeatureRank[] ranking = Ranking(ranked, candidates, training.Channels);
        var featureRow = new SelectedFeature(Spec(chosen.Channels, window, training), best.Feature, ranking)
        {
            Score = AccuracyWith(extractor.Extract(training, work)),
            UsedLabels = true,
            IsFallback = isFallback,
        };
        SelectedFeature SlowRow(int channel) =>
            new(Spec([channel], slow.Window, training), Feature.SlowPotential, ranking)
            {
                Score = AccuracyWith(),
                UsedLabels = SlowChannels is null,
            };
        return new Selection(
            [featureRow, .. slow.Channels.Select(SlowRow)],
            hasSlow ? new JoinedExtractor([slow, extractor]) : extractor
        );
    }

    private LowLevelExtractor SlowPotential(TrialSet training, WorkContext work)
    {
        SampleWindow window = training.Window(SlowStart, SlowEnd);
        IEnumerable<int> channels = SlowChannels is null
            ? FeatureCandidate.RankChannels(Feature.SlowPotential, window, training, work).Take(AutomaticSlowChannels)
            : SlowChannels.SelectMany(name => FindSlowChannels(name, training)).Distinct();
        return new LowLevelExtractor(Feature.SlowPotential, window, [.. channels]);
    }

    private static int[] FindSlowChannels(string name, TrialSet training)
    {
        var named = new BandSpec(0, 0) { Channel = name };
        int[] found = named.ChannelsAmong(training.Channels, training[0].Source);
        if (found.Length == 0)
        {
            throw new EegException(
                Problem.ChannelNotFound,
                $"-SlowPotential {name} is not among the channels in use: {Prose.List(training.Channels)}."
            );
        }

        return found;
    }

    private double TrainingAccuracy(Matrix[] parts, TrialSet training, WorkContext work)
    {
        Matrix features = Matrix.SideBySide(parts);
        ITrainedClassifier model = Classifier.Fit(TrainingData.Of(features, training, work), work);
        return TrainingData.CountRight(model.Predict(features), training.Labels) / (double)features.Rows;
    }

    /// <summary>The ranked features, and after them those that were not eligible.</summary>
    private static FeatureRank[] Ranking(Scored[] ranked, FeatureCandidate[] all, string[] channelNames)
    {
        FeatureRank Row(FeatureCandidate candidate, int? rank, double? accuracy)
        {
            var channels = new ValueList<string>(candidate.Channels.Select(c => channelNames[c]));
            return new FeatureRank(rank, candidate.Feature, candidate.PValue, accuracy, channels);
        }

        HashSet<Feature> eligible = [.. ranked.Select(scored => scored.Candidate.Feature)];
        return
        [
            .. ranked.Select((scored, place) => Row(scored.Candidate, place + 1, scored.Accuracy)),
            .. all.Where(other => !eligible.Contains(other.Feature)).Select(other => Row(other, null, null)),
        ];
    }

    /// <summary>All frequencies, on some channels and in a window.</summary>
    private static BandSpec Spec(int[] channels, SampleWindow window, TrialSet training) =>
        new(0, training.SampleRate / 2)
        {
            Channel = string.Join(',', channels.Select(c => training.Channels[c])),
            Start = training.TimeOf(window.Offset),
            End = training.TimeOf(window.Offset + window.Length),
        };

    private sealed record Scored(FeatureCandidate Candidate, double Accuracy);
}
