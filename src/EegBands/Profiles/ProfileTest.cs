namespace EegBands;

/// <summary>What a profile tests.</summary>
/// <param name="Grid">The cells.</param>
/// <param name="Classes">The classes' names.</param>
/// <param name="PermutationCount">0 where the design allows no test, so that every p-value is 1.</param>
internal sealed record ProfileTest(ProfileGrid Grid, string[] Classes, int PermutationCount)
{
    /// <summary>The largest score of any of the contrasts, which meet the same permutations.</summary>
    public NullDistribution LargestScores(ClassContrast[] contrasts, WorkContext work)
    {
        if (PermutationCount == 0)
        {
            return new NullDistribution([]);
        }

        double[] largest = contrasts
            .Select(contrast => contrast.LargestScores(PermutationCount, work))
            .Aggregate((some, others) => [.. some.Zip(others, Math.Max)]);
        return new NullDistribution(largest, ClassContrast.Rounding);
    }
}
