namespace EegBands.PowerShell;

/// <summary>Measures contrasts between slow and fast bands (Abdollahi and Motie-Nasrabadi).</summary>
/// <remarks>
/// <para>Takes the powers of Niedermeyer's five bands from rectangular 2 s windows with half overlap. Each row holds
/// them, the six contrasts (A - B) / (A + B) of delta, theta or alpha against beta or gamma, and the CombinedIndex of
/// all three against both.</para>
/// <para>To classify by a ratio, give its name to Test-BandClassifier -Feature.</para>
/// </remarks>
/// <example>
/// <para>The combined index every second</para>
/// <code>Import-EegRecording task.edf -To 10 | Get-BandRatio -Channel Fz -Window 2 -Step 1</code>
/// </example>
[Cmdlet(VerbsCommon.Get, "BandRatio")]
[OutputType(typeof(BandRatio))]
public sealed class GetBandRatioCommand : MeasuringCmdlet
{
    private protected override IReadOnlyList<ChannelRow> Measure(
        IReadOnlyList<SignalSource> sources,
        int[] channels,
        WorkContext work
    ) => BandRatio.Measure(sources, channels, work);
}
