namespace EegBands;

/// <summary>What a profile tests.</summary>
/// <param name="Grid">The cells.</param>
/// <param name="Classes">The classes' names.</param>
/// <param name="PermutationCount">0 where the design allows no test, so that every p-value is 1.</param>
internal sealed record ProfileTest(ProfileGrid Grid, string[] Classes, int PermutationCount)
{
    /// <summary>Null where the classes are compared.</summary>
    public ProfileClaim? Claim { get; init; }

    /// <summary>The largest score of one contrast or two, which meet the same permutations.</summary>
    public NullDistribution LargestScores(CellContrast contrast, CellContrast? beside, WorkContext work) =>
        PermutationCount == 0 ? new NullDistribution([]) : contrast.LargestScores(beside, PermutationCount, work);
}
