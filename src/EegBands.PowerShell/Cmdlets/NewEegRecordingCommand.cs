using System.Collections;

namespace EegBands.PowerShell;

/// <summary>Makes a recording from arrays of samples.</summary>
/// <remarks><para>The samples are copied. Kinds of channel are told from their names, as in a file.</para></remarks>
/// <example>
/// <para>A 10 Hz sine wave on one channel, with a marker</para>
/// <code>
/// $wave = 0..2559 | ForEach-Object { 20 * [Math]::Sin(2 * [Math]::PI * 10 * $_ / 256) }
/// New-EegRecording -Data $wave -SampleRate 256 -Channel Oz -Marker @{ Onset = 2; Duration = 4; Label = 'Closed' }
/// </code>
/// </example>
[Cmdlet(VerbsCommon.New, "EegRecording")]
[OutputType(typeof(Recording))]
public sealed class NewEegRecordingCommand : EegCmdlet
{
    /// <summary>Microvolts: an array for each channel, a [channel, sample] matrix, or one array for a single channel.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public object Data { get; set; } = Array.Empty<double>();

    /// <summary>Samples a second.</summary>
    [Parameter(Mandatory = true, Position = 1)]
    [ValidateRange(Limits.LowestRate, Limits.HighestRate)]
    public double SampleRate { get; set; }

    /// <summary>The channels' names. The default is Ch1, Ch2 and so on.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Channel { get; set; }

    /// <summary>Events: objects or hashtables with Onset and Label, and perhaps Duration, in seconds.</summary>
    [Parameter]
    public object[]? Marker { get; set; }

    /// <summary>The recording's name. The default is Recording.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string Name { get; set; } = "Recording";

    /// <summary>The class of the whole recording. The default is its name.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Label { get; set; }

    /// <summary>Who was recorded.</summary>
    [Parameter]
    public string Subject { get; set; } = "";

    private protected override void Finish()
    {
        float[][] samples = ToChannels(Row.Unwrap(Data));
        if (
            samples.Length == 0
            || samples[0].Length == 0
            || samples.Any(channel => channel.Length != samples[0].Length)
        )
        {
            string lengths = Prose.List(samples.Select(channel => $"{channel.Length}").Distinct());
            throw Errors.Setting(
                $"-Data needs channels of one length, with at least one sample. The lengths are: {lengths}."
            );
        }

        string[] names = Channel ?? [.. samples.Select(_ => "")];
        if (names.Length != samples.Length)
        {
            throw Errors.Setting(
                $"-Channel has {Prose.Count(names.Length, "name")}, and -Data has {Prose.Count(samples.Length, "channel")}."
            );
        }

        Channel[] channels = ChannelNames.Describe(
            [.. names.Select(name => (name, EegBands.Channel.Microvolts, (ChannelKind?)null))],
            Work.Warn
        );
        WriteObject(
            new Recording(
                new RecordingParts(Name, SampleRate, channels, samples, Lineage.OfSamples(samples))
                {
                    Label = Label,
                    Subject = Subject,
                    Markers = [.. Row.Flatten(Marker).Select(item => ToMarker(new Row(item)))],
                }
            )
        );
    }

    private static Marker ToMarker(Row row) =>
        (row.Number("Onset"), row.Number("Duration") ?? 0, row.Text("Label"))
            is ({ } onset, >= 0 and var duration, { } label)
            ? new Marker(onset, duration, label)
            : throw Errors.Setting(
                "Each -Marker needs an Onset and a Label, and no negative Duration: @{ Onset = 2; Duration = 4; Label = 'Left' }."
            );

    private static float[][] ToChannels(object data) =>
        data switch
        {
            Array { Rank: 2 } matrix => [.. ToSamples(matrix).Chunk(Math.Max(1, matrix.GetLength(1)))],
            IEnumerable items
                when items.Cast<object?>().FirstOrDefault() is { } first
                    && Row.Unwrap(first) is IEnumerable and not string =>
            [
                .. items.Cast<object>().Select(channel => ToSamples(channel is null ? null : Row.Unwrap(channel))),
            ],
            _ => [ToSamples(data)],
        };

    private static float[] ToSamples(object? values) =>
        values switch
        {
            float[] floats => [.. floats],
            double[] doubles => Array.ConvertAll(doubles, value => (float)value),
            IEnumerable items and not string => [.. items.Cast<object?>().Select(ToSample)],
            _ => throw Errors.WrongInput(values, "an array of numbers in -Data"),
        };

    // Text goes through Row, because PowerShell's own conversion reads '0,5' as 5.
    private static float ToSample(object? value) =>
        value is null ? float.NaN
        : Row.Unwrap(value) is string text ? (float)(Row.ParseNumber(text, "-Data") ?? double.NaN)
        : LanguagePrimitives.TryConvertTo(value, out double number) ? (float)number
        : throw Errors.WrongInput(value, "numbers in -Data");
}
