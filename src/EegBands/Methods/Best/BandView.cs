namespace EegBands;

/// <summary>One way to look at the trials: a band, and what is measured in it.</summary>
internal sealed record BandView(BandSpec Spec, Feature Feature)
{
    private BandSpec InBank => Spec with { IsInBank = true };

    /// <summary>A ridge model of the targets. Each of the <paramref name="groups"/> is left out as a whole.</summary>
    public RidgeView FitRidge(TrialSet trials, Matrix targets, int[][] groups, WorkContext work)
    {
        if (FeatureFactory.SeesLabels(Feature))
        {
            return CrossFitted(trials, targets, groups, work);
        }

        PreparedView Prepare() =>
            new(FeatureFactory.Fit(Feature, [InBank], trials, work), Feature != Feature.Tangent, trials, work);
        var key = new Key(Feature, Spec.RangesText, Spec.Channel, Spec.Start, Spec.End);
        return trials.PerFold(key, Prepare, work).Fit(targets, groups);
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

    /// <summary>
    /// Spatial filters see the labels, so no formula leaves a trial out of them: they are fitted again without each
    /// fifth of the trials.
    /// </summary>
    private RidgeView CrossFitted(TrialSet trials, Matrix targets, int[][] groups, WorkContext work)
    {
        int[][] parts = [.. RidgeTrials.DealIntoParts(groups, trials.Labels)];
        int[][] rests = [.. parts.Select(held => trials.Positions.Except(held).ToArray())];
        TrialSet[] sets = [.. rests.Select(trials.Subset), trials];
        IFeatureExtractor[] filters = FeatureFactory.FitEach(Feature, InBank, sets, work);
        PreparedView Prepared(int set) => new(filters[set], standardizes: true, sets[set], work);

        var leftOut = new Matrix(targets.Rows, targets.Columns);
        foreach ((int part, int[] held) in parts.Index())
        {
            int[][] eachAlone = [.. sets[part].Positions.Chunk(1)];
            RidgeView ridge = Prepared(part).Fit(targets.SelectRows(rests[part]), eachAlone);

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

        return Prepared(parts.Length).Fit(targets, groups) with
        {
            LeftOut = leftOut,
        };
    }

    private sealed record Key(Feature Feature, string Ranges, string Channel, double? Start, double? End)
        : IMemoryKey<PreparedView>;
}
