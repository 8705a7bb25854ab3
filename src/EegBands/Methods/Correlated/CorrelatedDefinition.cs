namespace EegBands;

internal sealed class CorrelatedDefinition : MethodDefinition
{
    public override string Description => "groups of frequencies with similar power over time (Lan et al.)";

    public override string[] References =>
        [
            "Lan T, Erdogmus D, Pavel M, Mathan S. "
                + "Automatic frequency bands segmentation using statistical similarity for "
                + "power spectrum density based brain computer interfaces. "
                + "International Joint Conference on Neural Networks, 2006.",
        ];

    public override bool ChoosesWithoutLabels => true;

    public override bool CoversSpectrum => true;

    public override IMethod Create() => new CorrelatedBands();

    /// <summary>Every channel has its own groups, and none ranks above another.</summary>
    public override string Summarize(Band[] bands, int most)
    {
        string channel = bands[0].Channel;
        IEnumerable<string> groups = bands.Where(band => band.Channel == channel).Select(band => band.Ranges);
        return $"each channel's own; at {channel}, {string.Join("; ", groups)} Hz";
    }

    /// <summary>Null unless every fold and channel has the same number.</summary>
    public override int? BandCount(Band[][] folds)
    {
        HashSet<int> counts = [];
        foreach (Band[] fold in folds)
        {
            counts.UnionWith(fold.CountBy(band => band.Channel).Select(channel => channel.Value));
        }

        return counts.Count == 1 ? counts.Single() : null;
    }
}
