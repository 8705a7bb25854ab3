using System.Globalization;
using System.Text;

namespace EegBands.Tests;

/// <summary>
/// Writes EDF and BDF field by field from the specification, apart from the product's code, so that any field can be
/// wrong.
/// </summary>
internal sealed class EdfBuilder
{
    private const int AnnotationBytes = 120;

    private readonly List<(string[] Fields, int PerRecord, byte[] Bytes)> _signals = [];

    public bool IsBdf { get; init; }

    public string Variant { get; init; } = "";

    public string Patient { get; init; } = "";

    public string RecordDuration { get; init; } = "1";

    public string? RecordCountText { get; init; }

    private int Width => IsBdf ? 3 : 2;

    /// <summary>
    /// Adds a signal. The ranges are physical minimum and maximum, then digital; by default a count is one unit.
    /// </summary>
    public EdfBuilder Add(
        string label,
        int perRecord,
        int[] counts,
        string unit = "uV",
        string ranges = "-32768 32767 -32768 32767"
    )
    {
        _signals.Add(
            (
                [label, "", unit, .. ranges.Split(' '), ""],
                perRecord,
                [.. counts.SelectMany(count => BitConverter.GetBytes(count)[..Width])]
            )
        );
        return this;
    }

    /// <summary>
    /// Adds an annotation signal, a text a record, in which | stands for byte 20, ~ for byte 21 and # for byte 0.
    /// </summary>
    public EdfBuilder Annotate(Encoding encoding, params string[] records)
    {
        byte[] bytes =
        [
            .. records.SelectMany(text =>
                encoding
                    .GetBytes(text.Replace('|', '\x14').Replace('~', '\x15').Replace('#', '\0'))
                    .Concat(new byte[AnnotationBytes])
                    .Take(AnnotationBytes)
            ),
        ];
        _signals.Add(
            (
                [IsBdf ? "BDF Annotations" : "EDF Annotations", "", "", "-1", "1", "-32768", "32767", ""],
                AnnotationBytes / Width,
                bytes
            )
        );
        return this;
    }

    public byte[] Build()
    {
        static string Text(int number) => number.ToString(CultureInfo.InvariantCulture);
        int records = _signals[0].Bytes.Length / Width / _signals[0].PerRecord;
        (string Text, int Width)[] fields =
        [
            (IsBdf ? "ÿBIOSEMI" : "0", 8),
            (Patient, 80),
            ("", 80),
            ("24.12.19", 8),
            ("13.30.05", 8),
            (Text(256 * (_signals.Count + 1)), 8),
            (Variant, 44),
            (RecordCountText ?? Text(records), 8),
            (RecordDuration, 8),
            (Text(_signals.Count), 4),
            .. new[] { 16, 80, 8, 8, 8, 8, 8, 80 }.SelectMany(
                (width, field) => _signals.Select(signal => (signal.Fields[field], width))
            ),
            .. _signals.Select(signal => (Text(signal.PerRecord), 8)),
            ("", 32 * _signals.Count),
        ];
        return
        [
            .. Encoding.Latin1.GetBytes(string.Concat(fields.Select(field => field.Text.PadRight(field.Width)))),
            .. Enumerable
                .Range(0, records)
                .SelectMany(record =>
                    _signals.SelectMany(signal =>
                        signal.Bytes.Skip(record * signal.PerRecord * Width).Take(signal.PerRecord * Width)
                    )
                ),
        ];
    }
}
