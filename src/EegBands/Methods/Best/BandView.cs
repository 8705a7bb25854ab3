namespace EegBands;

/// <summary>One way to look at the trials: a band, and what is measured in it.</summary>
internal sealed record BandView(BandSpec Spec, Feature Feature)
{
    /// <summary>A ridge model of the targets. Each of the <paramref name="groups"/> is left out as a whole.</summary>
    public RidgeView FitRidge(TrialSet trials, Matrix targets, int[][] groups, WorkContext work)
    {
        RidgeView ridge = FitOnce(trials, targets, groups, work);
        return FeatureFactory.SeesLabels(Feature)
            ? ridge with
            {
                LeftOut = CrossFitted(trials, targets, groups, work),
            }
            : ridge;
    }

    /// <summary>The channel on which the classes differ most, whichever channels the view itself mixes.</summary>
    public string PeakChannel(TrialSet trials, WorkContext work)
    {
        BandSpec everywhere = Spec with { Channel = BandSpec.AllChannels, Ranges = Spec.Ranges[..1], IsInBank = true };
        Feature oneAChannel = Feature == Feature.SlowPotential ? Feature.SlowPotential : Feature.LogVariance;
        Matrix values = FeatureFactory.Fit(oneAChannel, [everywhere], trials, work).Extract(trials, work);
        int peak = Enumerable
            .Range(0, values.Columns)
            .MaxBy(channel => Significance.Anova(values.Column(channel), trials.Labels).Statistic);
        return trials.Channels[peak];
    }

    private RidgeView FitOnce(TrialSet trials, Matrix targets, int[][] groups, WorkContext work)
    {
        IFeatureExtractor extractor = FeatureFactory.Fit(Feature, [Spec with { IsInBank = true }], trials, work);
        bool standardizes = Feature != Feature.Tangent;
        return RidgeView.Fit(extractor, standardizes, trials, targets, groups, work);
    }

    /// <summary>
    /// Spatial filters see the labels, so no formula leaves a trial out of them: they are fitted again without each
    /// fifth of the trials.
    /// </summary>
    private Matrix CrossFitted(TrialSet trials, Matrix targets, int[][] groups, WorkContext work)
    {
        var leftOut = new Matrix(targets.Rows, targets.Columns);
        foreach (int[] held in RidgeTrials.DealIntoParts(groups, trials.Labels))
        {
            int[] rest = [.. trials.Positions.Except(held)];
            TrialSet others = trials.Subset(rest);
            int[][] eachAlone = [.. others.Positions.Chunk(1)];
            RidgeView ridge = FitOnce(others, targets.SelectRows(rest), eachAlone, work);

            // A running mean takes in the trials between the held ones too.
            Matrix decisions = trials.Use.Adapts
                ? Adaptation.InTraining(ridge.Decisions.Extract(trials, work), trials).SelectRows(held)
                : ridge.Decisions.Extract(trials.Subset(held), work);
            Matrix withBiases = decisions.MinusRow([.. ridge.Biases.Select(bias => -bias)]);
            for (int i = 0; i < held.Length; i++)
            {
                withBiases.Row(i).CopyTo(leftOut.Row(held[i]));
            }
        }

        return leftOut;
    }
}
