namespace EegBands;

/// <summary>What is kept together when epochs are dealt into folds.</summary>
public enum SplitBy
{
    /// <summary>Whole trials at random, with the classes balanced. Continuous data go by <see cref="Time"/>.</summary>
    Trial,

    /// <summary>Consecutive blocks of time.</summary>
    Time,

    /// <summary>Whole recordings.</summary>
    Recording,

    /// <summary>Single windows at random, although neighbours share samples. Always optimistic.</summary>
    Window,

    /// <summary>Whole people, so that each is classified by what was learned from others.</summary>
    Subject,
}

/// <summary>How trials are divided into training and test sets.</summary>
internal sealed record Validation(SplitBy SplitBy = SplitBy.Trial)
{
    /// <summary>Null for five, or as many as the data allow; when split by recording, one a recording.</summary>
    public int? FoldCount { get; init; }

    public int RepeatCount { get; init; } = 1;

    /// <summary>The fraction to test on, in place of folds.</summary>
    public double? Holdout { get; init; }

    /// <summary>With separate test data: how many of the trials, from the first, are for training.</summary>
    public int? TrainingCount { get; init; }
}

/// <summary>Positions in a trial set.</summary>
internal sealed record Fold(int[] Train, int[] Test);
