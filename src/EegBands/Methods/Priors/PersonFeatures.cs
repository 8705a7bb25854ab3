namespace EegBands;

/// <summary>All that a prior needs of one person, so that the samples need not be kept.</summary>
/// <param name="Channels">Whose features the views hold.</param>
/// <param name="Classes">In the order of the targets.</param>
/// <param name="Views">A row a trial.</param>
/// <param name="Targets">A row a trial, centred.</param>
/// <param name="Known">Whose trials they are.</param>
internal sealed record PersonFeatures(
    string[] Channels,
    string[] Classes,
    Dictionary<ViewKey, Matrix> Views,
    Matrix Targets,
    KnownData Known
) : ISized
{
    long ISized.Bytes => Views.Values.Sum(rows => ((ISized)rows).Bytes);

    public static FrequencyRange UsualLimits { get; } = new(0, 40);

    public static PersonFeatures Of(TrialSet person, FrequencyRange limits, WorkContext work, bool isGuarded = false)
    {
        // A person's whole mean is known here, so no running mean stands in for it.
        TrialSet trials = RidgeTrials.Thinned(person.For(new TrialUse()));
        if (isGuarded)
        {
            var guard = Guard.Fit(trials, work);
            (trials, limits) = (trials.Through(guard.Weights, work), guard.Within(limits));
        }

        ViewKey[] keys = PersonViews.KeysFor(trials, limits);
        int[] channels = [.. Enumerable.Range(0, trials.Channels.Length)];
        Matrix[] rows = work.Map(keys.Length, v => PersonViews.Fit(keys[v], channels, trials, work).Rows);
        return new PersonFeatures(
            trials.Channels,
            trials.Classes,
            keys.Zip(rows).ToDictionary(),
            TargetsOf(trials),
            KnownData.Of(person.Epochs)
        );
    }

    /// <summary>The rows of a view on the channels that a group has in common.</summary>
    public Matrix RowsOn(ViewKey view, string[] channels) =>
        channels.SequenceEqual(Channels)
            ? Views[view]
            : ChannelColumns.Rearrange(Views[view], view.Feature, Channels, channels);

    private static Matrix TargetsOf(TrialSet trials)
    {
        Matrix targets = ViewStack.Targets(trials);
        return targets.MinusRow(targets.ColumnMeans());
    }
}
