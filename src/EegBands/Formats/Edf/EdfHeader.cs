using System.Globalization;

namespace EegBands;

/// <summary>
/// The header of EDF (Kemp et al. 1992), EDF+ (Kemp and Olivan 2003) and their 24-bit forms, BDF and BDF+.
/// </summary>
internal sealed record EdfHeader(bool IsBdf, long RecordCount, double RecordDuration, EdfSignal[] Signals)
{
    public const int BlockBytes = 256;

    /// <summary>
    /// Ends the recording field of the files that we write, followed by <see cref="OurVersion"/> of their conventions.
    /// </summary>
    public const string OurEquipment = "EegBands-format-";

    /// <summary>Only a file with seams has it, so that the others still open in earlier releases.</summary>
    public const int VersionWithSeams = 2;

    private const int UnknownRecordCount = -1;

    private static ReadOnlySpan<byte> EdfSignature => "0       "u8;

    public static byte[] BdfSignature => [0xFF, .. "BIOSEMI"u8];

    /// <summary>0 for the files of other programs.</summary>
    public int OurVersion { get; init; }

    public bool IsOurs => OurVersion > 0;

    /// <summary>The version field, if it holds what no standard allows.</summary>
    public string? OddVersion { get; init; }

    public string Patient { get; init; } = "";

    /// <summary>The equipment that an EDF+ file names; empty if there is none, or it is our own mark.</summary>
    public string Equipment { get; init; } = "";

    public DateTime? StartTime { get; init; }

    /// <summary>The reserved field. In the plus formats it starts with EDF+C or EDF+D (BDF+C, BDF+D).</summary>
    public string Variant { get; init; } = "";

    public int Bytes => BlockBytes * (Signals.Length + 1);

    public int SampleWidth => SampleWidthOf(IsBdf);

    public bool IsPlus => Variant is ['E' or 'B', 'D', 'F', '+', ..];

    public bool IsDiscontinuous => Variant is [_, _, _, '+', 'D', ..];

    /// <summary>EDF+ starts the patient field with a code, and writes X for what it does not know.</summary>
    public string Subject
    {
        get
        {
            bool startsWithCode = IsPlus || Patient.StartsWith("X ", StringComparison.Ordinal);
            string subject = startsWithCode ? Patient.Split(' ')[0] : Patient;
            return subject is "X" or "0" ? "" : subject;
        }
    }

    public static int SampleWidthOf(bool isBdf) => isBdf ? 3 : 2;

    /// <summary>The largest stored value. The smallest is one below its negative.</summary>
    public static int LargestCount(bool isBdf) => isBdf ? (1 << 23) - 1 : short.MaxValue;

    public static bool Recognizes(byte[] start)
    {
        // A table of numbers may start as EDF does, but soon breaks its line.
        ReadOnlySpan<byte> main = start.AsSpan(0, Math.Min(start.Length, BlockBytes));
        bool isEdf = (main.StartsWith(EdfSignature) || AddsUp(start)) && !main.ContainsAny("\r\n"u8);
        return isEdf || main.StartsWith(BdfSignature);
    }

    public static EdfHeader Read(BinaryFile file)
    {
        byte[] main = file.Read(0, BlockBytes, "header");
        int count = Limits.CheckChannels(Whole(EdfField.SignalCount.Text(main), "number of signals"));
        byte[] signalBlocks = file.Read(BlockBytes, count * BlockBytes, "signal header");
        EdfSignal[] signals = [.. Enumerable.Range(0, count).Select(i => ReadSignal(signalBlocks, i))];
        double duration = ParseDuration(EdfField.RecordDuration.Text(main), signals);
        string statedRecords = EdfField.RecordCount.Text(main);
        long records = statedRecords is "" ? UnknownRecordCount : Whole(statedRecords, "number of records");
        return new EdfHeader(IsBdf: main[0] == BdfSignature[0], records, duration, signals)
        {
            Patient = EdfField.Patient.Text(main),
            Equipment = ParseEquipment(EdfField.RecordingId.Text(main)),
            OurVersion = ParseOurVersion(EdfField.RecordingId.Text(main)),
            OddVersion =
                main[0] == BdfSignature[0] || main.StartsWith(EdfSignature) ? null : EdfField.Version.Text(main),
            Variant = EdfField.Variant.Text(main),
            StartTime = ParseStart(EdfField.Start.Text(main)),
        };
    }

    /// <summary>
    /// Whether the header's stated length is that of its stated signals, which text is not by chance.
    /// </summary>
    private static bool AddsUp(byte[] start) =>
        start.Length >= BlockBytes
        && Number(EdfField.HeaderBytes.Text(start)) == BlockBytes * (1 + Number(EdfField.SignalCount.Text(start)));

    /// <summary>EDF+ has the word Startdate, a date, a code, a technician and the equipment.</summary>
    private static string ParseEquipment(string recordingId)
    {
        string[] fields = recordingId.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string equipment = fields is ["Startdate", _, _, _, var named, ..] ? named : "X";
        bool isUnknown = equipment == "X" || equipment.StartsWith(OurEquipment, StringComparison.Ordinal);

        // Another version of a program is no other device.
        return isUnknown ? "" : string.Join('_', equipment.Split('_').Where(word => !Version.TryParse(word, out _)));
    }

    private static int ParseOurVersion(string recordingId)
    {
        int at = recordingId.IndexOf(OurEquipment, StringComparison.Ordinal);
        if (at < 0)
        {
            return 0;
        }

        double version = Number(recordingId[(at + OurEquipment.Length)..].Split(' ')[0]);
        if (version > VersionWithSeams)
        {
            throw new EegException(Problem.UnknownFormat, "A later release of EegBands wrote it. Update the module.");
        }

        return version == VersionWithSeams ? VersionWithSeams : 1;
    }

    private static EdfSignal ReadSignal(byte[] signalBlocks, int index)
    {
        string Text(EdfField field) => field.Text(signalBlocks, index);
        int samples = (int)Whole(Text(EdfField.SamplesPerRecord), $"number of samples a record of signal {index + 1}");
        if (samples < 0)
        {
            throw EegException.Damaged($"The header gives signal {index + 1} {samples} samples a record.");
        }

        return new EdfSignal(
            Text(EdfField.Label),
            Text(EdfField.Unit),
            Number(Text(EdfField.PhysicalMin)),
            Number(Text(EdfField.PhysicalMax)),
            Number(Text(EdfField.DigitalMin)),
            Number(Text(EdfField.DigitalMax)),
            samples
        )
        {
            Transducer = Text(EdfField.Transducer),
            Prefiltering = Text(EdfField.Prefiltering),
        };
    }

    /// <summary>Records may last no time in a file that holds only annotations.</summary>
    private static double ParseDuration(string text, EdfSignal[] signals)
    {
        double duration = Number(text);
        bool isValid = duration > 0 || (duration == 0 && signals.All(signal => signal.IsAnnotations));
        if (!isValid)
        {
            throw EegException.Damaged($"The header's record duration is '{text}', which is not a positive number.");
        }

        return duration;
    }

    /// <summary>NaN if it cannot be read. The decimal mark may be a comma.</summary>
    private static double Number(string text)
    {
        string withPoint = text.Replace(',', '.');
        bool isNumber = double.TryParse(withPoint, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isNumber && double.IsFinite(value) ? value : double.NaN;
    }

    private static long Whole(string text, string what)
    {
        double value = Number(text);
        if (!double.IsInteger(value) || Math.Abs(value) >= 1e9)
        {
            throw EegException.Damaged($"The header's {what} is '{text}', which is not a whole number.");
        }

        return (long)value;
    }

    /// <summary>The field is dd.mm.yyhh.mm.ss, and its two-digit years run from 1985 to 2084.</summary>
    private static DateTime? ParseStart(string text)
    {
        if (text.Length != EdfField.Start.Width)
        {
            return null;
        }

        string century = string.CompareOrdinal(text[6..8], "85") >= 0 ? "19" : "20";
        bool isDate = DateTime.TryParseExact(
            text.Insert(6, century),
            "dd.MM.yyyyHH.mm.ss",
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out DateTime start
        );
        return isDate ? start : null;
    }
}
