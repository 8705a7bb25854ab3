using System.Globalization;
using System.Text;

namespace EegBands;

/// <summary>Lays a header out as the standard's fixed-width ASCII fields.</summary>
internal static class EdfHeaderWriter
{
    public const int RecordCountOffset = 236;

    public static byte[] RecordCount(long count) => Field(EdfPlan.Format(count), 8);

    public static byte[] Write(EdfHeader header, Action<string> warn)
    {
        string[] altered =
        [
            .. header
                .Signals.Select(signal => signal.Label)
                .Where(label => Encoding.ASCII.GetString(Field(label, 16)).Trim() != label),
        ];
        if (altered.Length > 0)
        {
            warn($"EDF and BDF labels hold 16 ASCII characters, so these were altered: {Prose.List(altered)}.");
        }

        // EDF+ writes X for what is unknown, and keeps 1 January 1985 for an unknown date.
        DateTime? known = header.StartTime is { Year: >= 1985 and <= 2084 } ? header.StartTime : null;
        string date = known?.ToString("dd-MMM-yyyy", CultureInfo.InvariantCulture).ToUpperInvariant() ?? "X";
        IEnumerable<byte> Each(int width, Func<EdfSignal, string> text) =>
            header.Signals.SelectMany(signal => Field(text(signal), width));
        return
        [
            .. header.IsBdf ? [0xFF, .. "BIOSEMI"u8] : Field("0", 8),
            .. Field($"{(header.Patient.Length > 0 ? header.Patient.Replace(' ', '_') : "X")} X X X", 80),
            .. Field($"Startdate {date} X X {EdfHeader.OurEquipment}{EdfHeader.OurVersion}", 80),
            .. Field(
                (known ?? new DateTime(1985, 1, 1)).ToString("dd.MM.yyHH.mm.ss", CultureInfo.InvariantCulture),
                16
            ),
            .. Field(EdfPlan.Format(header.Bytes), 8),
            .. Field(header.Variant, 44),
            .. RecordCount(header.RecordCount),
            .. Field(EdfPlan.Format(header.RecordDuration), 8),
            .. Field(EdfPlan.Format(header.Signals.Length), 4),
            .. Each(16, signal => signal.Label),
            .. Each(80, signal => signal.Transducer),
            .. Each(8, signal => signal.Unit),
            .. Each(8, signal => EdfPlan.Format(signal.PhysicalMin)),
            .. Each(8, signal => EdfPlan.Format(signal.PhysicalMax)),
            .. Each(8, signal => EdfPlan.Format(signal.DigitalMin)),
            .. Each(8, signal => EdfPlan.Format(signal.DigitalMax)),
            .. Each(80, _ => ""),
            .. Each(8, signal => EdfPlan.Format(signal.SamplesPerRecord)),
            .. Each(32, _ => ""),
        ];
    }

    private static byte[] Field(string text, int width) =>
        [.. text.PadRight(width)[..width].Select(c => c is >= ' ' and <= '~' ? (byte)c : (byte)'_')];
}
