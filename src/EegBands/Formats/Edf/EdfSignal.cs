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

    public bool IsAnnotations => Label is "EDF Annotations" or "BDF Annotations";

    public bool IsStatus => Transducer == StatusTransducer || ChannelNames.GuessKind(Label, Unit) == ChannelKind.Status;

    /// <summary>Null for Status, which is never scaled, and for ranges that are unusable.</summary>
    public Scaling? Scaling =>
        IsStatus ? null : EegBands.Scaling.FromRanges(PhysicalMin, PhysicalMax, DigitalMin, DigitalMax);

    public double SampleRate(double recordDuration) => Math.Round(SamplesPerRecord / recordDuration, 9);

    public StoredChannel Describe(double recordDuration, long recordCount)
    {
        var channel = new StoredChannel(Label, Unit, SampleRate(recordDuration), SamplesPerRecord * recordCount);
        if (IsStatus)
        {
            string label = Label == OurStatusLabel ? "Status" : Label;
            return channel with { Kind = ChannelKind.Status, Unit = "", Label = label };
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
