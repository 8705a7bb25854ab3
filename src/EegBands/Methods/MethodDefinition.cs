namespace EegBands;

/// <summary>
/// All that is particular to a method besides its fitting. A stored result has only a method's name and rows, so
/// <see cref="MethodCatalog.Named"/> finds this by the name, and it works from rows. The defaults suit a method that
/// uses the labels to choose a few scored bands.
/// </summary>
internal abstract class MethodDefinition
{
    /// <summary>Completes "The features were: …" in a report. Without it, the report lists the bands.</summary>
    public abstract string? Description { get; }

    /// <summary>The papers that a report cites.</summary>
    public virtual string[] References => [];

    /// <summary>Whether the bands depend on the trials even where no label shaped them, so that folds differ.</summary>
    public virtual bool ChoosesWithoutLabels => false;

    /// <summary>Whether the bands divide the whole spectrum, so that which frequencies they use says nothing.</summary>
    public virtual bool CoversSpectrum => false;

    /// <summary>Whether a report has pictures of the bands.</summary>
    public virtual bool IsPicturedInReports => true;

    /// <summary>Whether it differs from the baseline Matched in its bands alone.</summary>
    public virtual bool HasMatchedFeatures => false;

    /// <summary>Whether it reads only what the eyes and the muscles can hardly reach.</summary>
    public virtual bool IsGuarded => false;

    /// <summary>What <see cref="Band.Score"/> is, for a picture of the scores.</summary>
    public virtual ScoreMeaning Scores => ScoreMeaning.Plain;

    /// <summary>The method with the settings that a comparison runs it with.</summary>
    public abstract IMethod Create();

    /// <summary>The method that uses these rows as they are, and does not choose again.</summary>
    public virtual IMethod Given(Band[] rows)
    {
        IMethod usual = Create();
        return new GivenBands(usual.Name, rows, usual.Classifier);
    }

    /// <summary>A stored row as the type that it had. The caller fills in the columns that all bands have.</summary>
    public virtual Band Restore(StoredBand stored, BandSpec spec) => new(stored.Method, spec, stored.Feature);

    /// <summary>The bands that matter most, in words: about <paramref name="most"/> of them.</summary>
    public virtual string Summarize(Band[] bands, int most) => BandText.ByScore(bands, most);

    /// <summary>How far one fold's bands are found in another's, from 0 to 1.</summary>
    public virtual double Agreement(Band[] fold, Band[] other) => BandOverlap.Mean(fold, other);

    /// <summary>The number of bands a channel, where that is a setting by which results are told apart.</summary>
    public virtual int? BandCount(Band[][] folds) => null;

    /// <summary>
    /// Whether the method's own pictures are followed by the classes' spectra, with the bands shaded.
    /// </summary>
    public virtual bool ShowsSpectra(Band[] bands) => true;

    /// <summary>The method's own pictures of a selection.</summary>
    public virtual IEnumerable<Picture> Illustrate(SelectionView view, WorkContext work) =>
        view.Evidence?.Illustrate(view) ?? [];
}
