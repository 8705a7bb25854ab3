namespace EegBands;

/// <summary>How cells that differ between classes are told from noise.</summary>
public enum ErdsTest
{
    /// <summary>
    /// The paper's: bootstrap intervals that do not overlap, in regions of some area. It needs about 130 trials or
    /// more.
    /// </summary>
    Interval,

    /// <summary>A cluster-based permutation test on log power, which needs no baseline.</summary>
    Cluster,
}

/// <summary>How more than two classes are split into two-class problems, each with bands of its own.</summary>
public enum ErdsScheme
{
    /// <summary>Every pair of classes.</summary>
    Pairwise,

    /// <summary>Each class against all the others.</summary>
    OneVersusRest,
}
