namespace EegBands;

/// <summary>The two ways in which spatial filters are fitted.</summary>
/// <param name="PairCount">Filters taken from each end of the spectrum.</param>
/// <param name="Oas">Whether each trial's covariance is shrunk by OAS.</param>
/// <param name="Shrinkage">How far each class's covariance is shrunk toward its mean variance.</param>
internal sealed record SpatialSettings(int PairCount, bool Oas, double Shrinkage)
{
    public static SpatialSettings Csp { get; } = new(3, Oas: true, Shrinkage: 0);

    public static SpatialSettings Cssd { get; } = new(1, Oas: false, Shrinkage: 0.05);

    /// <summary>
    /// Which eigenvectors are kept, counted from the smallest eigenvalue. A single channel is its own only filter.
    /// </summary>
    public int[] Ranks(int channelCount)
    {
        int pairs = Math.Min(PairCount, channelCount / 2);
        return pairs > 0 ? [.. Enumerable.Range(0, pairs), .. Enumerable.Range(channelCount - pairs, pairs)] : [0];
    }

    /// <summary>Two classes make one problem; more make one each, against the rest.</summary>
    public static int ProblemCount(int classCount) => classCount == 2 ? 1 : classCount;
}
