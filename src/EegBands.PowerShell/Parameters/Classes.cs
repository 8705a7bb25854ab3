namespace EegBands.PowerShell;

// Which of the classes to use. Parameters.targets gives the same to other cmdlets.
public partial class CompareBandPowerCommand
{
    /// <summary>
    /// The classes to use. The default is all of them. One class is compared between people as it is, and more by their
    /// change from the baseline.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Class { get; set; }

    private CohortQuestion PeopleAndClasses() =>
        new()
        {
            Participants = ReadParticipants(),
            Classes = Class,
            Channels = Patterns,
        };
}
