namespace EegBands;

/// <summary>The pictures that results can be drawn as.</summary>
public enum PlotKind
{
    /// <summary>Power spectra, with any chosen bands shaded.</summary>
    Spectrum,

    /// <summary>The similarity of every two frequencies, with the groups.</summary>
    Similarity,

    /// <summary>The Jeffries-Matusita distance over bands and over time windows.</summary>
    JmSurface,

    /// <summary>Time-frequency maps, with their significant regions and bands.</summary>
    ErdsMap,

    /// <summary>Each class's mean feature, over time or over channels.</summary>
    Feature,

    /// <summary>The weight or score of each band.</summary>
    Weight,

    /// <summary>Accuracy by method, against chance.</summary>
    Accuracy,

    /// <summary>Accuracy by the number of correlated bands.</summary>
    BandCount,

    /// <summary>Accuracy over trial time.</summary>
    TimeCourse,

    /// <summary>A confusion matrix.</summary>
    Confusion,

    /// <summary>The bands that each fold chose.</summary>
    FoldBands,

    /// <summary>A model's probabilities over time.</summary>
    Prediction,

    /// <summary>How much the classes differ at each frequency.</summary>
    Profile,

    /// <summary>A band's effect, or a spatial pattern, on the head.</summary>
    Scalp,

    /// <summary>The signal itself: stacked traces with markers, bad channels and rejected spans.</summary>
    Trace,

    /// <summary>An independent component's map, spectrum and trace.</summary>
    Component,
}
