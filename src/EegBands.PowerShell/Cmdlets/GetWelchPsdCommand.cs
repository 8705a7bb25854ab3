namespace EegBands.PowerShell;

/// <summary>Estimates each channel's power spectral density by Welch's method.</summary>
/// <remarks>
/// <para>Gives one spectrum a channel for each recording or epoch, or for each window of it. The defaults are SciPy's:
/// periodic Hann segments with half overlap, each with its mean removed, and a one-sided density in µV²/Hz.</para>
/// <para>Segments never cross a gap, and those with missing samples are skipped.</para>
/// </remarks>
/// <example>
/// <para>The spectrum of one channel</para>
/// <code>New-EegSimulation | Get-WelchPsd -Channel C3</code>
/// </example>
/// <example>
/// <para>Follow the alpha peak through a recording, to a quarter of a hertz</para>
/// <code>
/// Import-EegRecording rest.edf |
///     Get-WelchPsd -Channel Oz -Window 20 -SegmentLength 4 -MinFrequency 7 -MaxFrequency 14 |
///     Select-Object Onset, PeakFrequency
/// </code>
/// </example>
/// <example>
/// <para>A table for another program</para>
/// <code>Import-EegRecording rest.edf | Get-WelchPsd -AsRows | Export-Csv spectra.csv</code>
/// </example>
[Cmdlet(VerbsCommon.Get, "WelchPsd")]
[OutputType(typeof(Spectrum), typeof(SpectrumValue))]
public sealed class GetWelchPsdCommand : WelchCmdlet
{
    /// <summary>The lowest frequency to keep, in Hz. The default is 1.</summary>
    [Parameter]
    [ValidateRange(0.0, Limits.HighestRate)]
    public double MinFrequency { get; set; } = 1;

    /// <summary>
    /// The highest frequency to keep, in Hz. The default is 40, or half the sample rate if that is lower.
    /// </summary>
    [Parameter]
    [ValidateRange(0.0, Limits.HighestRate)]
    public double MaxFrequency { get; set; } = 40;

    /// <summary>Gives a row a frequency in place of a spectrum, for Export-Csv.</summary>
    [Parameter]
    public SwitchParameter AsRows { get; set; }

    private protected override IReadOnlyList<ChannelRow> Measure(
        IReadOnlyList<SignalSource> sources,
        int[] channels,
        WorkContext work
    )
    {
        if (WasGiven(nameof(MaxFrequency)))
        {
            // The default is cut at half the sample rate, but a frequency that was asked for is refused.
            var range = new BandSpec([FrequencyRange.Create(MinFrequency, MaxFrequency)]);
            BandSpec.BelowNyquist([range], sources[0].Recording.SampleRate, work);
        }

        WelchSettings settings = Welch with { MinFrequency = MinFrequency, MaxFrequency = MaxFrequency };
        List<Spectrum> spectra = Spectrum.Estimate(sources, channels, settings, work);
        return AsRows ? [.. spectra.SelectMany(SpectrumValue.Of)] : spectra;
    }
}
