namespace EegBands.PowerShell;

// What is known of the people. Parameters.targets gives the same to other cmdlets.
public partial class CompareBandPowerCommand
{
    /// <summary>
    /// The path of a table with a row a person, or its rows. It needs a column Subject or participant_id. Its other
    /// columns join those of a study's manifest or participants.tsv.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public object[]? Participant { get; set; }

    private ParticipantTable? ReadParticipants() =>
        Participant is null ? null : CohortArguments.Participants(Participant, this, Work);
}
