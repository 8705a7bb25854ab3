namespace EegBands;

/// <summary>How much a class's power differs from the baseline's, in one band on one channel.</summary>
public sealed record BandPowerDifference : IIllustrated
{
    internal BandPowerDifference(PowerCell cell, Estimate estimate, Recording montage)
    {
        Cell = cell;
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

    /// <summary>The name of the channel.</summary>
    public string Channel => Cell.Channel;

    /// <summary>The class.</summary>
    public string Label { get; internal init; } = "";

    /// <summary>The class that it is set against.</summary>
    public string Baseline { get; internal init; } = "";

    /// <summary>The class's power over the baseline's, in dB: −3 is half.</summary>
    public double Decibels => Estimate.Value;

    /// <summary>The lower end of this row's own 95 % interval, in dB; empty if the design gives none.</summary>
    public double? Lower => Decibels - Estimate.Margin;

    /// <summary>The upper end of that interval.</summary>
    public double? Upper => Decibels + Estimate.Margin;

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
    /// The true difference, in dB, that this row would show four times in five among all the rows. A smaller one may
    /// well have been missed. Empty where nothing could be shown.
    /// </summary>
    public double? Detectable => Sensitivity?.Effect;

    /// <summary>How many <see cref="Units"/> would halve that.</summary>
    public int? UnitsToHalve => Sensitivity?.UnitsToHalve;

    /// <summary>The t beyond which the row is significant; null if there is none.</summary>
    internal double? CriticalT { get; init; }

    internal Sensitivity? Sensitivity =>
        CriticalT is { } critical && Estimate.HasError ? Sensitivity.OfMean(Estimate, critical) : null;

    internal PowerCell Cell { get; init; }

    internal Estimate Estimate { get; init; }

    /// <summary>Says where the channels are, and holds no samples.</summary>
    internal Recording Montage { get; }

    internal UnitKind Kind { get; init; }

    internal bool IsConfounded { get; init; }

    internal bool IsOptimistic { get; init; }

    /// <summary>The channel, the band and the difference.</summary>
    public override string ToString() => Invariant($"{Channel} {Band}: {Label} {Decibels:+0.0;-0.0} dB");

    IEnumerable<Picture> IIllustrated.IllustrateAll(IEnumerable<IIllustrated> rows, WorkContext work) =>
        DifferencePictures.Of([.. rows.Cast<BandPowerDifference>()], work);
}
