namespace EegBands;

/// <summary>How what is learned from some trials will be used, which training must imitate.</summary>
/// <param name="Adapts">Whether features will lose their running mean over each recording.</param>
/// <param name="IsForOtherPeople">Whether it will meet people who were not trained on.</param>
internal sealed record TrialUse(bool Adapts = false, bool IsForOtherPeople = false)
{
    /// <summary>Set while labels are permuted. Then only the predictions matter, and the folds come again.</summary>
    /// <summary>The training and test sets that come again with permuted labels; null outside a permutation.</summary>
    public HashSet<IndexKey>? RecurringFolds { get; init; }

    /// <summary>Whether only the score is wanted, since the labels are made up.</summary>
    internal bool IsPermuted => RecurringFolds is not null;
}
