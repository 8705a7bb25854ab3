namespace EegBands;

/// <summary>What stands behind bands that were named without trials.</summary>
/// <param name="Summary">The profile.</param>
/// <param name="Layout">Knows where the channels lie.</param>
/// <param name="Cohort">Null unless it was made from the people's spectra.</param>
/// <param name="Warnings">What was warned of while it was made.</param>
/// <param name="PermutationCount">How many its p-values rest on.</param>
/// <param name="Seed">Their seed.</param>
internal sealed record ProfileOfPeople(
    ProfileSummary Summary,
    Recording Layout,
    Cohort? Cohort,
    string[] Warnings,
    int PermutationCount,
    int Seed
);
