namespace EegBands;

/// <summary>How much a class's power differs from the baseline's, in one band on one channel.</summary>
public sealed record BandPowerDifference : IIllustrated
{
    internal BandPowerDifference(Quantity quantity, Estimate estimate, Recording montage)
    {
        Quantity = quantity;
        Estimate = estimate;
        Montage = montage;
    }

    /// <summary>The band's name, or its ranges in Hz.</summary>
    public string Band => Cell.Band.Name ?? Cell.Band.RangesText;

    /// <summary>The lowest frequency, in Hz.</summary>
    public double Low => Cell.Band.Low;

    /// <summary>The highest frequency, in Hz.</summary>
    public double High => Cell.Band.High;

    /// <summary>Where the window begins, in seconds from the marker; empty for the start of the epoch.</summary>
    public double? Start => Cell.Band.Start;

    /// <summary>Where the window ends, in seconds from the marker; empty for the end of the epoch.</summary>
    public double? End => Cell.Band.End;

    /// <summary>The name of the channel, of the region, or of the pair.</summary>
    public string Channel => Cell.Channel;

    /// <summary>The class.</summary>
    public string Label { get; internal init; } = "";

    /// <summary>The class that it is set against; empty where one class is compared between people.</summary>
    public string Baseline { get; internal init; } = "";

    /// <summary>
    /// The class's power over the baseline's, in dB: −3 is half. With <see cref="By"/>, the later group less the first,
    /// or the slope per unit. It is NaN for a measure that is not in dB.
    /// </summary>
    public double Decibels => Quantity.IsOfPower ? Difference : double.NaN;

    /// <summary>The lower end of this row's own 95 % interval; empty if the design gives none.</summary>
    public double? Lower => Difference - Estimate.Margin;

    /// <summary>The upper end of that interval.</summary>
    public double? Upper => Difference + Estimate.Margin;

    /// <summary>Student's t; empty if the design gives none.</summary>
    public double? Statistic => Estimate.Statistic;

    /// <summary>Two-sided, and corrected over all the rows. It is 1 if the design is confounded.</summary>
    public double PValue { get; internal init; } = 1;

    /// <summary>Whether the verdict is <c>differs</c>.</summary>
    public bool IsSignificant => Verdict == Verdicts.Differs;

    /// <summary><c>differs</c>, <c>could be chance</c>, <c>confounded</c> or <c>OPTIMISTIC</c>.</summary>
    public string Verdict => Verdicts.Of(this);

    /// <summary>How many independent trials, blocks, recordings or people the row rests on.</summary>
    public int Units => Estimate.Units;

    /// <summary>What those are.</summary>
    public string UnitKind => Kind.ToString();

    /// <summary>
    /// The true difference that this row would show four times in five among all the rows. A smaller one may
    /// well have been missed. Empty where nothing could be shown.
    /// </summary>
    public double? Detectable => Sensitivity?.Effect;

    /// <summary>How many <see cref="Units"/> would halve that.</summary>
    public int? UnitsToHalve => Sensitivity?.UnitsToHalve;

    /// <summary>The t beyond which the row is significant; null if there is none.</summary>
    internal double? CriticalT { get; init; }

    internal Sensitivity? Sensitivity =>
        CriticalT is { } critical && Estimate.HasError ? Sensitivity.OfMean(Estimate, critical) : null;

    /// <summary>What was read from the spectra.</summary>
    public SpectralMeasure Measure => Quantity.Measure;

    /// <summary>The difference or the slope of any measure, in <see cref="Unit"/>.</summary>
    public double Difference => Estimate.Value;

    /// <summary><c>dB</c>, <c>Hz</c>, or empty for an exponent.</summary>
    public string Unit => Quantity.Unit;

    /// <summary>Whether power was divided by the total.</summary>
    public bool IsRelative => Quantity.IsRelative;

    /// <summary>
    /// Cohen's d: the mean difference over its standard deviation when paired, and otherwise over the pooled one. For a
    /// score, the partial correlation.
    /// </summary>
    public double? EffectSize => Effect?.Value;

    /// <summary>The lower end of its 95 % interval.</summary>
    public double? EffectSizeLower => Effect?.Lower;

    /// <summary>The upper end of that interval.</summary>
    public double? EffectSizeUpper => Effect?.Upper;

    /// <summary><c>d</c>, or <c>r</c> for a score.</summary>
    public string EffectSizeKind => Effect?.Kind ?? "";

    /// <summary>The group or score that was tested between people; empty if classes were compared.</summary>
    public string By { get; internal init; } = "";

    /// <summary>The later group; empty for a score.</summary>
    public string Group { get; internal init; } = "";

    /// <summary>The group that it is set against.</summary>
    public string ReferenceGroup { get; internal init; } = "";

    /// <summary>What was allowed for.</summary>
    public string Covariates { get; internal init; } = "";

    internal Quantity Quantity { get; }

    internal PowerCell Cell => Quantity.Cell;

    internal EffectSize? Effect { get; init; }

    /// <summary>Null unless the unit is the person.</summary>
    internal CohortOrigin? Origin { get; init; }

    /// <summary>Its column of the origin's values.</summary>
    internal int Column { get; init; }

    /// <summary>What is set against what. A slope has its score, and nothing.</summary>
    internal (string Later, string Earlier) Sides =>
        By.Length == 0 ? (Label, Baseline) : (Group.Length > 0 ? Group : By, ReferenceGroup);

    internal Estimate Estimate { get; init; }

    /// <summary>Says where the channels are, and holds no samples.</summary>
    internal Recording Montage { get; }

    internal UnitKind Kind { get; init; }

    internal bool IsConfounded { get; init; }

    internal bool IsOptimistic { get; init; }

    /// <summary>The channel, the band and the difference.</summary>
    public override string ToString() => $"{Channel} {Band}: {Sides.Later} {Prose.Signed(Difference)} {Unit}".TrimEnd();

    IEnumerable<Picture> IIllustrated.IllustrateAll(IEnumerable<IIllustrated> rows, WorkContext work) =>
        DifferencePictures.Of([.. rows.Cast<BandPowerDifference>()], work);
}
