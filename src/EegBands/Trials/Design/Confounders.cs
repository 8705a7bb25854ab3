namespace EegBands;

/// <summary>What a design may be unable to tell the classes from. Each fits after "from", and before "alone".</summary>
internal static class Confounders
{
    public const string Drift = "drift";
    public const string People = "the differences between people";
    public const string Preparation = "the way that the recordings were made or prepared";
}
