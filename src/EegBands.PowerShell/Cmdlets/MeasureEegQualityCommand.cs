namespace EegBands.PowerShell;

/// <summary>Finds bad channels: flat, railed, noisy, uncorrelated, bridged, humming or often spoilt.</summary>
/// <remarks>
/// <para>Gives a row a channel for each recording. The epochs of a recording are judged together. A stream gives its
/// rows every 2 s, about the last 4 s, which helps in setting up a cap.</para>
/// <para>Each channel is compared with its neighbours and with the median channel. No label is used. Blinks and
/// movements reach many channels at once, and do not make one bad.</para>
/// </remarks>
/// <example>
/// <para>Is the signal usable?</para>
/// <code>Import-EegRecording run1.edf | Measure-EegQuality</code>
/// </example>
/// <example>
/// <para>When did a channel go bad?</para>
/// <code>Import-EegRecording run1.edf | Measure-EegQuality -Window 20 -Channel C3</code>
/// </example>
[Cmdlet(VerbsDiagnostic.Measure, "EegQuality")]
[OutputType(typeof(ChannelQuality))]
public sealed class MeasureEegQualityCommand : MeasuringCmdlet
{
    private readonly OrderedDictionary<(string Subject, string Key), List<Epoch>> _epochs = [];

    private protected override SplitSettings StreamWindows { get; } = new() { Window = 4, Step = 2 };

    private protected override void Process() => ForEachInput(InputObject, Gather);

    private protected override void Finish()
    {
        foreach (List<Epoch> epochs in _epochs.Values)
        {
            Recording recording = epochs[0].Source;
            ForItem(epochs[0], () =>
            {
                Patterns.WarnOfUnmatched([recording.Channels], Work.Warn);
                int[] channels = ChannelsOf(recording);
                var source = new SignalSource(recording);
                WriteAll(Run(work => Judge(QualityWindows.Of(epochs), source, channels, work)));
            });
        }
    }

    private protected override int[] ChannelsOf(Recording recording) => Patterns.SelectWithBad(recording);

    private protected override IReadOnlyList<ChannelRow> Measure(
        IReadOnlyList<SignalSource> sources,
        int[] channels,
        WorkContext work
    )
    {
        ChannelQuality[] Rows(SignalSource source)
        {
            QualityWindows windows = source.Epoch is { } epoch
                ? QualityWindows.Of([epoch])
                : QualityWindows.Of(source.Recording);
            return Judge(windows, source, channels, work);
        }

        return [.. sources.SelectMany(Rows)];
    }

    private static ChannelQuality[] Judge(QualityWindows windows, SignalSource source, int[] channels, WorkContext work)
    {
        ChannelQuality[] rows = ChannelQuality.Measure(windows, source, channels, work);
        if (source.Epoch is null && ChannelQuality.ManyBridges(rows) is { } warning)
        {
            work.Warn(warning);
        }

        return rows;
    }

    private void Gather(object item)
    {
        if (item is not Epoch { Source.Stream: null } epoch || AsksForWindows)
        {
            MeasureItem(item);
            return;
        }

        var key = (epoch.Source.Subject, epoch.RecordingKey);
        _epochs.TryAdd(key, []);
        _epochs[key].Add(epoch);
    }
}
