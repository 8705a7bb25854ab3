namespace EegBands.PowerShell;

/// <summary>Shows, frequency by frequency, how far the classes differ, and whether that is more than luck.</summary>
/// <remarks>
/// <para>Around every whole frequency the channels are decorrelated, and Score is the share of the variance in log
/// power that the classes explain, on the best channel. PValue allows for every frequency and channel, by permutations
/// that follow the design. Where the design cannot tell the classes from drift, Verdict is 'confounded'.</para>
/// <para>Trials of several subjects, or a study's results, give the group's profile, in which the unit is the person.
/// With -By, groups or a score take the place of the classes. Pipe the rows into Select-ProfileBands for the bands, or
/// into Export-EegPlot for the curve and scalp maps.</para>
/// </remarks>
/// <example>
/// <para>The frequencies at which the classes differ</para>
/// <code>New-EegSimulation | Split-EegRecording | Get-BandProfile | Where-Object IsSignificant</code>
/// </example>
/// <example>
/// <para>The profile of a group</para>
/// <code>
/// 1..8 | ForEach-Object { New-EegSimulation -Seed $_ -Subject "P$_" -TrialCount 40 -ChannelCount 4 } |
///     Split-EegRecording | Get-BandProfile -MaxFrequency 20
/// </code>
/// </example>
[Cmdlet(VerbsCommon.Get, "BandProfile")]
[OutputType(typeof(ProfilePoint))]
public sealed class GetBandProfileCommand : ProfileCmdlet
{
    /// <summary>Writes a row for every channel at each frequency, and not only for the best.</summary>
    [Parameter]
    public SwitchParameter All { get; set; }

    private protected override void Finish() => WriteAll([.. Profile().Rows(All)]);
}
