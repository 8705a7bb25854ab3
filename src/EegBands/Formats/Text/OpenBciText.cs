using System.Globalization;
using System.Text.RegularExpressions;

namespace EegBands;

/// <summary>
/// The text that OpenBCI's program writes: a counter, the EEG, and then accelerometers and the like. The time stamps
/// come in bursts, and are not used.
/// </summary>
internal static partial class OpenBciText
{
    private const string Signature = "%OpenBCI";

    private const int GanglionChannels = 4;
    private const int CytonChannels = 8;
    private const int DaisyChannels = 16;
    private const int AccelerometerAxes = 3;

    public static bool Recognizes(string preamble) => preamble.Contains(Signature, StringComparison.Ordinal);

    /// <summary>Version 5 writes a row of zeros where its header should be.</summary>
    public static bool StartsWithZeros(TextLayout layout) =>
        layout.Preamble is [var first, ..]
        && first.StartsWith(Signature, StringComparison.Ordinal)
        && layout.Sample[0].All(cell => cell == "0.0");

    public static TextColumn[] Columns(TextLayout layout, string preamble)
    {
        int eegChannels = StatedChannels(preamble) ?? LikelyChannels(layout.Width);
        return [.. Enumerable.Range(0, layout.Width).Select(column => Column(layout, column, eegChannels))];
    }

    private static int? StatedChannels(string preamble)
    {
        Match match = ChannelCountLine().Match(preamble);
        return match.Success ? int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture) : null;
    }

    private static int LikelyChannels(int width) =>
        width switch
        {
            > 16 => DaisyChannels,
            > 9 => CytonChannels,
            _ => GanglionChannels,
        };

    private static TextColumn Column(TextLayout layout, int column, int eegChannels)
    {
        string? name = layout.Headings?[column].Name;
        if (column >= 1 && column <= eegChannels)
        {
            var heading = new Heading(name ?? $"EXG Channel {column - 1}", "uV");
            return new TextColumn(ColumnRole.Signal, heading, ChannelKind.Eeg);
        }

        if (name == "Marker Channel")
        {
            return new TextColumn(ColumnRole.Event, Heading.Blank);
        }

        int axis = column - eegChannels - 1;
        bool isUnknown = name is null && axis >= AccelerometerAxes;
        if (layout.IsText[column] || name is "Timestamp" or "Not Used" or "Other" || isUnknown)
        {
            return new TextColumn(ColumnRole.Ignored, Heading.Blank);
        }

        name ??= column == 0 ? "Sample Index" : Invariant($"Accel Channel {axis}");
        return new TextColumn(ColumnRole.Signal, new Heading(name, ""), ChannelKind.Other);
    }

    [GeneratedRegex("Number of channels = ([0-9]{1,4})")]
    private static partial Regex ChannelCountLine();
}
