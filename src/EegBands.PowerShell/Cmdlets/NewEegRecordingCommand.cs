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
    /// <summary>
    /// Microvolts: an array for each channel, a [channel, sample] matrix, or one array for a single channel.
    /// </summary>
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
        bool isEmpty = samples.Length == 0 || samples[0].Length == 0;
        if (isEmpty || samples.Any(channel => channel.Length != samples[0].Length))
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
                $"-Channel has {Prose.Count(names.Length, "name")}, "
                    + $"and -Data has {Prose.Count(samples.Length, "channel")}."
            );
        }

        Channel[] channels = ChannelNames.Describe(
            [.. names.Select(name => (name, EegBands.Channel.Microvolts, (ChannelKind?)null))],
            Work.Warn
        );
        var parts = new RecordingParts(Name, SampleRate, channels, samples, Lineage.OfSamples(samples))
        {
            Label = Label,
            Subject = Subject,
            Markers = [.. Row.Flatten(Marker).Select(item => ToMarker(new Row(item)))],
        };
        WriteObject(new Recording(parts));
    }

    private static Marker ToMarker(Row row)
    {
        double? onset = row.Number("Onset");
        double duration = row.Number("Duration") ?? 0;
        string? label = row.Text("Label");
        if (onset is null || label is null || duration < 0)
        {
            throw Errors.Setting(
                "Each -Marker needs an Onset and a Label, and no negative Duration: "
                    + "@{ Onset = 2; Duration = 4; Label = 'Left' }."
            );
        }

        return new Marker(onset.Value, duration, label);
    }

    private static float[][] ToChannels(object data)
    {
        if (data is Array { Rank: 2 } matrix)
        {
            int samplesEach = Math.Max(1, matrix.GetLength(1));
            return [.. ToSamples(matrix).Chunk(samplesEach)];
        }

        if (data is IEnumerable items && HoldsLists(items))
        {
            return
            [
                .. items.Cast<object?>().Select(channel => ToSamples(channel is null ? null : Row.Unwrap(channel))),
            ];
        }

        return [ToSamples(data)];
    }

    private static bool HoldsLists(IEnumerable items) =>
        items.Cast<object?>().FirstOrDefault() is { } first && Row.Unwrap(first) is IEnumerable and not string;

    private static float[] ToSamples(object? values) =>
        values switch
        {
            float[] floats => [.. floats],
            double[] doubles => Array.ConvertAll(doubles, value => (float)value),
            IEnumerable items and not string => [.. items.Cast<object?>().Select(ToSample)],
            _ => throw Errors.WrongInput(values, "an array of numbers in -Data"),
        };

    private static float ToSample(object? value)
    {
        if (value is null)
        {
            return float.NaN;
        }

        // Text goes through Row, because PowerShell's own conversion reads '0,5' as 5.
        if (Row.Unwrap(value) is string text)
        {
            return (float)(Row.ParseNumber(text, "-Data") ?? double.NaN);
        }

        if (!LanguagePrimitives.TryConvertTo(value, out double number))
        {
            throw Errors.WrongInput(value, "numbers in -Data");
        }

        return (float)number;
    }
}
