using System.Globalization;
using System.Text;

namespace EegBands;

/// <summary>Lays a header out as the standard's fixed-width ASCII fields.</summary>
internal static class EdfHeaderWriter
{
    // The dates that a two-digit year can hold. The first also stands for an unknown date.
    private const int FirstYear = 1985;
    private const int LastYear = 2084;

    // What EDF+ writes for a subfield that it does not know.
    private const string Unknown = "X";

    public static byte[] RecordCount(long count) => Fill(EdfField.RecordCount, count);

    public static byte[] Write(EdfHeader header, Action<string> warn)
    {
        string[] altered =
        [
            .. header.Signals.Select(signal => signal.Label).Where(label => IsAltered(EdfField.Label, label)),
        ];
        if (altered.Length > 0)
        {
            warn($"EDF and BDF labels hold 16 ASCII characters, so these were altered: {Prose.List(altered)}.");
        }

        string[] units =
        [
            .. header.Signals.Select(signal => signal.Unit).Where(unit => IsAltered(EdfField.Unit, unit)),
        ];
        if (units.Length > 0)
        {
            warn($"EDF and BDF units hold 8 ASCII characters, so these were altered: {Prose.List(units.Distinct())}.");
        }

        return [.. MainBlock(header), .. SignalBlocks(header.Signals)];
    }

    private static byte[] MainBlock(EdfHeader header)
    {
        DateTime? known = header.StartTime is { Year: >= FirstYear and <= LastYear } ? header.StartTime : null;
        DateTime start = known ?? new DateTime(FirstYear, 1, 1);
        string date = known?.ToString("dd-MMM-yyyy", CultureInfo.InvariantCulture).ToUpperInvariant() ?? Unknown;
        string code = header.Patient.Length > 0 ? header.Patient.Replace(' ', '_') : Unknown;
        string equipment = $"{EdfHeader.OurEquipment}{header.OurVersion}";
        return
        [
            .. header.IsBdf ? EdfHeader.BdfSignature : Fill(EdfField.Version, "0"),
            .. Fill(EdfField.Patient, $"{code} {Unknown} {Unknown} {Unknown}"),
            .. Fill(EdfField.RecordingId, $"Startdate {date} {Unknown} {Unknown} {equipment}"),
            .. Fill(EdfField.Start, start.ToString("dd.MM.yyHH.mm.ss", CultureInfo.InvariantCulture)),
            .. Fill(EdfField.HeaderBytes, header.Bytes),
            .. Fill(EdfField.Variant, header.Variant),
            .. RecordCount(header.RecordCount),
            .. Fill(EdfField.RecordDuration, header.RecordDuration),
            .. Fill(EdfField.SignalCount, header.Signals.Length),
        ];
    }

    private static byte[] SignalBlocks(EdfSignal[] signals) =>
        [
            .. signals.SelectMany(signal => Fill(EdfField.Label, signal.Label)),
            .. signals.SelectMany(signal => Fill(EdfField.Transducer, signal.Transducer)),
            .. signals.SelectMany(signal => Fill(EdfField.Unit, signal.Unit)),
            .. signals.SelectMany(signal => Fill(EdfField.PhysicalMin, signal.PhysicalMin)),
            .. signals.SelectMany(signal => Fill(EdfField.PhysicalMax, signal.PhysicalMax)),
            .. signals.SelectMany(signal => Fill(EdfField.DigitalMin, signal.DigitalMin)),
            .. signals.SelectMany(signal => Fill(EdfField.DigitalMax, signal.DigitalMax)),
            .. signals.SelectMany(signal => Fill(EdfField.Prefiltering, signal.Prefiltering)),
            .. signals.SelectMany(signal => Fill(EdfField.SamplesPerRecord, signal.SamplesPerRecord)),
            .. signals.SelectMany(_ => Fill(EdfField.Reserved, "")),
        ];

    private static bool IsAltered(EdfField field, string text) =>
        Encoding.ASCII.GetString(Fill(field, text)).Trim() != text;

    private static byte[] Fill(EdfField field, double number) => Fill(field, EdfNumber.Format(number));

    /// <summary>Pads or cuts the text to the field's width, with an underscore for what ASCII cannot print.</summary>
    private static byte[] Fill(EdfField field, string text)
    {
        string fitted = text.PadRight(field.Width)[..field.Width];
        return [.. fitted.Select(c => c is >= ' ' and <= '~' ? (byte)c : (byte)'_')];
    }
}
