namespace EegBands.PowerShell;

/// <summary>Finds the independent components of one person's EEG, and tells each one's kind.</summary>
/// <remarks>
/// <para>All the recordings that arrive are unmixed together, from 1 to 100 Hz, by Picard: the model of extended
/// Infomax with a faster solver. It takes 8 EEG channels and 20 s. Channels that are flat or marked bad are left out,
/// and so are bad spans. A reference, an interpolation or a short recording gives fewer components than
/// channels.</para>
/// <para>The rows come largest first, and Index counts from 0. Kind is Eye, Muscle, Heart, Line, Channel or Other, by
/// fixed rules. Export-EegReport and Export-EegPlot show each one's map, spectrum and trace, and Invoke-EegFilter
/// -Component removes those that you pick.</para>
/// </remarks>
/// <example>
/// <para>Look at the components, and remove those of the eyes</para>
/// <code>
/// $run = New-EegSimulation -ChannelCount 19 -TrialCount 20 -Artefact Blink
/// $found = $run | Find-EegComponent
/// $found[0..2] | Export-EegReport components.html
/// $run | Invoke-EegFilter -Component ($found | Where-Object Kind -eq Eye)
/// </code>
/// </example>
[Cmdlet(VerbsCommon.Find, "EegComponent")]
[OutputType(typeof(EegComponent))]
public sealed class FindEegComponentCommand : SeededCmdlet
{
    private readonly List<Recording> _recordings = [];

    /// <summary>Recordings of one person, with the electrodes in the same places, or a stream that ends.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    private protected override void Process() => ForEachInput(InputObject, Gather);

    private protected override void Finish()
    {
        if (_recordings.Count == 0)
        {
            throw new EegException(Problem.NotEnoughData, "No recording arrived to find components in.");
        }

        WriteAll(Run(work => ComponentSearch.Run([.. StreamJoiner.JoinBlocks(_recordings)], work)));
    }

    private void Gather(object item)
    {
        if (item is not Recording recording)
        {
            throw Errors.WrongInput(item, "a recording (this step comes before Split-EegRecording)");
        }

        _recordings.Add(recording);
    }
}
