using System.Numerics.Tensors;

namespace EegBands;

/// <summary>How frequency bins are joined into bands.</summary>
public enum Linkage
{
    /// <summary>The paper's rule: raise a threshold on the similarity until enough connected groups remain.</summary>
    Threshold,

    /// <summary>The best split into adjacent bands, on log power.</summary>
    Contiguous,
}

/// <summary>How alike two frequency bins are over time.</summary>
public enum Similarity
{
    /// <summary>Pearson's correlation.</summary>
    Correlation,

    /// <summary>Mutual information, from a kernel density estimate.</summary>
    MutualInformation,
}

/// <summary>For each channel, the similarity of every two bins.</summary>
internal sealed record BinSimilarities(Similarity Kind, FrequencyGrid Grid, Matrix[] Channels) : Evidence;

/// <summary>Lan, Erdogmus, Pavel and Mathan: bins whose power rises and falls together make one band.</summary>
internal sealed record CorrelatedBands : IMethod
{
    private const int FewestSpectra = 3;

    /// <summary>Bands a channel. Of several, an inner cross-validation chooses.</summary>
    public int[] BandCounts { get; init; } = [5];

    public bool PerChannel { get; init; }

    public Linkage Linkage { get; init; }

    public Similarity Similarity { get; init; }

    public bool FitsWeights { get; init; }

    public WelchSettings Welch { get; init; } = new();

    public string Name => nameof(BandMethod.Correlated);

    public IClassifier Classifier => new Lda();

    public bool ChoosesCount => BandCounts.Length > 1;

    public Selection Fit(TrialSet training, IClassifier classifier, WorkContext work)
    {
        // 1. The density at each frequency. 2. For each channel, the similarity of every two frequencies.
        var spectra = new TrialSpectra(training, Welch, training.Whole, work);
        Matrix[] similarities = Similarities(training, spectra, work);

        // 3. K groups a channel. 4. A weighted mean of each group.
        int[] counts = ChoosesCount
            ? ChooseCounts(training, classifier, work)
            : [.. training.Channels.Select(_ => BandCounts[0])];
        BinSum[] sums =
        [
            .. counts.SelectMany((count, channel) => Sums(training, spectra, channel, similarities[channel], count)),
        ];
        Band[] bands =
        [
            .. sums.Select(sum => new Band(
                Name,
                BandSpec.OfBins(sum.Bins, spectra.Grid) with
                {
                    Channel = training.Channels[sum.Channel],
                },
                Feature.BandPower
            )
            {
                Score = sum.Bins.Average(i => sum.Bins.Average(j => Math.Abs(similarities[sum.Channel][i, j]))),
                UsedLabels = ChoosesCount || (FitsWeights && training.Classes.Length > 1),
            }),
        ];
        return new Selection(bands, new BandPowerExtractor(Welch, training.Whole, sums))
        {
            Evidence = new BinSimilarities(Similarity, spectra.Grid, similarities),
        };
    }

    /// <summary>For each channel, the matrix that the bins are grouped by.</summary>
    public Matrix[] Similarities(TrialSet trials, TrialSpectra spectra, WorkContext work)
    {
        if (trials.Count < FewestSpectra)
        {
            throw new EegException(
                Problem.NotEnoughData,
                $"Correlation over time needs {FewestSpectra} epochs or windows, and there are {trials.Count}."
            );
        }

        if (BandCounts.Max() > spectra.Grid.Count)
        {
            throw new EegException(
                Problem.InvalidSetting,
                $"-BandCount {BandCounts.Max()} is more than the {spectra.Grid.Count} frequency bins."
            );
        }

        using WorkProgress progress = work.Begin("Comparing frequencies", trials.Channels.Length);
        return work.Map(trials.Channels.Length, channel =>
        {
            Matrix power = spectra.OfChannel(channel);
            if (Linkage == Linkage.Contiguous || Similarity == Similarity.MutualInformation)
            {
                TensorPrimitives.Max(power.Values, 1e-30, power.Values);
                TensorPrimitives.Log<double>(power.Values, power.Values);
            }

            progress.Advance();
            return Similarity == Similarity.Correlation
                ? Statistics.Correlation(power)
                : MutualInformation.Similarity(power);
        });
    }

    private BinSum[] Sums(TrialSet training, TrialSpectra spectra, int channel, Matrix similarity, int count)
    {
        int[][] groups =
            Linkage == Linkage.Threshold
                ? BinGrouping.ByThreshold(similarity, count)
                : BinGrouping.Contiguous(similarity, count);
        Matrix? power = FitsWeights ? spectra.OfChannel(channel) : null;
        return
        [
            .. groups.Select(bins => new BinSum(
                channel,
                bins,
                power is null ? [.. bins.Select(_ => 1.0 / bins.Length)] : BinWeights.Fit(power, bins, training.Labels)
            )),
        ];
    }

    /// <summary>The best count for all channels and then, if asked, for each channel in turn with the others held.</summary>
    private int[] ChooseCounts(TrialSet training, IClassifier classifier, WorkContext work)
    {
        int[] choices = [.. BandCounts.Distinct().Order()];
        int channels = training.Channels.Length;

        // The groups of an inner fold come from its own training part, so the choice is as honest as the outer test.
        Fold[] folds = FoldPlan.Inner(training, work);
        Matrix[][][] features =
        [
            .. folds.Select(fold =>
            {
                TrialSet inner = training.Subset(fold.Train);
                var spectra = new TrialSpectra(inner, Welch, training.Whole, work);
                Matrix[] similarities = Similarities(inner, spectra, work);
                return work.Map(channels, channel =>
                    choices
                        .Select(count =>
                            new BandPowerExtractor(
                                Welch,
                                training.Whole,
                                Sums(inner, spectra, channel, similarities[channel], count)
                            ).Extract(training, work)
                        )
                        .ToArray()
                );
            }),
        ];

        using WorkProgress progress = work.Begin(
            "Choosing the number of bands",
            choices.Length + (PerChannel ? channels * (choices.Length - 1) : 0)
        );
        int Right(int[] choice)
        {
            progress.Advance();
            return work.Map(folds.Length, f =>
                {
                    Matrix x = Matrix.SideBySide([.. choice.Select((k, channel) => features[f][channel][k])]);
                    ITrainedClassifier model = classifier.Fit(
                        TrainingData.Of(x.SelectRows(folds[f].Train), training.Subset(folds[f].Train), work),
                        work
                    );
                    return TrainingData.CountRight(
                        model.Predict(x.SelectRows(folds[f].Test)),
                        training.Subset(folds[f].Test).Labels
                    );
                })
                .Sum();
        }

        (int[] Choice, int Right) best = choices
            .Select((_, k) => Enumerable.Repeat(k, channels).ToArray())
            .Select(choice => (choice, Right(choice)))
            .MaxBy(candidate => candidate.Item2);
        for (int channel = 0; PerChannel && channel < channels; channel++)
        {
            foreach (int k in Enumerable.Range(0, choices.Length).Except([best.Choice[channel]]))
            {
                int[] changed = [.. best.Choice[..channel], k, .. best.Choice[(channel + 1)..]];
                best = Right(changed) is var right && right > best.Right ? (changed, right) : best;
            }
        }

        return [.. best.Choice.Select(k => choices[k])];
    }
}
