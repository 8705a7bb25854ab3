namespace EegBands;

/// <summary>The features that a classifier would be given: a row an epoch, and a named column a feature.</summary>
internal sealed record FeatureTable(Epoch[] Epochs, string[] Names, Matrix Values)
{
    private const string FittedHere =
        "These features were fitted to the labels of these very trials, so a classifier that is tested on them will "
        + "look better than it is, even with cross-validation. Test with Test-BandClassifier, which redoes the fit in "
        + "each fold, or take the features of other trials with -Model.";

    /// <param name="bands">The bands; none for the classic ones.</param>
    /// <param name="features">Measured in the bands in place of their own feature, if any are given.</param>
    /// <param name="input">The data.</param>
    /// <param name="work">The context.</param>
    public static FeatureTable OfBands(Band[] bands, Feature[]? features, TrialInput input, WorkContext work)
    {
        SelectionOrigin? origin = SelectionOrigin.OfAll(bands);
        bool isOwnData = origin?.Input == input;
        TrialSet trials = isOwnData ? origin!.Trials : input.Trials(work);
        IMethod method = bands.Length == 0 ? MethodCatalog.Default(features ?? []) : MethodCatalog.Given(bands);
        bool seesLabels = (features ?? bands.Select(band => band.Feature)).Any(FeatureFactory.SeesLabels);
        Selection selection = isOwnData
            ? origin!.Selection
            : method.Fit(seesLabels ? trials.RequireClasses() : trials, method.Classifier, work);
        IFeatureExtractor extractor = new Recipe(method) { Features = features }.FitExtractor(selection, trials, work);

        bool ChoseByThem(Band band) => band.UsedLabels && !band.IsFallback && BandUse.MayHaveMet(band, trials.Epochs);
        if (seesLabels || (features is null && selection.HeldOut is not null) || bands.Any(ChoseByThem))
        {
            work.Warn(FittedHere);
        }

        var names = new FeatureNames(trials.Channels, trials.SampleRate, trials.Start, trials.Length);
        return new FeatureTable([.. trials.Epochs], names.Of(extractor), extractor.Extract(trials, work));
    }

    /// <summary>Recordings are cut at the model's cues, or else into its windows. Nothing is adapted.</summary>
    public static FeatureTable OfModel(BandModel model, TrialInput input, WorkContext work)
    {
        ModelContent content = model.Content;
        ModelWindow window = content.Window;
        var placer = new EpochPlacer(content);
        IEnumerable<Epoch> WindowsOf(Epoch epoch)
        {
            Epoch placed = placer.Place(epoch, work);
            int count = placed.SampleCount / window.SampleCount;
            return Enumerable.Range(0, count).Select(i => placed.Slice(i * window.SampleCount, window.SampleCount)!);
        }

        IEnumerable<Epoch> cut = input.Recordings.SelectMany(recording => Cut(recording, content, work));
        Epoch[] epochs = [.. input.Epochs.Concat(cut).SelectMany(WindowsOf)];
        if (epochs.Length == 0)
        {
            throw new EegException(Problem.NotEnoughData, "No epochs arrived. Pipe in recordings, or trials.");
        }

        if (IsFittedToLabels(content) && content.Provenance.HasMet(epochs, work))
        {
            work.Warn(FittedHere);
        }

        var names = new FeatureNames(window.Channels, window.SampleRate, window.Start, window.SampleCount);
        TrialSet whole = WithoutMissing(new TrialSet(epochs, window.Channels), work);
        return new FeatureTable([.. whole.Epochs], names.Of(content.Features), content.Features.Extract(whole, work));
    }

    private static List<Epoch> Cut(Recording recording, ModelContent model, WorkContext work)
    {
        string[] cues = model.CuesIn(recording);
        SplitSettings settings =
            cues.Length > 0 ? model.TrialsAt(cues) : new SplitSettings { Window = model.Window.Seconds };
        return new RecordingSplitter(settings).Split(recording, work);
    }

    private static bool IsFittedToLabels(ModelContent model) =>
        MayUseLabels(model.Features) || model.Bands.Any(band => band.ToBand().UsedLabels);

    /// <summary>
    /// A projection may be a ridge model's decision, and spatial filters may be common spatial patterns.
    /// </summary>
    private static bool MayUseLabels(IFeatureExtractor features) =>
        features is Projection or SpatialFilters or GuardedExtractor
        || (features is JoinedExtractor joined && joined.Parts.Any(MayUseLabels));

    private static TrialSet WithoutMissing(TrialSet trials, WorkContext work)
    {
        TrialSet whole = trials.WithoutMissing();
        if (whole.Count == 0)
        {
            throw new EegException(Problem.NotEnoughData, "Every epoch has missing samples on the model's channels.");
        }

        if (trials.Count - whole.Count is > 0 and int lost)
        {
            work.Warn($"{lost} of {trials.Count} epochs have missing samples, and were left out.");
        }

        return new TrialSet([.. whole.Epochs], trials.Channels);
    }
}
