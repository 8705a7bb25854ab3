namespace EegBands.PowerShell;

/// <summary>Measures seven low-level signal features and the slow potential (Sun and Zhang).</summary>
/// <remarks>
/// <para>Cuts each input into frames, and gives a row a channel with each feature's mean over them: Rms,
/// SpectralCentroid, Bandwidth, ZeroCrossingRate, RollOff, BandEnergyRatio and DeltaSpectrum. SlowPotential is the mean
/// of the samples.</para>
/// <para>For a row a frame, set -Window to the frame's length. DeltaSpectrum needs two frames, and is then
/// empty.</para>
/// </remarks>
/// <example>
/// <para>Every feature of every trial at C3</para>
/// <code>New-EegSimulation -TrialCount 6 | Split-EegRecording | Get-SignalFeature -Channel C3</code>
/// </example>
[Cmdlet(VerbsCommon.Get, "SignalFeature")]
[OutputType(typeof(SignalFeature))]
public sealed class GetSignalFeatureCommand : MeasuringCmdlet
{
    private static readonly Feature[] All = [.. Enum.GetValues<Feature>().Where(LowLevelExtractor.Includes)];

    /// <summary>The features to measure. The default is all eight.</summary>
    [Parameter(Position = 0)]
    [ValidateNotNullOrEmpty]
    public Feature[] Feature { get; set; } = [.. All];

    /// <summary>Seconds a frame. The default is 0.5.</summary>
    [Parameter]
    [ValidateRange(0.001, 3600.0)]
    public double FrameLength { get; set; } = FrameAnalyzer.DefaultFrameSeconds;

    private protected override void Prepare()
    {
        Feature[] others = [.. Feature.Except(All)];
        if (others.Length > 0)
        {
            throw Errors.Setting($"{others[0]} is not a low-level feature. Those are: {string.Join(", ", All)}.");
        }
    }

    private protected override IReadOnlyList<ChannelRow> Measure(
        IReadOnlyList<SignalSource> sources,
        int[] channels,
        WorkContext work
    ) => SignalFeature.Measure(sources, channels, Feature, FrameLength, work);
}
