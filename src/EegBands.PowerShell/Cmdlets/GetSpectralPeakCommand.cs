namespace EegBands.PowerShell;

/// <summary>Finds the peaks of each channel's spectrum above its 1/f background.</summary>
/// <remarks>
/// <para>Gives a row a peak, and none for a channel without one. The epochs or spectra of one recording and label are
/// pooled into one answer. Spectra stand for their samples, which are measured again in segments of 2 s or more.</para>
/// <para>Height is in dB above the background, whose density is 10^Offset / f^Exponent unless it bends, at Knee. A peak
/// must stand out from the noise of the estimate. PValue is corrected for every frequency, channel and recording in the
/// pipeline, so noise alone gives a row at most one time in twenty.</para>
/// <para>-Band Individual, in other cmdlets, anchors delta to gamma on the alpha peak that is found in this way.</para>
/// </remarks>
/// <example>
/// <para>The peaks of one channel</para>
/// <code>New-EegSimulation | Get-SpectralPeak -Channel C3</code>
/// </example>
/// <example>
/// <para>The alpha peak at the back of the head, and the power in bands that are anchored on it</para>
/// <code>
/// $person = New-EegSimulation
/// $person | Get-SpectralPeak -Channel O*, P* -MinFrequency 7 -MaxFrequency 13
/// $person | Get-BandPower -Band Individual -Channel O1
/// </code>
/// </example>
[Cmdlet(VerbsCommon.Get, "SpectralPeak")]
[OutputType(typeof(SpectralPeak))]
public sealed class GetSpectralPeakCommand : AnalysisCmdlet
{
    /// <summary>
    /// The lowest frequency, in Hz. The default is 2, or higher after a high-pass filter. With a range of under two
    /// octaves, the background is still fitted over the default one.
    /// </summary>
    [Parameter]
    [ValidateRange(0.0, Limits.HighestRate)]
    public double MinFrequency { get; set; }

    /// <summary>
    /// The highest frequency, in Hz. The default is 40, or lower after a low-pass filter or at a low sample rate.
    /// </summary>
    [Parameter]
    [ValidateRange(0.0, Limits.HighestRate)]
    public double MaxFrequency { get; set; }

    /// <summary>
    /// Seconds a Welch segment. The default, 2, gives bins 0.5 Hz apart; longer ones part closer peaks.
    /// </summary>
    [Parameter]
    [ValidateRange(0.1, 100.0)]
    public double SegmentLength { get; set; } = PeakSettings.DefaultSegmentLength;

    private protected override void Finish()
    {
        if (WasGiven(nameof(Seed)))
        {
            WriteWarning("-Seed has no effect: the search for peaks draws no random numbers.");
        }

        TrialInput input = InputWithBands([]).Input;
        PeakSettings settings = Settings();
        List<SpectralPeak> peaks = Run(work => PeakSearch.Find(input, settings, work));
        if (peaks.Count == 0)
        {
            WriteWarning("No peak stands out from the background.");
        }

        WriteAll(peaks);
    }

    /// <summary>
    /// What was chosen for spectra upstream holds here too, where it is not coarser than the default.
    /// </summary>
    private PeakSettings Settings()
    {
        var usual = new WelchSettings();
        WelchSettings piped = Data.Welch ?? usual;
        double? low = piped.MinFrequency == usual.MinFrequency ? null : piped.MinFrequency;
        double? high = piped.MaxFrequency == usual.MaxFrequency ? null : piped.MaxFrequency;
        return new PeakSettings(
            IfGiven(MinFrequency) ?? low,
            IfGiven(MaxFrequency) ?? high,
            IfGiven(SegmentLength) ?? Math.Max(SegmentLength, piped.SegmentLength)
        );
    }
}
