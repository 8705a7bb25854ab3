namespace EegBands;

/// <summary>Sun and Zhang: find the low-level feature that adds most to the slow potential, and its best channel.</summary>
internal sealed record LowLevelSelection : IMethod
{
    private const double Alpha = 0.05;
    private const int AutomaticSlowChannels = 2;

    /// <summary>Null to take the two channels whose slow potential differs most; empty for none.</summary>
    public string[]? SlowChannels { get; init; }

    public double? SlowStart { get; init; }

    public double? SlowEnd { get; init; }

    public double? FeatureEnd { get; init; }

    /// <summary>The first principal component over the eligible channels, in place of the best one.</summary>
    public bool UsesPca { get; init; }

    public string Name => nameof(BandMethod.LowLevel);

    public IClassifier Classifier => new GaussianClassifier();

    /// <summary>[class][channel, then frame]: the curves of the paper's figures 3 and 4.</summary>
    public static double[][] ClassCurves(TrialSet trials, Feature feature, SampleWindow window, WorkContext work)
    {
        double[][][][] frames = work.Map(trials.Channels.Length, channel =>
            LowLevelExtractor.Frames(trials, channel, window, work)
        );
        return
        [
            .. trials
                .Classes.Select((_, label) => trials.PositionsOf(label))
                .Select(members =>
                    frames
                        .SelectMany(channel =>
                            Matrix
                                .FromRows([.. members.Select(trial => channel[trial][FrameAnalyzer.IndexOf(feature)])])
                                .ColumnMeans()
                        )
                        .ToArray()
                ),
        ];
    }

    public Selection Fit(TrialSet training, IClassifier classifier, WorkContext work)
    {
        training.RequireTrials(4, "the selection");
        int[] all = [.. Enumerable.Range(0, training.Channels.Length)];
        SampleWindow window = training.Window(null, FeatureEnd),
            slowWindow = training.Window(SlowStart, SlowEnd);
        var slow = new LowLevelExtractor(
            Feature.SlowPotential,
            slowWindow,
            ChooseSlowChannels(training, slowWindow, all, work)
        );
        Matrix[] slowValues = slow.Channels.Length > 0 ? [slow.Extract(training, work)] : [];
        double TrainingAccuracy(params Matrix[] parts)
        {
            Matrix x = Matrix.SideBySide(parts);
            return TrainingData.CountRight(
                    Classifier.Fit(TrainingData.Of(x, training, work), work).Predict(x),
                    training.Labels
                ) / (double)x.Rows;
        }

        // Step 1: features whose class-mean curves differ, and the channels on which they do.
        Candidate[] candidates =
        [
            .. FrameAnalyzer.Features.Select(feature =>
                Examine(new LowLevelExtractor(feature, window, all), training, work)
            ),
        ];
        Candidate[] eligible =
        [
            .. candidates.Where(candidate => candidate.PValue < Alpha && candidate.Channels.Length > 0),
        ];
        bool isFallback = eligible.Length == 0;
        if (isFallback)
        {
            work.Warn(
                "No low-level feature differs between the classes, so the best of all was taken, on its most different channel."
            );
            eligible = [.. candidates.Select(candidate => candidate with { Channels = [candidate.MostDifferent] })];
        }

        // Step 2: rank them by training accuracy beside the slow potential, averaged over their channels.
        (Candidate Candidate, double Accuracy)[] ranked =
        [
            .. eligible
                .Zip(
                    work.Map(eligible.Length, k =>
                        eligible[k]
                            .Channels.Average(channel =>
                                TrainingAccuracy([.. slowValues, eligible[k].Values.SelectColumns([channel])])
                            )
                    )
                )
                .OrderByDescending(item => item.Second),
        ];
        FeatureRank Describe(Candidate candidate, int? rank, double? accuracy) =>
            new(
                rank,
                candidate.Feature,
                candidate.PValue,
                accuracy,
                new ValueList<string>(candidate.Channels.Select(c => training.Channels[c]))
            );
        FeatureRank[] ranking =
        [
            .. ranked.Select((item, place) => Describe(item.Candidate, place + 1, item.Accuracy)),
            .. candidates
                .ExceptBy(eligible.Select(candidate => candidate.Feature), candidate => candidate.Feature)
                .Select(other => Describe(other, null, null)),
        ];

        // The best feature on its most different channel, or its first principal component.
        Candidate best = ranked[0].Candidate;
        var chosen = new LowLevelExtractor(best.Feature, window, UsesPca ? best.Channels : best.Channels[..1]);
        IFeatureExtractor extractor = UsesPca ? Projection.PrincipalComponents(chosen, 1, training, work) : chosen;
        SelectedFeature Row(Feature feature, SampleWindow span, int[] channels, double score) =>
            new(
                new BandSpec(0, training.SampleRate / 2)
                {
                    Channel = string.Join(',', channels.Select(c => training.Channels[c])),
                    Start = training.TimeOf(span.Offset),
                    End = training.TimeOf(span.Offset + span.Length),
                },
                feature,
                ranking
            )
            {
                Score = score,
                UsedLabels = feature != Feature.SlowPotential || SlowChannels is null,
                IsFallback = isFallback && feature != Feature.SlowPotential,
            };
        return new Selection(
            [
                Row(
                    best.Feature,
                    window,
                    chosen.Channels,
                    TrainingAccuracy([.. slowValues, extractor.Extract(training, work)])
                ),
                .. slow.Channels.Select(channel =>
                    Row(Feature.SlowPotential, slowWindow, [channel], TrainingAccuracy(slowValues))
                ),
            ],
            slow.Channels.Length > 0 ? new JoinedExtractor([slow, extractor]) : extractor
        );
    }

    private static Candidate Examine(LowLevelExtractor everyChannel, TrialSet training, WorkContext work)
    {
        double[][] curves = ClassCurves(training, everyChannel.Feature, everyChannel.Window, work);
        Contrast[] pairs = Contrast.Pairs(curves.Length);
        double pValue = Math.Min(
            1,
            pairs.Length
                * pairs.Min(pair => Significance.PairedT(curves[pair.First], curves[pair.Second!.Value]).PValue)
        );

        Matrix values = everyChannel.Extract(training, work);
        (int Channel, double PValue)[] tests = MostDifferentFirst(values, training);
        return new Candidate(
            everyChannel.Feature,
            pValue,
            values,
            [.. tests.Where(test => test.PValue < Alpha).Select(test => test.Channel)],
            tests[0].Channel
        );
    }

    private static (int Channel, double PValue)[] MostDifferentFirst(Matrix values, TrialSet training) =>
        [
            .. Enumerable
                .Range(0, values.Columns)
                .Select(channel =>
                    (Channel: channel, Test: Significance.Anova(values.Column(channel), training.Labels))
                )
                .OrderByDescending(item => item.Test.Statistic)
                .Select(item => (item.Channel, item.Test.PValue)),
        ];

    private int[] ChooseSlowChannels(TrialSet training, SampleWindow window, int[] all, WorkContext work) =>
        SlowChannels is null
            ?
            [
                .. MostDifferentFirst(
                        new LowLevelExtractor(Feature.SlowPotential, window, all).Extract(training, work),
                        training
                    )
                    .Take(AutomaticSlowChannels)
                    .Select(test => test.Channel),
            ]
            :
            [
                .. SlowChannels
                    .SelectMany(name =>
                        new BandSpec(0, 0) { Channel = name }.ChannelsAmong(training.Channels, training[0].Source)
                            is { Length: > 0 } found
                            ? found
                            : throw new EegException(
                                Problem.ChannelNotFound,
                                $"-SlowPotential {name} is not among the channels in use: {Prose.List(training.Channels)}."
                            )
                    )
                    .Distinct(),
            ];

    private sealed record Candidate(Feature Feature, double PValue, Matrix Values, int[] Channels, int MostDifferent);
}
