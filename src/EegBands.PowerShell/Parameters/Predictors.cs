namespace EegBands.PowerShell;

// What to test between people. Parameters.targets gives the same to other cmdlets.
public partial class CompareBandPowerCommand
{
    /// <summary>
    /// A column of the participants to test: groups, or a score. Numbers with only two values are two groups.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? By { get; set; }

    /// <summary>Further columns to allow for, such as age. They may hold numbers or groups.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[] Covariate { get; set; } = [];

    private CohortQuestion Question() => PeopleAndClasses() with { By = By, Covariates = Covariate };
}
