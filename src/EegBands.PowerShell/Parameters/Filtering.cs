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

    /// <summary>The parameters of which any one asks for a filter.</summary>
    private static string[] FilterSteps => [nameof(HighPass), nameof(LowPass), nameof(Notch), nameof(Reference)];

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
            return new FilterRequest(frequencies, Reference);
        }
    }
}
