namespace EegBands.PowerShell;

// How to filter and re-reference. Parameters.targets gives the same to other cmdlets.
public partial class InvokeEegFilterCommand
{
    /// <summary>Removes frequencies below this, in Hz.</summary>
    [Parameter]
    public double HighPass { get; set; }

    /// <summary>Removes frequencies above this, in Hz. With -HighPass it makes one band-pass.</summary>
    [Parameter]
    public double LowPass { get; set; }

    /// <summary>
    /// Frequencies to cut out, such as 50, or 60 and 120. Each notch is a thirtieth of its frequency wide.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public double[] Notch { get; set; } = [];

    /// <summary>Average, or the channels whose mean is subtracted from every EEG channel.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? Reference { get; set; }

    /// <summary>
    /// Channels to estimate from the others by spherical splines. Auto takes those that Measure-EegQuality finds bad.
    /// </summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? Interpolate { get; set; }

    /// <summary>
    /// Replaces the EEG by its surface Laplacian, in µV/cm², which is sharper and needs no reference.
    /// </summary>
    [Parameter]
    public SwitchParameter Laplacian { get; set; }

    /// <summary>
    /// Eyes, Muscle or both. Independent components are found in each recording, and those of these kinds are removed.
    /// It takes 8 channels and 20 s, and no EOG channel.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public RemovedArtefact[]? Remove { get; set; }

    /// <summary>The parameters of which any one asks for a filter.</summary>
    private static string[] FilterSteps =>
        [
            nameof(HighPass),
            nameof(LowPass),
            nameof(Notch),
            nameof(Reference),
            nameof(Interpolate),
            nameof(Laplacian),
            nameof(Remove),
        ];

    private FilterRequest Filtering
    {
        get
        {
            var frequencies = new FilterSettings
            {
                HighPass = IfGiven(HighPass),
                LowPass = IfGiven(LowPass),
                Notch = Notch,
            };
            return new FilterRequest(frequencies, Reference)
            {
                Interpolate = Interpolate,
                Laplacian = Laplacian,
                Remove = Remove?.Distinct().Order().ToArray(),
            };
        }
    }
}
