namespace EegBands;

/// <summary>One signal's header fields. A number that cannot be read is NaN.</summary>
internal sealed record EdfSignal(
    string Label,
    string Unit,
    double PhysicalMin,
    double PhysicalMax,
    double DigitalMin,
    double DigitalMax,
    int SamplesPerRecord
)
{
    public const string StatusTransducer = "Triggers and Status";

    /// <summary>
    /// In capitals, because BioSig 2.5 crashes on a BDF file that has both annotations and a channel called "Status".
    /// </summary>
    public const string OurStatusLabel = "STATUS";

    public string Transducer { get; init; } = "";

    public string Prefiltering { get; init; } = "";

    public TriggerCoding Coding { get; init; }

    public bool IsAnnotations => Label is "EDF Annotations" or "BDF Annotations";

    public bool IsStatus =>
        Coding != TriggerCoding.Analogue
        && (Transducer == StatusTransducer || ChannelNames.GuessKind(Label, Unit) == ChannelKind.Status);

    public bool IsVoltage => Units.Microvolts(Unit) is not null;

    /// <summary>Null for ranges that are unusable.</summary>
    public Scaling? RangeScaling => EegBands.Scaling.FromRanges(PhysicalMin, PhysicalMax, DigitalMin, DigitalMax);

    /// <summary>Null also for triggers whose counts are their codes.</summary>
    public Scaling? Scaling => IsStatus && Coding == TriggerCoding.Counts ? null : RangeScaling;

    public double SampleRate(double recordDuration) => Math.Round(SamplesPerRecord / recordDuration, 9);

    public StoredChannel Describe(double recordDuration, long recordCount)
    {
        var channel = new StoredChannel(Label, Unit, SampleRate(recordDuration), SamplesPerRecord * recordCount);
        if (IsStatus)
        {
            string label = Label == OurStatusLabel ? "Status" : Label;
            return channel with { Kind = ChannelKind.Status, Unit = "", Label = label };
        }

        if (Coding == TriggerCoding.Analogue)
        {
            return channel with { Kind = ChannelKind.Other, Warning = TriggerChannels.AnalogueWarning(Label) };
        }

        if (Scaling is null)
        {
            string warning =
                $"Channel {Label} has an unusable physical or digital range. "
                + "It is kept as unscaled counts, and not as EEG.";
            return channel with { Kind = ChannelKind.Other, Unit = "counts", Warning = warning };
        }

        return channel;
    }
}
