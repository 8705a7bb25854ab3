namespace EegBands;

/// <summary>The methods that a comparison can run.</summary>
public enum BandMethod
{
    /// <summary>Log power in 1-3, 4-7, 8-12, 13-30 and 31-40 Hz.</summary>
    Classic,

    /// <summary>Common spatial patterns in 8-32 Hz.</summary>
    Csp,

    /// <summary>The combined index of slow against fast bands (Abdollahi and Motie-Nasrabadi).</summary>
    Ratio,

    /// <summary>Groups of frequencies whose power is correlated (Lan et al.).</summary>
    Correlated,

    /// <summary>The band and time window with the largest Jeffries-Matusita distance, on a coarse grid (Dalponte et al.).</summary>
    Jm,

    /// <summary>Bands in which the classes' time-frequency maps differ (Billinger et al.).</summary>
    Erds,

    /// <summary>The slow potential with the best low-level feature (Sun and Zhang).</summary>
    LowLevel,

    /// <summary>Many bands and kinds of feature, weighted by the data.</summary>
    Best,
}

/// <summary>A way of choosing bands. Evaluation, comparison, studies and models know methods only through this.</summary>
internal interface IMethod
{
    string Name { get; }

    /// <summary>The classifier that the method brings.</summary>
    IClassifier Classifier { get; }

    /// <summary>Chooses from the training trials. A method that cross-validates a setting does so with <paramref name="classifier"/>.</summary>
    Selection Fit(TrialSet training, IClassifier classifier, WorkContext work);
}

/// <summary>What a method chose, and how to measure it.</summary>
internal sealed record Selection(Band[] Bands, IFeatureExtractor Extractor)
{
    /// <summary>The rows to show, which may rank more candidates than were chosen.</summary>
    public Band[] Listing { get; init; } = Bands;

    /// <summary>Set when the extractor's columns need the classifier arranged in a particular way.</summary>
    public IClassifier? Classifier { get; init; }

    /// <summary>Set when the extractor is itself fitted to the labels: its output for training trials that it had not seen.</summary>
    public TrainingData? HeldOut { get; init; }

    public Evidence? Evidence { get; init; }
}

/// <summary>What a method looked at to make its choice, kept so that it can be drawn.</summary>
internal abstract record Evidence;
