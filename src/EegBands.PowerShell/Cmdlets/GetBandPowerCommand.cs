namespace EegBands.PowerShell;

/// <summary>Measures the power in frequency bands.</summary>
/// <remarks>
/// <para>A band holds the Welch bins from Low to High, both included. Its power is their sum times the width of a bin,
/// in µV². There is a row for each recording, epoch or window, each channel and each band.</para>
/// </remarks>
/// <example>
/// <para>The classic bands on one channel, as fractions of the total</para>
/// <code>New-EegSimulation | Get-BandPower -Channel C3 -Relative</code>
/// </example>
/// <example>
/// <para>One band in every trial, for a spreadsheet</para>
/// <code>
/// New-EegSimulation | Split-EegRecording | Get-BandPower -Band '11-15' -Channel C3, C4 | Export-Csv power.csv
/// </code>
/// </example>
[Cmdlet(VerbsCommon.Get, "BandPower")]
[OutputType(typeof(BandPower))]
public sealed class GetBandPowerCommand : WelchCmdlet
{
    private BandSpec[] _bands = [];

    /// <summary>
    /// Classic (the default), Niedermeyer, text such as '8-12', a CSV file, or Band rows, of which Ranges, Channel,
    /// Start and End count.
    /// </summary>
    [Parameter(Position = 0)]
    [ValidateNotNullOrEmpty]
    public object[] Band { get; set; } = [nameof(TextbookBands.Classic)];

    /// <summary>Divides by the power from 1 to 40 Hz, a range that is widened to hold all the bands.</summary>
    [Parameter]
    public SwitchParameter Relative { get; set; }

    private protected override void Prepare() => _bands = [.. BandRows.Read(Band, this).Select(band => band.Spec)];

    private protected override IReadOnlyList<ChannelRow> Measure(
        IReadOnlyList<SignalSource> sources,
        int[] channels,
        WorkContext work
    ) => BandPower.Measure(sources, channels, _bands, Welch, Relative, work);
}
