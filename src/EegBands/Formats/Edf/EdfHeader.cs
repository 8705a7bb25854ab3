using System.Globalization;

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

    /// <summary>In capitals, because BioSig 2.5 crashes on a BDF file that has both annotations and a channel called "Status".</summary>
    public const string OurStatusLabel = "STATUS";

    public string Transducer { get; init; } = "";

    public bool IsAnnotations => Label is "EDF Annotations" or "BDF Annotations";

    public bool IsStatus => Transducer == StatusTransducer || ChannelNames.GuessKind(Label, Unit) == ChannelKind.Status;

    /// <summary>Null for Status, which is never scaled, and for ranges that are unusable.</summary>
    public Scaling? Scaling =>
        IsStatus ? null : EegBands.Scaling.FromRanges(PhysicalMin, PhysicalMax, DigitalMin, DigitalMax);

    public StoredChannel Describe(double recordDuration, long recordCount)
    {
        var channel = new StoredChannel(
            Label,
            Unit,
            Math.Round(SamplesPerRecord / recordDuration, 9),
            SamplesPerRecord * recordCount
        );
        return IsStatus
                ? channel with
                {
                    Kind = ChannelKind.Status,
                    Unit = "",
                    Label = Label == OurStatusLabel ? "Status" : Label,
                }
            : Scaling is not null ? channel
            : channel with
            {
                Kind = ChannelKind.Other,
                Unit = "counts",
                Warning =
                    $"Channel {Label} has an unusable physical or digital range. It is kept as unscaled counts, and not as EEG.",
            };
    }
}

/// <summary>The header of EDF (Kemp et al. 1992), EDF+ (Kemp and Olivan 2003) and their 24-bit forms, BDF and BDF+.</summary>
internal sealed record EdfHeader(bool IsBdf, long RecordCount, double RecordDuration, EdfSignal[] Signals)
{
    public const int BlockBytes = 256;

    /// <summary>Ends the recording field of the files that we write, followed by <see cref="OurVersion"/> of their conventions.</summary>
    public const string OurEquipment = "EegBands-format-";
    public const int OurVersion = 1;

    public bool IsOurs { get; init; }

    public string Patient { get; init; } = "";

    public DateTime? StartTime { get; init; }

    /// <summary>The reserved field, which starts with EDF+C or EDF+D (BDF+C, BDF+D) in the plus formats.</summary>
    public string Variant { get; init; } = "";

    public int Bytes => BlockBytes * (Signals.Length + 1);

    public int SampleWidth => IsBdf ? 3 : 2;

    public bool IsPlus => Variant is ['E' or 'B', 'D', 'F', '+', ..];

    public static bool Recognizes(byte[] start) =>
        (
            start.AsSpan().StartsWith("0       "u8)
            && !start.AsSpan(0, Math.Min(start.Length, BlockBytes)).ContainsAny("\r\n"u8)
        ) || (start is [0xFF, ..] && start.AsSpan(1).StartsWith("BIOSEMI"u8));

    public static EdfHeader Read(BinaryFile file)
    {
        byte[] main = file.Read(0, BlockBytes, "header");
        string Text(int at, int width) => TextDecoding.Field(main.AsSpan(at, width));
        int count = Limits.CheckChannels(Whole(Text(252, 4), "number of signals"));

        // Each field is stored for all signals before the next field begins.
        byte[] block = file.Read(BlockBytes, count * BlockBytes, "signal header");
        EdfSignal[] signals =
        [
            .. Enumerable
                .Range(0, count)
                .Select(i =>
                {
                    string Field(int at, int width) =>
                        TextDecoding.Field(block.AsSpan((at * count) + (i * width), width));
                    int samples = (int)Whole(Field(216, 8), $"number of samples a record of signal {i + 1}");
                    return samples < 0
                        ? throw EegException.Damaged($"The header gives signal {i + 1} {samples} samples a record.")
                        : new EdfSignal(
                            Field(0, 16),
                            Field(96, 8),
                            Number(Field(104, 8)),
                            Number(Field(112, 8)),
                            Number(Field(120, 8)),
                            Number(Field(128, 8)),
                            samples
                        )
                        {
                            Transducer = Field(16, 80),
                        };
                }),
        ];

        double duration = Number(Text(244, 8));
        return duration > 0 || (duration == 0 && signals.All(signal => signal.IsAnnotations))
            ? new EdfHeader(
                main[0] == 0xFF,
                Text(236, 8) is "" ? -1 : Whole(Text(236, 8), "number of records"),
                duration,
                signals
            )
            {
                Patient = Text(8, 80),
                IsOurs = Text(88, 80).Contains(OurEquipment, StringComparison.Ordinal),
                Variant = Text(192, 44),
                StartTime = ParseStart(Text(168, 16)),
            }
            : throw EegException.Damaged(
                $"The header's record duration is '{Text(244, 8)}', which is not a positive number."
            );
    }

    private static double Number(string text) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value)
            ? value
            : double.NaN;

    private static long Whole(string text, string what) =>
        Number(text) is var value && double.IsInteger(value) && Math.Abs(value) < 1e9
            ? (long)value
            : throw EegException.Damaged($"The header's {what} is '{text}', which is not a whole number.");

    // Two-digit years run from 1985 to 2084.
    private static DateTime? ParseStart(string text) =>
        text.Length == 16
        && DateTime.TryParseExact(
            text.Insert(6, string.CompareOrdinal(text[6..8], "85") >= 0 ? "19" : "20"),
            "dd.MM.yyyyHH.mm.ss",
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out DateTime start
        )
            ? start
            : null;
}
