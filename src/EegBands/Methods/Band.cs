namespace EegBands;

/// <summary>A frequency band, with its channel and time window, as a method chose it.</summary>
public record Band
{
    internal Band(string method, BandSpec spec, Feature feature)
    {
        Method = method;
        Spec = spec;
        Feature = feature;
    }

    /// <summary>The method that chose the band.</summary>
    public string Method { get; }

    /// <summary>What the textbook or the user calls it; empty for a band that was found.</summary>
    public string Name => Spec.Name ?? "";

    /// <summary>The channel, or <c>*</c> for all.</summary>
    public string Channel => Spec.Channel;

    /// <summary>The lowest frequency, in Hz.</summary>
    public double Low => Spec.Low;

    /// <summary>The highest frequency, in Hz.</summary>
    public double High => Spec.High;

    /// <summary>The frequencies as text, such as <c>10-25,32-39</c>: they need not be adjacent.</summary>
    public string Ranges => Spec.RangesText;

    /// <summary>Where the window begins, in seconds from the marker; empty for the start of the epoch.</summary>
    public double? Start => Spec.Start;

    /// <summary>Where the window ends, in seconds from the marker; empty for the end of the epoch.</summary>
    public double? End => Spec.End;

    /// <summary>The method's own measure of the band; larger is better.</summary>
    public double Score { get; internal init; }

    /// <summary>What is measured in the band.</summary>
    public Feature Feature { get; }

    /// <summary>The classes that the band is for, such as <c>Left vs Right</c>; empty when it is for all.</summary>
    public string Classes { get; internal init; } = "";

    /// <summary>Whether the method found nothing and gave its default.</summary>
    public bool IsFallback { get; internal init; }

    /// <summary>
    /// Whether class labels shaped the choice. A test of such a band on the same trials is optimistic.
    /// </summary>
    public bool UsedLabels { get; internal init; }

    /// <summary>A fingerprint of the data that the band was chosen on. It survives CSV files and jobs.</summary>
    public string Source { get; internal init; } = "";

    internal BandSpec Spec { get; init; }

    internal SelectionOrigin? Origin { get; init; }

    /// <summary>
    /// False for a feature of the whole signal, whose row spans all frequencies without choosing any.
    /// </summary>
    /// <summary>Set in place of an origin where a profile over people named the band.</summary>
    internal ProfileOfPeople? People { get; init; }

    internal bool HasFrequencies => !LowLevelExtractor.Includes(Feature);

    /// <summary>Whether it takes the feature to tell this row from the others of its selection.</summary>
    internal virtual bool IsNamedByFeature => !HasFrequencies;

    /// <summary>The channel that a sentence about the band names; empty or <c>*</c> if there is none.</summary>
    internal virtual string Place => Channel;

    /// <summary>The band's part of the whole, from 0 to 1; null where all the bands count alike.</summary>
    internal virtual double? Share => null;

    /// <summary>The channel and the frequencies.</summary>
    public override string ToString() => Channel == BandSpec.AllChannels ? $"{Ranges} Hz" : $"{Channel} {Ranges} Hz";

    /// <summary>A row with more columns adds them, and <see cref="MethodDefinition.Restore"/> reads them.</summary>
    internal virtual StoredBand Store() =>
        new(Method, Channel, Ranges, Start, End, Score, Feature)
        {
            Classes = Classes,
            IsFallback = IsFallback,
            UsedLabels = UsedLabels,
            Name = Spec.IsTextbook ? null : Spec.Name,
        };
}
