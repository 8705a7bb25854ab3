namespace EegBands.PowerShell;

/// <summary>Names the bands in which the classes differ, the strongest first, or says that there is none.</summary>
/// <remarks>
/// <para>Takes epochs, or the rows of Get-BandProfile. Each band has its edges, its peak and channel, its direction and
/// size in dB, and a p-value that allows for every frequency and channel. An effect that spans 18 Hz or more is marked
/// IsBroad. If nothing is significant, or the design is confounded, the one row has IsFallback.</para>
/// <para>Decibels is of the power that was tested, at the peak. ChannelDecibels is the change in the peak channel's own
/// power over the band, with an interval that allows for the search. Detectable says how large a change these data
/// would show four times in five.</para>
/// <para>It also takes a study's results. With -By it names the band in which groups differ, or in which power goes
/// with a score.</para>
/// <para>SurvivesGuard says whether the classes still differ in the band in what the eyes and the muscles can hardly
/// reach.</para>
/// <para>Piped into Test-BandClassifier or New-BandModel, it classifies by all the narrow bands, each weighted by how
/// well it tells the training classes apart.</para>
/// </remarks>
/// <example>
/// <para>Which bands, where, and how sure</para>
/// <code>New-EegSimulation | Split-EegRecording | Select-ProfileBands</code>
/// </example>
/// <example>
/// <para>How well the strongest band does alone</para>
/// <code>New-EegSimulation | Split-EegRecording | Select-ProfileBands -Top 1 | Test-BandClassifier</code>
/// </example>
[Cmdlet(VerbsCommon.Select, "ProfileBands")]
[OutputType(typeof(ProfileBand))]
public sealed class SelectProfileBandsCommand : ProfileCmdlet
{
    /// <summary>Keeps only this many bands. A test or a model then uses those frequencies alone.</summary>
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int Top { get; set; }

    private protected override void Finish()
    {
        ProfileOrigin origin = Profile();
        var method = new ProfileBands(origin.Profiler) { Top = IfGiven(Top) };
        WriteAll(Run(work => method.Describe(origin, work)));
    }
}
