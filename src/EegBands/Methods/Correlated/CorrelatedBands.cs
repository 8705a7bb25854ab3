namespace EegBands;

/// <summary>Lan, Erdogmus, Pavel and Mathan: bins whose power rises and falls together make one band.</summary>
internal sealed record CorrelatedBands : IMethod
{
    private const int FewestSpectra = 3;

    /// <summary>Keeps the logarithm of a silent bin finite.</summary>
    private const double LeastPower = 1e-30;

    /// <summary>Bands a channel. Of several, an inner cross-validation chooses.</summary>
    public int[] BandCounts { get; init; } = [5];

    public bool PerChannel { get; init; }

    public Linkage Linkage { get; init; }

    public Similarity Similarity { get; init; }

    public bool FitsWeights { get; init; }

    public WelchSettings Welch { get; init; } = new();

    public string Name => nameof(BandMethod.Correlated);

    public IClassifier Classifier => new Lda();

    public string SettingsText =>
        $"{string.Join(" or ", BandCounts)} a channel by {Similarity} and {Linkage} linkage".ToLowerInvariant();

    public bool ChoosesCount => BandCounts.Length > 1;

    public Selection Fit(TrialSet training, IClassifier classifier, WorkContext work)
    {
        // 1. The density at each frequency.
        var spectra = new TrialSpectra(training, Welch, training.Whole, work);

        // 2. For each channel, the similarity of every two frequencies.
        Matrix[] similarities = Similarities(training, spectra, work);

        // 3. K groups of frequencies a channel, and 4. a weighted mean of each group.
        int[] counts = ChoosesCount
            ? new BandCountSearch(this, training, classifier, work).Choose()
            : [.. training.Channels.Select(_ => BandCounts[0])];
        List<BinSum> groups = [];
        for (int channel = 0; channel < counts.Length; channel++)
        {
            groups.AddRange(Groups(training, spectra, channel, similarities[channel], counts[channel]));
        }

        Band[] bands = [.. groups.Select(group => Row(group, similarities[group.Channel], spectra.Grid, training))];
        return new Selection(bands, new BandPowerExtractor(Welch, training.Whole, [.. groups]))
        {
            Evidence = new BinSimilarities(Similarity, spectra.Grid, similarities),
        };
    }

    /// <summary>For each channel, the matrix that the bins are grouped by.</summary>
    public Matrix[] Similarities(TrialSet trials, TrialSpectra spectra, WorkContext work)
    {
        RequireEnough(trials.Count, spectra.Grid.Count);
        bool usesLogPower = Linkage == Linkage.Contiguous || Similarity == Similarity.MutualInformation;
        using WorkProgress progress = work.Begin("Comparing frequencies", trials.Channels.Length);
        return work.Map(trials.Channels.Length, channel =>
        {
            Matrix power = spectra.OfChannel(channel);
            if (usesLogPower)
            {
                SpanMath.Max(power.Values, LeastPower, power.Values);
                SpanMath.Log(power.Values);
            }

            progress.Advance();
            return Similarity == Similarity.Correlation
                ? Statistics.Correlation(power)
                : MutualInformation.Similarity(power);
        });
    }

    /// <summary>One channel's bins in <paramref name="count"/> groups, each with the weights of its mean.</summary>
    public BinSum[] Groups(TrialSet training, TrialSpectra spectra, int channel, Matrix similarity, int count)
    {
        int[][] groups =
            Linkage == Linkage.Threshold
                ? BinGrouping.ByThreshold(similarity, count)
                : BinGrouping.Contiguous(similarity, count);
        if (!FitsWeights)
        {
            return [.. groups.Select(bins => new BinSum(channel, bins, EqualWeights(bins.Length)))];
        }

        Matrix power = spectra.OfChannel(channel);
        return [.. groups.Select(bins => new BinSum(channel, bins, BinWeights.Fit(power, bins, training.Labels)))];
    }

    private static double[] EqualWeights(int count) => [.. Enumerable.Repeat(1.0 / count, count)];

    /// <summary>The score is the mean similarity within the group.</summary>
    private Band Row(BinSum group, Matrix similarity, FrequencyGrid grid, TrialSet training)
    {
        BandSpec spec = BandSpec.OfBins(group.Bins, grid) with { Channel = training.Channels[group.Channel] };
        bool weightsUseLabels = FitsWeights && training.Classes.Length > 1;
        return new Band(Name, spec, Feature.BandPower)
        {
            Score = group.Bins.Average(i => group.Bins.Average(j => Math.Abs(similarity[i, j]))),
            UsedLabels = ChoosesCount || weightsUseLabels,
        };
    }

    private void RequireEnough(int spectra, int bins)
    {
        if (spectra < FewestSpectra)
        {
            throw new EegException(
                Problem.NotEnoughData,
                $"Correlation over time needs {FewestSpectra} epochs or windows, and there are {spectra}."
            );
        }

        if (BandCounts.Max() > bins)
        {
            throw new EegException(
                Problem.InvalidSetting,
                $"-BandCount {BandCounts.Max()} is more than the {bins} frequency bins."
            );
        }
    }
}
